#include "ambuplan/travel/graph.hpp"

#include <numeric>
#include <utility>

namespace ambuplan::detail {
namespace {

/// Buckets a second wide: few roads are quicker than that, so few vertices are visited twice.
constexpr int bucket_bits = 10;

/// The vertices in the order in which a depth-first search leaves them. Its stack is explicit, as roads run deep.
std::vector<Vertex> finishing_order(const Graph& graph) {
    std::vector<Vertex> order;
    order.reserve(graph.size());
    std::vector<bool> seen(graph.size());
    std::vector<std::pair<Vertex, std::uint32_t>> stack;
    for (Vertex root = 0; root < graph.size(); ++root) {
        if (seen[root]) continue;
        seen[root] = true;
        stack.emplace_back(root, 0);
        while (!stack.empty()) {
            auto& [vertex, tried] = stack.back();
            const auto arcs = graph.from(vertex);
            if (tried == arcs.size()) {
                order.push_back(vertex);
                stack.pop_back();
            } else if (const Vertex next = arcs[tried++].vertex; !seen[next]) {
                seen[next] = true;
                stack.emplace_back(next, 0);
            }
        }
    }
    return order;
}

Graph reversed(const Graph& graph) {
    std::vector<Arc> arcs;
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
        for (const Reach arc : graph.from(vertex)) arcs.push_back({arc.vertex, vertex, arc.time});
    }
    return {graph.size(), arcs};
}

}  // namespace

Graph::Graph(std::size_t vertices, std::span<const Arc> arcs) : first_(vertices + 1), arcs_(arcs.size()) {
    for (const Arc& arc : arcs) ++first_[arc.from];
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    for (const Arc& arc : arcs) arcs_[--first_[arc.from]] = {arc.to, arc.time};
}

// Kosaraju's algorithm.
std::vector<Vertex> strong_components(const Graph& graph) {
    constexpr Vertex unlabelled = std::numeric_limits<Vertex>::max();
    const Graph backwards = reversed(graph);
    std::vector<Vertex> roots = finishing_order(graph);
    std::vector<Vertex> label(graph.size(), unlabelled);
    std::vector<Vertex> stack;
    for (; !roots.empty(); roots.pop_back()) {
        const Vertex root = roots.back();
        if (label[root] != unlabelled) continue;
        label[root] = root;
        stack.push_back(root);
        while (!stack.empty()) {
            const Vertex vertex = stack.back();
            stack.pop_back();
            for (const Reach arc : backwards.from(vertex)) {
                if (label[arc.vertex] != unlabelled) continue;
                label[arc.vertex] = root;
                stack.push_back(arc.vertex);
            }
        }
    }
    return label;
}

inline void RouteSearch::offer(Vertex vertex, std::uint64_t time) {
    if (time >= time_[vertex]) return;
    time_[vertex] = static_cast<Milliseconds>(time);
    buckets_[(time >> bucket_bits) % buckets_.size()].push_back({vertex, static_cast<Milliseconds>(time)});
    ++queued_;
    __builtin_prefetch(graph_->from(vertex).data());
}

// Dijkstra's algorithm with a ring of buckets in place of a heap. A bucket is not sorted: a vertex that improves within
// it is visited again, so every time below the bucket's end is exact once it has been worked through.
void RouteSearch::run(std::span<const Reach> starts, std::span<const Vertex> targets) {
    time_.assign(graph_->size(), never);
    for (auto& bucket : buckets_) bucket.clear();
    queued_ = 0;
    for (const Reach start : starts) offer(start.vertex, start.time);

    auto waiting = targets.begin();
    for (std::size_t now = 0; queued_ > 0 && waiting != targets.end(); ++now) {
        std::vector<Reach>& bucket = buckets_[now % buckets_.size()];
        std::size_t later = 0;  // Entries that are due on a later turn of the ring.
        for (std::size_t entry = 0; entry < bucket.size(); ++entry) {
            const Reach reach = bucket[entry];
            if (reach.time != time_[reach.vertex]) continue;
            if (reach.time >> bucket_bits != now) {
                bucket[later++] = reach;
                continue;
            }
            for (const Reach arc : graph_->from(reach.vertex)) offer(arc.vertex, std::uint64_t{reach.time} + arc.time);
        }
        queued_ -= bucket.size() - later;
        bucket.resize(later);
        while (waiting != targets.end() && time_[*waiting] >> bucket_bits <= now) ++waiting;
    }
}

}  // namespace ambuplan::detail
