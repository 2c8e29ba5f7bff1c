#include "ambuplan/milp/extensive_form.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "ambuplan/error.hpp"
#include "ambuplan/model/text.hpp"

namespace ambuplan::detail {
namespace {

int placed_column(std::size_t site, UnitType type) {
    return static_cast<int>(unit_types.size() * site) + static_cast<int>(type);
}

/// An ALS unit may fill any place.
int most_sent(const Instance& instance, const Call& call, UnitType type) {
    return std::min(instance.fleet()[type], type == UnitType::bls ? call.need.bls : call.need.total());
}

}  // namespace

void check_model_size(const Instance& instance) {
    // Each takes about 700 bytes, between this model and the solver's copies.
    constexpr std::int64_t most_columns = 5'000'000;
    std::vector<std::int64_t> sites_in_reach;
    for (std::size_t point = 0; point < instance.points().size(); ++point) {
        sites_in_reach.push_back(std::ranges::count_if(instance.travel_minutes().to_point(point),
                                                       [&](double minutes) { return instance.in_reach(minutes); }));
    }
    std::int64_t columns = 0;
    for (const Scenario& scenario : instance.scenarios()) {
        for (const Call& call : scenario.calls) {
            columns += coverage_count;
            for (const UnitType type : unit_types) {
                if (most_sent(instance, call, type) > 0) columns += sites_in_reach[call.point];
            }
        }
    }
    if (columns > most_columns) {
        throw InputError(fmt::format(
            "written out whole, this model has about {} variables, past the limit of {}. Use fewer scenarios or "
            "sites, or solve it with the default method.",
            with_commas(columns), with_commas(most_columns)));
    }
}

ExtensiveForm::ExtensiveForm(const Instance& instance, Options options)
    : instance_(instance), options_(std::move(options)), drawn_(unit_types.size() * instance.sites().size()) {
    check_model_size(instance);
    add_first_stage();
}

int ExtensiveForm::add_column(LinearModel::Column column, double start_value) {
    if (options_.start != nullptr) start_values_.push_back(start_value);
    return model_.add_column(std::move(column));
}

void ExtensiveForm::add_first_stage() {
    constexpr auto at_most = LinearModel::Relation::at_most;
    const std::vector<Site>& sites = instance_.sites();
    for (std::size_t s = 0; s < sites.size(); ++s) {
        for (const UnitType type : unit_types) {
            const int most = std::min(instance_.fleet()[type], sites[s].capacity.value_or(instance_.fleet()[type]));
            add_column({.lower = static_cast<double>(sites[s].minimum[type]),
                        .upper = static_cast<double>(most),
                        .integer = true,
                        .name = fmt::format("x_{}_{}", s, name_of(type))},
                       options_.start != nullptr ? options_.start->plan[s][type] : 0);
        }
        if (const auto capacity = sites[s].capacity) {
            model_.add_row({{placed_column(s, UnitType::bls)}, {placed_column(s, UnitType::als)}}, at_most, *capacity,
                           fmt::format("capacity_{}", s));
        }
    }
    for (const UnitType type : unit_types) {
        std::vector<LinearModel::Term> placed;
        for (std::size_t s = 0; s < sites.size(); ++s) placed.push_back({placed_column(s, type)});
        model_.add_row(placed, at_most, instance_.fleet()[type], fmt::format("fleet_{}", name_of(type)));
    }
}

void ExtensiveForm::add_scenarios(const std::function<void(const Call&)>& add_call) {
    for (scenario_ = 0; scenario_ < instance_.scenarios().size(); ++scenario_) {
        const std::vector<Call>& calls = instance_.scenarios()[scenario_].calls;
        for (call_ = 0; call_ < calls.size(); ++call_) {
            if (options_.stop && options_.stop()) return;
            add_call(calls[call_]);
        }
        for (std::size_t site = 0; site < instance_.sites().size(); ++site) {
            for (const UnitType type : unit_types) {
                std::vector<LinearModel::Term>& terms = drawn_[placed_column(site, type)];
                if (terms.empty()) continue;
                terms.push_back({placed_column(site, type), -1});
                model_.add_row(terms, LinearModel::Relation::at_most, 0,
                               options_.named ? fmt::format("stock_{}_{}_{}", scenario_, site, name_of(type)) : "");
                terms.clear();
            }
        }
    }
    complete_ = true;
}

std::vector<ExtensiveForm::Flow> ExtensiveForm::add_flows(double on_time_value, double late_value) {
    const Call& call = instance_.scenarios()[scenario_].calls[call_];
    const auto start_count = [response = start_response()](std::size_t site, UnitType type) {
        int count = 0;
        if (response == nullptr) return count;
        for (const Sent& sent : response->units) {
            if (std::cmp_equal(sent.site, site) && sent.type == type) count += sent.count;
        }
        return count;
    };
    std::vector<Flow> flows;
    for (std::size_t site = 0; site < instance_.sites().size(); ++site) {
        const double minutes = instance_.travel_minutes()(site, call.point);
        if (!instance_.in_reach(minutes)) continue;
        const bool on_time = instance_.on_time(minutes);
        for (const UnitType type : unit_types) {
            const int most = most_sent(instance_, call, type);
            if (most == 0) continue;
            const int column = add_column(
                {.upper = static_cast<double>(most),
                 .objective = instance_.probability(scenario_) * (on_time ? on_time_value : late_value),
                 .name = options_.named ? fmt::format("y_{}_{}_{}_{}", scenario_, call_, site, name_of(type)) : ""},
                start_count(site, type));
            flows.push_back({column, type, on_time});
            drawn_[placed_column(site, type)].push_back({column});
        }
    }
    return flows;
}

int ExtensiveForm::add_call_column(std::string_view name, LinearModel::Column column, double start_value) {
    column.objective *= instance_.probability(scenario_);
    if (options_.named) column.name = fmt::format("{}_{}_{}", name, scenario_, call_);
    return add_column(std::move(column), start_value);
}

void ExtensiveForm::add_call_row(std::string_view name, const std::vector<LinearModel::Term>& terms,
                                 LinearModel::Relation relation, double limit) {
    model_.add_row(terms, relation, limit, options_.named ? fmt::format("{}_{}_{}", name, scenario_, call_) : "");
}

const Response* ExtensiveForm::start_response() const {
    return options_.start == nullptr ? nullptr : &options_.start->scenarios[scenario_][call_];
}

Plan ExtensiveForm::plan_of(const std::vector<double>& values) const {
    Plan plan(instance_.sites().size());
    for (std::size_t site = 0; site < plan.size(); ++site) {
        for (const UnitType type : unit_types) plan[site][type] = static_cast<int>(values[placed_column(site, type)]);
    }
    return plan;
}

}  // namespace ambuplan::detail
