// Dijkstra's algorithm with a ring of buckets in place of a heap. A bucket is not sorted: a vertex that improves within
// it is visited again, so every time below the bucket's end is exact once it has been worked through.
//
// A later arrival at a vertex matters only if it faces its way sooner than the earliest one could turn to it. That
// drops most of them, so exact turn costs need no search of the line graph, which has four times the vertices.
//
// Whether an arrival is kept is as good as random to the processor. So each step writes every arrival of a batch and
// counts only those that it keeps, which takes no branch.

#include "ambuplan/travel/route_search.hpp"

#include <algorithm>

namespace ambuplan::detail {
namespace {

/// Buckets four seconds wide: few roads are quicker than that, so few vertices are visited twice.
constexpr int bucket_bits = 12;

}  // namespace

inline bool RouteSearch::record(Arrival arrival) {
    const Earliest known = earliest_[arrival.vertex];
    earliest_[arrival.vertex].bits = std::min(known.bits, Earliest(arrival).bits);
    return arrival.time < known.facing(arrival.heading);
}

inline void RouteSearch::queue(Arrival arrival) {
    buckets_[(arrival.time >> bucket_bits) % buckets_.size()].push_back(arrival);
    ++queued_;
    const std::span<const Exit> exits = graph_->from(arrival.vertex);
    __builtin_prefetch(exits.data());
    __builtin_prefetch(exits.data() + exits.size());
    __builtin_prefetch(departures_.data() + graph_->first_exit(arrival.vertex));
}

/// Leaves in the bucket what is due on a later turn of the ring, and drops what has been overtaken.
inline void RouteSearch::take_due(std::vector<Arrival>& bucket, std::size_t now) {
    Arrival* due = due_.room_for(bucket.size());
    std::size_t count = 0;
    std::size_t later = 0;
    for (const Arrival& arrival : bucket) {
        if (arrival.time >> bucket_bits != now) {
            bucket[later++] = arrival;
            continue;
        }
        due[count] = arrival;
        count += arrival.time <= earliest_[arrival.vertex].facing(arrival.heading) ? 1 : 0;
    }
    due_.size = count;
    queued_ -= bucket.size() - later;
    bucket.resize(later);
}

inline void RouteSearch::drive_on() {
    std::size_t count = 0;
    for (const Arrival& arrival : due_.arrivals()) {
        const std::span<const Exit> exits = graph_->from(arrival.vertex);
        Arrival* reached = reached_.room_for(count + exits.size());
        Milliseconds* departure = departures_.data() + graph_->first_exit(arrival.vertex);
        for (const Exit& exit : exits) {
            const Milliseconds time = arrival.time + turn_time(arrival.heading, exit.leaving);
            const Milliseconds known = *departure;
            *departure++ = std::min(time, known);
            reached[count] = {exit.to, time + exit.time, exit.arriving};
            count += time < known ? 1 : 0;
            __builtin_prefetch(&earliest_[exit.to]);
            graph_->prefetch_first_exit(exit.to);
        }
    }
    reached_.size = count;
}

/// A step of its own, so that the vertices have come from memory by the time they are read.
inline void RouteSearch::keep_useful() {
    std::size_t count = 0;
    for (const Arrival arrival : reached_.arrivals()) {
        reached_.room[count] = arrival;
        count += record(arrival) ? 1 : 0;
    }
    reached_.size = count;
}

void RouteSearch::run(std::span<const Arrival> starts, std::span<const Vertex> targets) {
    earliest_.assign(graph_->size(), Earliest(Arrival{.time = longest_route}));
    departures_.assign(graph_->exits(), never);
    for (auto& bucket : buckets_) bucket.clear();
    queued_ = 0;
    for (const Arrival start : starts) {
        if (record(start)) queue(start);
    }

    auto waiting = targets.begin();
    for (std::size_t now = 0; queued_ > 0 && waiting != targets.end(); ++now) {
        std::vector<Arrival>& bucket = buckets_[now % buckets_.size()];
        while (!bucket.empty()) {
            take_due(bucket, now);
            if (due_.size == 0) break;
            drive_on();
            keep_useful();
            for (const Arrival& arrival : reached_.arrivals()) queue(arrival);
        }
        const auto settled = [&](Vertex target) {
            return (std::uint64_t{time_to(target)} + u_turn_time) >> bucket_bits <= now;
        };
        while (waiting != targets.end() && settled(*waiting)) ++waiting;
    }
}

}  // namespace ambuplan::detail
