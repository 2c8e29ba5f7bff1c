#include "ambuplan/solve/parallel.hpp"

#include <tbb/blocked_range.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <cmath>

namespace ambuplan::detail {

void in_parallel(int count, double cost, const std::function<void(int, int)>& visit) {
    constexpr double worth_a_task = 50;
    if (count <= 1 || count * cost < 2 * worth_a_task) return visit(0, count);
    const tbb::blocked_range<int> all(0, count, static_cast<std::size_t>(std::ceil(worth_a_task / cost)));
    tbb::this_task_arena::isolate(
        [&] { tbb::parallel_for(all, [&](const tbb::blocked_range<int>& part) { visit(part.begin(), part.end()); }); });
}

void with_threads(int threads, const std::function<void()>& body) {
    const int cores = tbb::info::default_concurrency();
    tbb::task_arena(threads == 0 ? cores : std::min(threads, cores)).execute(body);
}

}  // namespace ambuplan::detail
