// What the page says of the check, the standards and the advice.
#include <gmock/gmock.h>

#include "village.hpp"

namespace ambuplan::detail {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

constexpr std::string_view clear_gain = R"("estimate": 0.048, "low": 0.04, "high": 0.056)";
const std::string check_passed = R"("validation": {"trusted": true},)";

std::string page_for(std::string_view today, std::string_view gain, std::string_view more) {
    return village_page(village(), {village_summary(today, gain, more)});
}

std::string headline_for(std::string_view today, std::string_view gain, std::string_view more = check_passed) {
    return text_between(page_for(today, gain, more), "<h1>", "</h1>");
}

TEST(Headline, ClaimsAGainOnlyWhereItsIntervalIsAboveZero) {
    EXPECT_EQ(headline_for("South", clear_gain), "Move 1 of 1 ambulance to reach 4.8 more calls in every 100 on time");
    EXPECT_THAT(headline_for("South", R"("estimate": 0.048, "low": -0.01, "high": 0.1)"), HasSubstr("no clear gain"));
    EXPECT_THAT(headline_for("South", R"("estimate": -0.05, "low": -0.1, "high": -0.01)"), HasSubstr("did worse"));
    EXPECT_THAT(headline_for("South", R"("estimate": 0.048, "low": null, "high": null)"), HasSubstr("too short"));
    EXPECT_THAT(headline_for("North", R"("estimate": 0, "low": 0, "high": 0)"), HasSubstr("Keep today’s plan"));
}

TEST(Headline, ClaimsAGainOnlyWhereTheReplayMatchesTheLog) {
    EXPECT_THAT(headline_for("South", clear_gain, ""), AllOf(HasSubstr("may reach 4.8"), HasSubstr("unchecked")));
    const std::string page =
        page_for("South", clear_gain, R"("validation": {"trusted": false}, "service": {"check": "Too few units."},)");
    EXPECT_THAT(text_between(page, "<h1>", "</h1>"), AllOf(HasSubstr("does not match"), Not(HasSubstr("4.8"))));
    EXPECT_THAT(text_between(page, "<main>", "<h1>"), AllOf(HasSubstr("Check failed"), HasSubstr("Too few units.")));
}

TEST(Headline, DoesNotAdviseTodaysPlanAfterASearchThatWasCutShort) {
    EXPECT_THAT(headline_for("North", R"("estimate": 0, "low": 0, "high": 0)", R"("refinement": {"cut_short": true},)"),
                AllOf(HasSubstr("Time ran out"), HasSubstr("--time-limit")));
}

TEST(Headline, NamesShiftsAndPosting) {
    const std::string posting = check_passed + R"("postings": {"recommended": {"bls": ["South"], "als": []}},)";
    EXPECT_THAT(headline_for("North", clear_gain, posting), HasSubstr("Use a posting list to reach 4.8"));
    const std::string retimed = check_passed + R"("advice": {"changes": [{"type": "bls",
        "from": {"site": "South", "hours": "7-19"}, "to": {"site": "North", "hours": "9-21"}}]},)";
    EXPECT_THAT(headline_for("South", clear_gain, retimed), HasSubstr("Move or retime 1 of 1"));
    EXPECT_THAT(page_for("South", clear_gain, retimed), HasSubstr("to work <bdi>9-21</bdi>"));
}

TEST(Standards, AreOneNumberOnlyWhereEveryPriorityHasIt) {
    const auto page_with = [](int second) {
        return page_for("South", clear_gain,
                        fmt::format(R"("service": {{"priorities": [
            {{"name": "1", "standard_minutes": 13}}, {{"name": "", "standard_minutes": {}}}]}},)",
                                    second));
    };
    EXPECT_THAT(page_with(13), HasSubstr("Calls reached within 13 min"));
    EXPECT_THAT(page_with(20), AllOf(HasSubstr("Calls reached within their standard"),
                                     Not(HasSubstr("reached within 1")), Not(HasSubstr(R"("within 1)"))));
}

TEST(Advice, ShowsWhatIfsAndPostsWithNoLoggedDrive) {
    const std::string page = page_for(
        "South", clear_gain, R"("what_if": ["Demand doubles."], "advice": {"unseen_posts_text": "Time <P1>."},)");
    EXPECT_THAT(text_between(page, "<header", "</header>"), HasSubstr("Demand doubles."));
    EXPECT_THAT(page, HasSubstr("Time &lt;P1&gt;."));
}

TEST(Roster, ShowsUnitsThatAreOffDutyInTheModelsPeriod) {
    const std::string page = village_page(village(), {R"({"format": "ambuplan-summary", "version": 1,
        "model": {"hours": "7-19"}, "plans": {"recommended": [{"site": "North", "bls": 1, "als": 0, "hours": ""},
                                                            {"site": "South", "bls": 0, "als": 2, "hours": "19-7"}]}})"});
    EXPECT_THAT(page, HasSubstr("Place 3 ambulances at 2 stations"));
    EXPECT_THAT(text_between(page, "<ul class=stations>", "</ul>"), HasSubstr("2 ALS <i>19-7</i>"));
    EXPECT_THAT(map_data_of(page), HasSubstr(R"x("recommended":"2 ALS (19-7)")x"));
}

TEST(Frontier, PricesShiftsByTheUnitHour) {
    const std::string page =
        page_for("South", clear_gain, R"("frontier": {"purchases": [{"type": "als", "unit_hours": 12,
        "site": "North", "hours": "9-21", "gain": {"estimate": 0.03}}], "target": {"fewest_hours": {"unit_hours": 36}}},)");
    EXPECT_THAT(text_between(page, "id=purchases", "</table>"),
                AllOf(HasSubstr("12-hour ALS shift"), HasSubstr("9-21"), HasSubstr("<td>0.25</td>")));
    EXPECT_THAT(page, HasSubstr("meet the target: 36 a day"));
}

TEST(PostingCard, CountsRepeatedPostsAndKeepsNamesAsText) {
    const std::string card = posting_card_html(
        village_summary("South", "", R"("postings": {"recommended": {"bls": ["<b>", "South", "<b>"], "als": []}},)"));
    EXPECT_THAT(card, HasSubstr("3</span><bdi>&lt;b&gt;</bdi> <small>unit 2</small>"));
    EXPECT_THAT(card, HasSubstr("Each goes back to its own site"));
}

TEST(Review, HoldsEachZoneToItsPrioritysStandard) {
    const std::string page = calibration_html(R"({"format": "ambuplan-calibration", "version": 1, "review": {
        "recorded_days": 10, "handover_target_minutes": 20,
        "hospitals": [{"hospital": "General", "calls": 40, "hours_lost": 25}],
        "groups": [{"calls": 9, "standard_minutes": 8, "on_time_share": 0.95, "intervals": {"response": {"p90_minutes": 8}}},
                   {"calls": 4, "zone": "Docks", "priority": "A", "standard_minutes": 8,
                    "intervals": {"response": {"p90_minutes": 9.5}}}]}})");
    EXPECT_THAT(page, HasSubstr("95.0% of all logged calls were on time, and the replay could not be checked"));
    EXPECT_THAT(text_between(page, R"(id="percentiles")", "</table>"), HasSubstr("✓ Met"));
    EXPECT_THAT(text_between(page, "id=zone-percentiles", "</table>"),
                AllOf(HasSubstr("Docks"), HasSubstr("1.5 min over")));
    EXPECT_THAT(text_between(page, R"(id="hospitals")", "</table>"), HasSubstr("<td>25</td><td>2.5</td>"));
}

}  // namespace
}  // namespace ambuplan::detail
