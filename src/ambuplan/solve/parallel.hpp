#pragma once

#include <functional>

namespace ambuplan::detail {

/// Calls `visit(begin, end)` on ranges that partition [0, count), on the threads that are free. While it waits, the
/// calling thread takes on no other work. `cost` is the work of one index; cheap loops stay on this thread.
void in_parallel(int count, double cost, const std::function<void(int, int)>& visit);

/// Runs `body` with at most this many threads; 0 is every core.
void with_threads(int threads, const std::function<void()>& body);

}  // namespace ambuplan::detail
