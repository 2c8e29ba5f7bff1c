// Other fleets, and a plan per shift.
#include <fmt/core.h>

#include <map>
#include <set>

#include "ambuplan/report/page.hpp"
#include "ambuplan/report/wording.hpp"

namespace ambuplan::detail {
namespace {

/// The on-time share against the fleet's size, with a line for each number of ALS units.
Html frontier_chart(const SummaryField& frontier, Units planned) {
    std::map<int, std::map<int, std::string>> by_size;
    std::set<int> als_counts;
    for (const auto& fleet : frontier["fleets"].items()) {
        const Units units = units_in(fleet);
        by_size[units.total()][units.als] = share_text(fleet["on_time_share"].number_if_any());
        als_counts.insert(units.als);
    }
    Chart chart{
        "frontier", "frontier", "On time, by size of fleet",
        fmt::format("Each fleet has a plan of its own, replayed on the {} days. The upright line is this fleet’s size.",
                    frontier["held_out"].is_true() ? "held-out" : "training")};
    chart.mark = std::to_string(planned.total());
    chart.rows = {{"Ambulances in all"}};
    for (const int als : als_counts) chart.rows.front().emplace_back(fmt::format("{} ALS", als));
    for (const auto& [size, shares] : by_size) {
        chart.rows.push_back({std::to_string(size)});
        for (const int als : als_counts) chart.rows.back().emplace_back(shares.contains(als) ? shares.at(als) : "–");
    }
    return chart_html(chart);
}

}  // namespace

Html fleet_section(const Page& page) {
    const auto frontier = page.summary["frontier"];
    if (!frontier) return {};
    Html findings;
    for (const UnitType type : unit_types) {
        if (const auto worth = frontier["one_more"][name_of(type)]) {
            findings += markup("<li>One more {} unit changes the on-time share by {} points.</li>\n",
                               {unit_label(type), estimate_html(worth, 100)});
        }
    }
    if (frontier["target"]) findings += markup("<li>{}</li>\n", {frontier["target"]["text"].text()});
    if (frontier["complete"] && !frontier["complete"].is_true()) {
        findings += markup("<li>The run stopped before it had planned every fleet.</li>\n");
    }
    if (frontier["ceiling"]) {
        findings += markup("<li>From these stations, no fleet can reach more than {} of calls on time.</li>\n",
                           {share_text(frontier["ceiling"].number())});
    }
    return section_html(
        "fleet", "What a different fleet would do",
        markup("<div class=charts>{}<ul>{}</ul></div>", {frontier_chart(frontier, page.instance.fleet()), findings}));
}

Html shift_section(const Page& page) {
    Html shifts;
    for (const auto& shift : page.summary["shifts"].items()) {
        Html stations;
        for (const auto& row : shift["plan"].items()) {
            stations += markup("<li>{}{}</li>\n", {name_html(row["site"].text()), unit_badges(units_in(row))});
        }
        shifts += markup(
            "<h3>{}: hours {}, {}</h3>\n<p>{} Its own report is in the folder <code>{}</code>.</p>\n"
            "<ul class=stations>{}</ul>\n",
            {name_html(shift["name"].text(), "Shift"), shift["hours"].text(), units_text(units_in(shift["fleet"])),
             shift["verdict"].text(), shift["directory"].text(), stations});
    }
    return section_html("shifts", "A plan for each shift", shifts);
}

}  // namespace ambuplan::detail
