#include "ambuplan/milp/models.hpp"

#include <fmt/core.h>

#include <utility>

#include "ambuplan/error.hpp"
#include "ambuplan/model/limits.hpp"

namespace ambuplan::detail {
namespace {

using Flow = ExtensiveForm::Flow;
using Relation = LinearModel::Relation;
using Terms = std::vector<LinearModel::Term>;

template <class Counts>
Terms sum_of(const std::vector<Flow>& flows, Counts counts) {
    Terms terms;
    for (const Flow& flow : flows) {
        if (counts(flow)) terms.push_back({flow.column});
    }
    return terms;
}

bool any_flow(const Flow& /*flow*/) {
    return true;
}

/// Each class asks for the fewest units that earn it. Units that would earn a better class do no harm, since the
/// weights are ordered and the objective is maximised.
void add_mec_call(ExtensiveForm& form, const Weights& weights, const Call& call) {
    const int all = call.need.total();
    const int als = call.need.als;
    const std::vector<Flow> flows = form.add_flows(0, 0);

    std::array<int, coverage_count> class_column{};
    Terms one_class;
    const Response* start = form.start_response();
    for (std::size_t c = 0; c < coverage_count; ++c) {
        const auto coverage = static_cast<Coverage>(c);
        if (all == 1 && (coverage == Coverage::partial || coverage == Coverage::partial_late)) continue;
        class_column.at(c) = form.add_call_column(
            name_of(coverage), {.upper = 1, .objective = weights.value_of(coverage), .integer = true},
            start != nullptr && start->coverage == coverage ? 1 : 0);
        one_class.push_back({class_column.at(c)});
    }
    form.add_call_row("class", one_class, Relation::equal, 1);

    // `asked` is the units that total, total_late, partial and partial_late each need from these flows.
    const auto require = [&](std::string_view name, auto counts, std::array<int, 4> asked) {
        Terms terms = sum_of(flows, counts);
        for (std::size_t c = 0; c < asked.size(); ++c) {
            if (asked.at(c) > 0) terms.push_back({class_column.at(c), -static_cast<double>(asked.at(c))});
        }
        form.add_call_row(name, terms, Relation::at_least, 0);
    };
    const int some = all > 1 ? 1 : 0;
    require("units", any_flow, {all, all, some, some});
    require("on_time", [](Flow flow) { return flow.on_time; }, {all, 0, some, 0});
    if (als == 0 || als == all) return;  // The rows below then repeat those above.
    require("als", [](Flow flow) { return flow.type == UnitType::als; }, {als, als, 0, 0});
    require("on_time_als", [](Flow flow) { return flow.on_time && flow.type == UnitType::als; }, {als, 0, 0, 0});
    require("on_time_or_als", [](Flow flow) { return flow.on_time || flow.type == UnitType::als; }, {all, als, 1, 0});
}

void add_sabc_call(ExtensiveForm& form, const SurrogateWeights& weights, double penalty, const Call& call) {
    const std::vector<Flow> flows = form.add_flows(weights.on_time, weights.late);
    Terms met = sum_of(flows, any_flow);
    const double all = call.need.total();
    met.push_back({form.add_call_column("unmet", {.upper = all, .objective = -penalty})});
    form.add_call_row("need", met, Relation::equal, all);
    const Terms basic = sum_of(flows, [](Flow flow) { return flow.type == UnitType::bls; });
    if (call.need.als > 0 && !basic.empty()) form.add_call_row("bls", basic, Relation::at_most, call.need.bls);
}

}  // namespace

void check_surrogate_weights(const SurrogateWeights& weights) {
    if (weights.late >= 0 && weights.on_time >= weights.late && weights.on_time <= limits::weight) return;
    throw InputError(fmt::format("beta1 (on time) is {} and beta2 (late) is {}. Make {} >= beta1 >= beta2 >= 0.",
                                 weights.on_time, weights.late, limits::weight));
}

ExtensiveForm mec_model(const Instance& instance, ExtensiveForm::Options options) {
    ExtensiveForm form(instance, std::move(options));
    form.add_scenarios([&](const Call& call) { add_mec_call(form, instance.weights(), call); });
    return form;
}

ExtensiveForm sabc_model(const Instance& instance, const SurrogateWeights& weights, ExtensiveForm::Options options) {
    check_surrogate_weights(weights);
    ExtensiveForm form(instance, std::move(options));
    form.add_scenarios([&](const Call& call) { add_sabc_call(form, weights, instance.weights().null_penalty, call); });
    return form;
}

}  // namespace ambuplan::detail
