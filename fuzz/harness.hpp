#pragma once

#include <sys/mman.h>
#include <unistd.h>

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <string>
#include <string_view>

#include "ambuplan/error.hpp"

namespace ambuplan::fuzz {

/// Each target defines this. `choice` is the input's first byte, and picks a parser or its options.
void fuzz_one(unsigned choice, std::string_view text);

inline void require(bool holds, const char* claim) {
    if (holds) return;
    std::fprintf(stderr, "it is not so that %s\n", claim);
    std::abort();
}

/// A parser may refuse its input with a message. Any other exception ends the run as a finding.
template <class Parse>
void allow_refusal(Parse parse) {
    try {
        parse();
    } catch (const InputError& error) {
        require(*error.what() != '\0', "a refusal has a message");
    } catch (const ServiceError& error) {
        require(*error.what() != '\0', "a refusal has a message");
    }
}

/// A file in memory, for readers that take a path. Each call replaces the last one's content.
inline std::filesystem::path as_file(std::string_view content) {
    static const int descriptor = memfd_create("input", 0);
    require(
        ftruncate(descriptor, 0) == 0 && pwrite(descriptor, content.data(), content.size(), 0) == std::ssize(content),
        "the input is stored");
    return "/proc/self/fd/" + std::to_string(descriptor);
}

}  // namespace ambuplan::fuzz

// NOLINTNEXTLINE(misc-definitions-in-headers): each target is one source file.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (size > 0) ambuplan::fuzz::fuzz_one(data[0], {reinterpret_cast<const char*>(data) + 1, size - 1});
    return 0;
}
