#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace ambuplan::detail {

using Vertex = std::uint32_t;
/// Whole numbers, so that a route's time does not depend on the order in which a search adds it up.
using Milliseconds = std::uint32_t;

inline constexpr Milliseconds never = std::numeric_limits<Milliseconds>::max();

/// A vertex and the time it takes to get there.
struct Reach {
    Vertex vertex = 0;
    Milliseconds time = 0;
};

struct Arc {
    Vertex from = 0;
    Vertex to = 0;
    Milliseconds time = 0;
};

/// A directed graph in flat arrays.
class Graph {
public:
    Graph() = default;
    Graph(std::size_t vertices, std::span<const Arc> arcs);

    [[nodiscard]] std::size_t size() const { return first_.size() - 1; }
    [[nodiscard]] std::span<const Reach> from(Vertex vertex) const {
        return {arcs_.data() + first_[vertex], arcs_.data() + first_[vertex + 1]};
    }

private:
    std::vector<std::uint32_t> first_{0};
    std::vector<Reach> arcs_;
};

/// Labels each vertex with a vertex of its strongly connected component, the same for all of that component.
[[nodiscard]] std::vector<Vertex> strong_components(const Graph& graph);

/// Quickest routes from a few starts. Keeps its buffers between searches, so use one per thread.
class RouteSearch {
public:
    explicit RouteSearch(const Graph& graph) : graph_(&graph) {}

    /// Searches until the time to every target is final.
    void run(std::span<const Reach> starts, std::span<const Vertex> targets);
    /// `never` where there is no route. Valid for the targets of the last run.
    [[nodiscard]] Milliseconds time_to(Vertex target) const { return time_[target]; }

private:
    void offer(Vertex vertex, std::uint64_t time);

    const Graph* graph_;
    std::vector<Milliseconds> time_;
    std::array<std::vector<Reach>, 256> buckets_;
    std::size_t queued_ = 0;
};

}  // namespace ambuplan::detail
