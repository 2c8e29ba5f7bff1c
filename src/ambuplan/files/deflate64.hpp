#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>

#include "ambuplan/files/input.hpp"

namespace ambuplan::detail {

/// Unpacks a member of a zip file in Deflate64, which Windows uses for large files and zlib does not know. It must not
/// be read past its size, and a fault ends it early. Throws InputError, with `name`, if libunarr is not installed.
[[nodiscard]] std::unique_ptr<Source> open_deflate64(const std::string& name, const std::filesystem::path& zip,
                                                     std::uint64_t directory_offset);

}  // namespace ambuplan::detail
