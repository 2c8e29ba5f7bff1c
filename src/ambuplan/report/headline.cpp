// The page's one sentence. It states a gain as fact only where the replay matches the log and the interval is clear.
#include <fmt/core.h>

#include <algorithm>

#include "ambuplan/model/moves.hpp"
#include "ambuplan/model/text.hpp"
#include "ambuplan/report/page.hpp"

namespace ambuplan::detail {
namespace {

/// What the plan asks for.
struct Action {
    std::string order;   ///< "Move 3 of 8 ambulances"
    std::string gerund;  ///< "Moving 3 of 8 ambulances"
};

Action action_of(const Page& page, const std::string& fleet) {
    if (page.roster == page.roster_today) return {"Use a posting list", "A posting list"};
    std::int64_t units = 0;
    bool moved = false;
    bool retimed = false;
    for (const auto& change : page.summary["advice"]["changes"].items()) {
        ++units;
        moved = moved || change["from"]["site"].text() != change["to"]["site"].text();
        retimed = retimed || change["from"]["hours"].text() != change["to"]["hours"].text();
    }
    if (units == 0) {
        for (const auto& move : page.moves) units += move.count;
    }
    Action action = !retimed ? Action{"Move", "Moving"}
                    : moved  ? Action{"Move or retime", "Moving or retiming"}
                             : Action{"Retime", "Retiming"};
    if (units == 0) action = {"Change the shifts", "Changing the shifts"};
    const std::string object = units == 0 ? " of " + fleet : fmt::format(" {} of {}", units, fleet);
    return {action.order + object + (page.posted ? " and use a posting list" : ""),
            action.gerund + object + (page.posted ? " with a posting list" : "")};
}

}  // namespace

std::string headline(const Page& page) {
    const Trust trust = trust_in(page.summary);
    if (trust == Trust::differs) return "The replay does not match the log: mend that before you act on this plan";
    const Units placed = fleet_of(page.plan);
    const std::string fleet = count_of(placed.total(), "ambulance");
    if (!page.current || fleet_of(*page.current) != placed) {
        const auto used = std::ranges::count_if(page.plan, [](Units units) { return units.total() > 0; });
        return fmt::format("Place {} at {}", fleet, count_of(used, "station"));
    }
    if (page.roster == page.roster_today && !page.posted) {
        return page.summary["refinement"]["cut_short"].is_true()
                   ? "Time ran out before a better plan was found: run it again with a higher --time-limit"
                   : "Keep today’s plan: no change is clearly better";
    }

    const Action action = action_of(page, fleet);
    const auto gain = page.replay["differences"]["current"]["on_time_share"];
    if (!page.held_out || !gain["low"]) return action.gerund + " may help, but the log is too short to show a gain";
    if (gain["high"].number() < 0) return action.gerund + " did worse than today’s plan";
    if (gain["low"].number() <= 0) return action.gerund + " shows no clear gain over today";
    const std::string more = fmt::format("{:.1f} more calls in every 100 on time", 100 * gain["estimate"].number());
    return trust == Trust::matches ? action.order + " to reach " + more
                                   : action.gerund + " may reach " + more + ", by an unchecked replay";
}

}  // namespace ambuplan::detail
