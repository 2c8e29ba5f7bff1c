#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "ambuplan/travel/heading.hpp"

namespace ambuplan::detail {

using Vertex = std::uint32_t;

/// Twelve days. A route this long counts as none, so a search's sums cannot overflow.
inline constexpr Milliseconds longest_route = 1 << 30;

/// A way out of a vertex.
struct Exit {
    Vertex to = 0;
    Milliseconds time = 0;
    Heading leaving = 0;
    Heading arriving = 0;
};

struct Arc {
    Vertex from = 0;
    Exit exit;
};

/// A directed graph in flat arrays. Its exits are numbered vertex by vertex.
class Graph {
public:
    Graph() = default;
    Graph(std::size_t vertices, std::span<const Arc> arcs);

    [[nodiscard]] std::size_t size() const { return first_.size() - 1; }
    [[nodiscard]] std::size_t exits() const { return exits_.size(); }
    [[nodiscard]] std::span<const Exit> from(Vertex vertex) const {
        return {exits_.data() + first_[vertex], exits_.data() + first_[vertex + 1]};
    }
    [[nodiscard]] std::uint32_t first_exit(Vertex vertex) const { return first_[vertex]; }
    void prefetch_first_exit(Vertex vertex) const { __builtin_prefetch(&first_[vertex]); }
    /// The number of an exit that leaves the vertex on this heading. There must be one.
    [[nodiscard]] std::uint32_t exit_towards(Vertex vertex, Heading heading) const;

private:
    std::vector<std::uint32_t> first_{0};
    std::vector<Exit> exits_;
};

/// Labels each vertex with a vertex of its strongly connected component, the same for all of that component.
[[nodiscard]] std::vector<Vertex> strong_components(const Graph& graph);

}  // namespace ambuplan::detail
