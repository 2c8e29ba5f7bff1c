// Times reading an instance, beside nlohmann-json building its tree of the same file.
#include <fmt/core.h>
#include <sys/resource.h>

#include <chrono>
#include <exception>
#include <fstream>
#include <nlohmann/json.hpp>

#include "ambuplan/io.hpp"

namespace {

/// The peak is the process's, so the leaner reader must go first.
template <class Read>
double report_reading(const char* name, Read read) {
    const auto started = std::chrono::steady_clock::now();
    const auto result = read();
    const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    fmt::print("{}: {:.2f} s, peak {} MB\n", name, seconds, usage.ru_maxrss / 1024);
    return seconds;
}

}  // namespace

int main(int argc, char** argv) try {
    if (argc != 2) throw std::invalid_argument("usage: read_instance INSTANCE.json");
    const double ours = report_reading("ambuplan", [&] { return ambuplan::read_instance(argv[1]); });
    const double peer = report_reading("nlohmann-json", [&] { return nlohmann::json::parse(std::ifstream(argv[1])); });
    fmt::print("{:.1f} times as fast\n", peer / ours);
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
}
