#include "ambuplan/study/given_plans.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ambuplan/error.hpp"
#include "ambuplan/formats/plan_csv.hpp"
#include "ambuplan/formats/posting_csv.hpp"
#include "ambuplan/formats/site_index.hpp"
#include "ambuplan/model/limits.hpp"
#include "ambuplan/model/text.hpp"

namespace ambuplan::detail {
namespace {

/// The sites, then the stations outside the map.
std::vector<Site> known_sites(const StudyArea& area) {
    std::vector<Site> sites = area.sites;
    for (const std::string& id : area.stations_outside) sites.push_back({id});
    return sites;
}

UnitRoster on_the_map(UnitRoster roster, const std::filesystem::path& file, const StudyArea& area,
                      const PlanOptions& options, Background& background) {
    const auto outside = static_cast<std::int64_t>(
        std::erase_if(roster, [&](const RosterUnit& unit) { return unit.site >= std::ssize(area.sites); }));
    if (roster.empty() || std::ssize(roster) > limits::fleet) {
        throw InputError(fmt::format("{} stations {} on the map. Give a deployment of 1 to {} units.",
                                     printable(file.string()), count_of(std::ssize(roster), "unit"),
                                     with_commas(limits::fleet)));
    }
    if (outside > 0) {
        add_warning(background, options,
                    fmt::format("{} has {} at stations outside the map, which the replay leaves out.",
                                printable(file.filename().string()), count_of(outside, "unit")));
    }
    return roster;
}

Posting checked_posts(const Posting& posting, const std::filesystem::path& file, const StudyArea& area) {
    Plan posts(area.sites.size());
    for (const std::vector<int>& list : posting) {
        for (const int site : list) {
            if (site >= std::ssize(area.sites)) {
                throw InputError(
                    fmt::format("{} posts units at {}, which is outside the map. Remove that entry, or raise --snap.",
                                printable(file.string()), in_quotes(area.stations_outside[site - area.sites.size()])));
            }
            ++posts[site].bls;
        }
    }
    refuse_stranded_units(area.stranded, posts, file);
    return posting;
}

}  // namespace

UnitRoster read_given_roster(const std::filesystem::path& file, const StudyArea& area, const PlanOptions& options,
                             Background& background) {
    return on_the_map(read_roster(file, known_sites(area)), file, area, options, background);
}

UnitRoster read_todays_roster(const StudyArea& area, const PlanOptions& options, Background& background) {
    const std::vector<Site> sites = known_sites(area);
    const UnitRoster roster = read_roster(options.current, sites);
    const Plan units = plan_of(roster, sites.size());
    refuse_stranded_units(area.stranded, units, options.current);
    std::vector<std::string> outside;
    std::int64_t count = 0;
    for (std::size_t site = area.sites.size(); site < sites.size(); ++site) {
        count += units[site].total();
        if (units[site].total() > 0) outside.push_back(in_quotes(sites[site].id));
    }
    if (!outside.empty() && !area.clipped) {
        throw InputError(fmt::format(
            "{} has {} at stations outside the map ({}), so any other plan would seem better than it is. Check "
            "those stations' coordinates or raise --snap; or add --clip-to-map to leave the units out.",
            printable(options.current.string()), count_of(count, "unit"), listed(outside)));
    }
    return on_the_map(roster, options.current, area, options, background);
}

Posting read_given_posting(const std::filesystem::path& file, const StudyArea& area) {
    return checked_posts(read_posting(file, known_sites(area)), file, area);
}

Deployment deployment_of(const PlanTable& table, const StudyArea& area, const PlanOptions& options,
                         Background& background) {
    const std::vector<Site> sites = known_sites(area);
    const SiteIndex index(sites);
    const std::string name = "The plan " + in_quotes(table.name);
    Deployment deployment{.dmexclp = table.dmexclp};
    for (const PlanRow& row : table.rows) {
        const std::string where = fmt::format("{}, row {}", name, &row - table.rows.data() + 1);
        const RosterUnit unit{.site = index.require(row.site, where), .hours = require_duty_hours(row.hours, where)};
        for (const UnitType type : unit_types) {
            if (row.units[type] < 0 || row.units[type] > limits::fleet - std::ssize(deployment.roster)) {
                throw InputError(fmt::format("{}: give counts of 0 or more, and at most {} in all.", where,
                                             with_commas(limits::fleet)));
            }
            deployment.roster.insert(deployment.roster.end(), row.units[type], {type, unit.site, unit.hours});
        }
    }
    for (const Post& post : table.posting)
        deployment.posting.at(index_of(post.type)).push_back(index.require(post.site, name + ", posting list"));
    deployment.roster = on_the_map(sorted(deployment.roster), name, area, options, background);
    deployment.posting = checked_posts(deployment.posting, name, area);
    return deployment;
}

PlanTable table_of(const NamedPlan& plan, const std::vector<Site>& sites) {
    PlanTable table{.name = plan.name, .dmexclp = plan.deployment.dmexclp};
    for (const auto& [site, hours, units] : rows_of(plan.deployment.roster))
        table.rows.push_back({sites[site].id, units, hours_text(hours)});
    for (const UnitType type : unit_types) {
        for (const int site : plan.deployment.posting.at(index_of(type)))
            table.posting.push_back({type, sites[site].id});
    }
    return table;
}

}  // namespace ambuplan::detail
