// Prints, for each scenario of an instance under a solution's plan: its value, the seconds to find the best classes,
// and the seconds to name the nearest units as well.
#include <fmt/core.h>

#include <chrono>
#include <exception>
#include <span>

#include "ambuplan/dispatch/dispatcher.hpp"
#include "ambuplan/dispatch/nearest_units.hpp"
#include "ambuplan/io.hpp"

namespace {

void time_dispatches(const char* instance_file, const char* solution_file) {
    using Clock = std::chrono::steady_clock;
    const ambuplan::Instance instance = ambuplan::read_instance(instance_file);
    const ambuplan::Plan plan = ambuplan::read_solution(solution_file, instance).plan;
    const ambuplan::detail::Problem problem(instance);
    const auto dispatcher = ambuplan::detail::Dispatcher::create(problem);
    ambuplan::detail::NearestUnits nearest(problem);
    dispatcher->set_plan(plan);
    nearest.set_plan(plan);
    ambuplan::detail::Verdict verdict;
    for (int s = 0; s < problem.scenario_count(); ++s) {
        verdict.classes.clear();
        const auto start = Clock::now();
        dispatcher->dispatch(s, {}, verdict);
        const std::chrono::duration<double> to_classes = Clock::now() - start;
        nearest.assign(s, verdict.classes);
        const std::chrono::duration<double> to_units = Clock::now() - start;
        double value = 0;
        for (const ambuplan::Coverage coverage : verdict.classes) value += instance.weights().value_of(coverage);
        fmt::print("{} {} {}\n", value, to_classes.count(), to_units.count());
    }
}

}  // namespace

int main(int argc, char** argv) {
    const std::span arguments(argv, argc);
    try {
        if (arguments.size() != 3) throw std::invalid_argument("usage: dispatch INSTANCE.json SOLUTION.json");
        time_dispatches(arguments[1], arguments[2]);
        return 0;
    } catch (const std::exception& error) {
        std::fputs(error.what(), stderr);
        return 2;
    }
}
