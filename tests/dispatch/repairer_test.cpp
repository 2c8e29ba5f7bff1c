#include "ambuplan/dispatch/repairer.hpp"

#include <gtest/gtest.h>

#include "ambuplan/dispatch/dispatcher.hpp"
#include "ambuplan/dispatch/unit_set.hpp"
#include "ambuplan/model/random.hpp"
#include "support/random_instance.hpp"

namespace ambuplan::detail {
namespace {

using OneWord = UnitSet<1>;

/// Whether each call holds just the units that its class takes, each suited to its place.
bool is_allowed(const Problem& problem, const Roster<OneWord>& roster, const Draft<OneWord>& draft) {
    OneWord left = roster.all();
    Gain gain = 0;
    for (std::size_t t = 0; t < draft.classes.size(); ++t) {
        const Task& task = problem.tasks(0)[t];
        const OneWord& held = draft.matching.held[t];
        const Units places = task.places(draft.classes[t]);
        const bool on_time = is_on_time(draft.classes[t]);
        if ((held - (left & roster.suited(task, on_time, UnitType::bls))).any() || held.count() != places.total() ||
            (held & roster.suited(task, on_time, UnitType::als)).count() < places.als) {
            return false;
        }
        left -= held;
        gain += problem.gain(draft.classes[t]);
    }
    return left == draft.matching.idle && gain == draft.gain;
}

TEST(Repairer, KeepsADispatchAllowedAndNearlyAlwaysBest) {
    int moves = 0;
    int best = 0;
    for (std::uint64_t seed = 0; seed < 400; ++seed) {
        const Problem problem(
            testing::random_instance(seed, {.sites = 8, .points = 12, .scenarios = 1, .calls = 14, .fleet = 8}));
        Plan plan = testing::random_plan(problem.instance(), seed);
        const auto dispatcher = Dispatcher::create(problem);
        const auto exact = [&] {
            Verdict verdict;
            dispatcher->set_plan(plan);
            dispatcher->dispatch(0, {}, verdict);
            return verdict;
        };
        Roster<OneWord> roster(problem);
        roster.assign(plan);
        Repairer<OneWord> repairer(problem, roster);
        Draft<OneWord> draft;
        repairer.load(0, exact().classes, draft);
        Random random(seed, 5);
        for (int step = 0; step < 10 && roster.size() > 0; ++step, ++moves) {
            OneWord moved;
            for (int i = random.between(1, 3); i > 0; --i) {
                const int unit = random.below(roster.size());
                const auto count = [&](int change) {
                    if (roster.site_of(unit) != depot) plan[roster.site_of(unit)][roster.type_of(unit)] += change;
                };
                count(-1);
                roster.move(unit, random.between(depot, problem.site_count() - 1));
                count(1);
                moved.add(unit);
            }
            repairer.repair(0, moved, draft);
            ASSERT_TRUE(is_allowed(problem, roster, draft)) << "seed " << seed;
            repairer.improve(0, draft);
            ASSERT_TRUE(is_allowed(problem, roster, draft)) << "seed " << seed;
            best += draft.gain == exact().gain ? 1 : 0;
        }
    }
    EXPECT_GT(best, 0.85 * moves);
}

}  // namespace
}  // namespace ambuplan::detail
