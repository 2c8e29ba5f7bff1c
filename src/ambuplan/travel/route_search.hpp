#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "ambuplan/travel/graph.hpp"

namespace ambuplan::detail {

/// When a route gets to a vertex, and which way it then faces.
struct Arrival {
    Vertex vertex = 0;
    Milliseconds time = 0;
    Heading heading = 0;
};

/// Quickest routes from a few starts, with turn_time() at every vertex passed. Keeps its buffers between searches, so
/// use one per thread.
class RouteSearch {
public:
    explicit RouteSearch(const Graph& graph) : graph_(&graph) {}

    /// Searches until the times to every target, and into its exits, are final.
    void run(std::span<const Arrival> starts, std::span<const Vertex> targets);
    /// `never` where there is no route. Valid for the targets of the last run.
    [[nodiscard]] Milliseconds time_to(Vertex target) const {
        return earliest_[target].time() < longest_route ? earliest_[target].time() : never;
    }
    /// The same for an exit of a target, the turn into it included.
    [[nodiscard]] Milliseconds time_into(std::uint32_t exit) const { return departures_[exit]; }

private:
    /// A time and a heading in one word, so that the earlier of two is their minimum.
    struct Earliest {
        explicit Earliest(Arrival arrival) : bits(std::uint64_t{arrival.time} << 32 | arrival.heading) {}

        [[nodiscard]] Milliseconds time() const { return static_cast<Milliseconds>(bits >> 32); }
        /// The time at which it could face another way.
        [[nodiscard]] Milliseconds facing(Heading other) const {
            return time() + turn_time(static_cast<Heading>(bits), other);
        }

        std::uint64_t bits;
    };

    /// Arrivals on their way from one step of the search to the next.
    struct Batch {
        std::vector<Arrival> room;
        std::size_t size = 0;

        [[nodiscard]] Arrival* room_for(std::size_t count) {
            if (room.size() < count) room.resize(2 * count);
            return room.data();
        }
        [[nodiscard]] std::span<const Arrival> arrivals() const { return {room.data(), size}; }
    };

    /// Notes an arrival, and tells whether it is worth driving on from.
    bool record(Arrival arrival);
    void queue(Arrival arrival);
    void take_due(std::vector<Arrival>& bucket, std::size_t now);
    void drive_on();
    void keep_useful();

    const Graph* graph_;
    std::vector<Earliest> earliest_;        ///< For each vertex.
    std::vector<Milliseconds> departures_;  ///< For each exit.
    std::array<std::vector<Arrival>, 256> buckets_;
    std::size_t queued_ = 0;
    Batch due_;
    Batch reached_;
};

}  // namespace ambuplan::detail
