#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "ambuplan/evidence/intervals.hpp"
#include "ambuplan/simulate/policy.hpp"

namespace ambuplan::detail {

/// The service as a fit on other days and stations might have found it.
struct Refit {
    Service service;
    DriveNetwork network;
};

/// What a comparison of deployments stands on. Everything that it refers to must outlive it.
struct Testbench {
    World world;
    std::span<const Refit> refits;  ///< Empty where no drive is fitted.
    PolicyContext context;
    std::uint64_t seed = 1;
};

/// How often to replay the same calls, each time with other turnouts and drives, for steady figures. Once where nothing
/// varies.
[[nodiscard]] std::size_t repeats_for(const World& world, std::size_t calls);
[[nodiscard]] constexpr std::uint64_t seed_of_round(std::uint64_t seed, std::size_t round) {
    return seed + 1000 * round;
}

/// Measures how many more calls one deployment reaches on time than another, with an interval that covers both the
/// choice of days and the uncertainty of the fit. It remembers every deployment that it has replayed.
class GainMeter {
public:
    enum class Count : std::uint8_t { every_call_alike, by_priority_weight };

    /// On logged days.
    GainMeter(const Testbench& bench, const ReplayCalls& calls)
        : GainMeter(bench, std::vector(repeats_for(bench.world, calls.size()), calls), Count::every_call_alike) {}
    /// Each round is one pass over the same days.
    GainMeter(const Testbench& bench, const std::vector<ReplayCalls>& rounds, Count count);

    /// Replays these on all threads. The other methods do so one at a time as they need to.
    void measure(std::span<const Deployment> deployments);

    /// Of `better` over `other`, as a share of the calls.
    [[nodiscard]] Estimate gain(const Deployment& better, const Deployment& other);
    /// Whether that gain is above zero by more than this share of its 95% interval's half-width. With too few days for
    /// an interval, only the fit's uncertainty counts. The gain must also reach `least`.
    [[nodiscard]] bool is_clear(const Deployment& better, const Deployment& other, double strictness = 1,
                                double least = 0);

private:
    struct Result {
        std::vector<DaySum> days;
        std::vector<double> share_by_refit;
    };

    [[nodiscard]] std::vector<DaySum> run(const World& world, const Deployment& deployment,
                                          const std::vector<CallStream>& streams) const;
    [[nodiscard]] double fit_half_width(const Deployment& better, const Deployment& other) const;

    Testbench bench_;
    Count count_;
    std::vector<int> days_;
    std::vector<CallStream> streams_;
    std::vector<std::vector<CallStream>> refit_streams_;
    std::map<Deployment, Result> results_;
};

}  // namespace ambuplan::detail
