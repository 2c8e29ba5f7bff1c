#include "ambuplan/evidence/gain_meter.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>

#include "ambuplan/simulate/drawn_days.hpp"
#include "ambuplan/simulate/engine.hpp"

namespace ambuplan::detail {
namespace {

/// Each refit replays about this many calls, so that the refits differ by their fits more than by chance.
constexpr std::size_t calls_per_refit = 50'000;
constexpr std::size_t most_refit_rounds = 40;

}  // namespace

std::size_t repeats_for(const World& world, std::size_t calls) {
    constexpr std::size_t steady_calls = 100'000;
    constexpr std::size_t most_repeats = 20;
    return world.network.scatter.varies() ? std::clamp<std::size_t>(steady_calls / calls, 1, most_repeats) : 1;
}

GainMeter::GainMeter(const Testbench& bench, const std::vector<ReplayCalls>& rounds, Count count)
    : bench_(bench), count_(count), days_(days_of(rounds.front())), refit_streams_(bench.refits.size()) {
    for (const ReplayCalls& calls : rounds)
        streams_.push_back(stream_of(bench.world, calls, seed_of_round(bench.seed, streams_.size())));
    if (bench.refits.empty()) return;
    Random random(bench.seed);
    std::vector<ReplayCalls> dealt;
    for (std::size_t calls = 0; calls < calls_per_refit && dealt.size() < most_refit_rounds;
         calls += dealt.back().size()) {
        dealt.push_back(dealt_again(rounds.front(), Deal::across_days, random));
        dealt.back().resize(std::min(dealt.back().size(), calls_per_refit));
    }
    tbb::parallel_for(std::size_t{0}, bench.refits.size(), [&](std::size_t index) {
        const World world{bench.refits[index].service, bench.refits[index].network, bench.world.options};
        for (const ReplayCalls& calls : dealt) refit_streams_[index].push_back(stream_of(world, calls, bench.seed));
    });
}

std::vector<DaySum> GainMeter::run(const World& world, const Deployment& deployment,
                                   const std::vector<CallStream>& streams) const {
    // A policy is made from the fit that was chosen, whichever turns out to be true.
    const std::unique_ptr<Policy> policy = policy_of(bench_.world, deployment, bench_.context);
    Engine engine(world);
    std::vector<DaySum> days(days_.size());
    for (const CallStream& stream : streams) {
        const std::vector<CallAnswer>& answers = engine.run(deployment.roster, *policy, stream);
        for (std::size_t index = 0; index < answers.size(); ++index) {
            const StreamCall& call = stream.calls[index];
            const double weight =
                count_ == Count::every_call_alike ? 1 : world.service.priorities[call.priority].weight;
            DaySum& day = days[std::ranges::lower_bound(days_, call.day) - days_.begin()];
            day = {day.sum + weight * answers[index].chance, day.count + weight};
        }
    }
    return days;
}

void GainMeter::measure(std::span<const Deployment> deployments) {
    std::vector<std::pair<const Deployment, Result>*> fresh;
    for (const Deployment& deployment : deployments) {
        const auto [entry, is_new] =
            results_.try_emplace(deployment, Result{{}, std::vector<double>(bench_.refits.size())});
        if (is_new) fresh.push_back(&*entry);
    }
    const std::size_t worlds = bench_.refits.size() + 1;
    tbb::parallel_for(std::size_t{0}, fresh.size() * worlds, [&](std::size_t task) {
        auto& [deployment, result] = *fresh[task / worlds];
        const std::size_t refit = task % worlds;
        if (refit == bench_.refits.size()) {
            result.days = run(bench_.world, deployment, streams_);
            return;
        }
        const World world{bench_.refits[refit].service, bench_.refits[refit].network, bench_.world.options};
        DaySum all;
        for (const DaySum& day : run(world, deployment, refit_streams_[refit]))
            all = {all.sum + day.sum, all.count + day.count};
        result.share_by_refit[refit] = all.sum / all.count;
    });
}

double GainMeter::fit_half_width(const Deployment& better, const Deployment& other) const {
    const auto count = static_cast<double>(bench_.refits.size());
    if (count < 2) return 0;
    double sum = 0;
    double squares = 0;
    for (std::size_t refit = 0; refit < bench_.refits.size(); ++refit) {
        const double gain = results_.at(better).share_by_refit[refit] - results_.at(other).share_by_refit[refit];
        sum += gain;
        squares += gain * gain;
    }
    return student_quantile(count - 1) * std::sqrt(std::max(0.0, squares - sum * sum / count) / (count - 1));
}

Estimate GainMeter::gain(const Deployment& better, const Deployment& other) {
    measure(std::array{better, other});
    std::vector<DaySum> days = results_.at(better).days;
    for (std::size_t day = 0; day < days.size(); ++day) days[day].sum -= results_.at(other).days[day].sum;
    Estimate estimate = mean_over_days(days, bench_.seed);
    if (const double fit = fit_half_width(better, other); estimate.interval && fit > 0) {
        estimate.interval = {estimate.value - std::hypot(estimate.value - estimate.interval->low, fit),
                             estimate.value + std::hypot(estimate.interval->high - estimate.value, fit)};
    }
    return estimate;
}

bool GainMeter::is_clear(const Deployment& better, const Deployment& other, double strictness, double least) {
    const Estimate estimate = gain(better, other);
    const double half_width =
        estimate.interval ? estimate.value - estimate.interval->low : fit_half_width(better, other);
    return estimate.value > strictness * half_width && estimate.value >= least;
}

}  // namespace ambuplan::detail
