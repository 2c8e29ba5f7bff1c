#include "ambuplan/report/report.hpp"

#include <algorithm>

#include "ambuplan/model/text.hpp"
#include "ambuplan/report/assets.hpp"
#include "ambuplan/report/map_data.hpp"
#include "ambuplan/report/page.hpp"

namespace ambuplan::detail {
namespace {

// The policy lets the page fetch nothing but images, and the only images are the tiles that a reader may turn on.
constexpr const char* page_pattern = R"(<!doctype html>
<html lang=en>
<head>
<meta charset=utf-8>
<meta http-equiv=Content-Security-Policy content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: http: https:; base-uri 'none'; form-action 'none'">
<meta name=viewport content="width=device-width, initial-scale=1">
<link rel=icon href="data:,">
<title>{}</title>
<style>{}{}</style>
</head>
<body>
<main>
<div class=first-screen><div>{}{}</div>
{}</div>
{}</main>
<footer><p>Made with ambuplan. It is a planning aid, not a dispatch system. No address or exact location of a call is in this page.</p>
<details><summary>Licences of Leaflet and Chart.js, which draw the map and the charts</summary><pre>{}</pre></details></footer>
{}<script>{}</script>
<script type=module>{}</script>
</body>
</html>
)";

Html map_section(const Page& page) {
    const auto unlocated = [](const auto& place) { return !place.location; };
    const auto sites = std::ranges::count_if(page.instance.sites(), unlocated);
    const auto points = std::ranges::count_if(page.instance.points(), unlocated);
    Html missing;
    if (sites + points > 0) {
        missing = markup("<p class=hint>Not on the map for lack of coordinates: {} and {}.</p>",
                         {count_of(sites, "station"), count_of(points, "demand point")});
    }
    return markup(
        "<section id=map-section aria-label=Map><div id=map-panel></div>"
        "<noscript><p class=caution>The map and the charts need JavaScript: open this file in a web "
        "browser.</p></noscript>{}</section>\n",
        {missing});
}

}  // namespace

std::string report_html(const Instance& instance, const Solution& solution, const ReportExtras& extras) {
    const Page page(instance, solution, extras);
    Html sections;
    for (const auto section : {evidence_section, fleet_section, shift_section, station_section, model_section,
                               data_section, assumption_section}) {
        sections += section(page);
    }
    Html map;
    Html map_style;
    Html map_scripts;
    if (can_map(instance)) {
        map = map_section(page);
        map_style = Html::trusted(assets::leaflet_style);
        map_scripts = markup("<script id=map-data type=application/json>{}</script>\n<script>{}</script>\n",
                             {Html::trusted(map_json(page)), Html::trusted(assets::leaflet_script)});
    }
    return markup(page_pattern, {headline(page), map_style, Html::trusted(assets::page_style), answer_section(page),
                                 placement_section(page), map, sections, assets::notices, map_scripts,
                                 Html::trusted(assets::chart_script), Html::trusted(assets::page_script)})
        .str();
}

}  // namespace ambuplan::detail
