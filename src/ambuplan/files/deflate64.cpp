#include "ambuplan/files/deflate64.hpp"

#include <fmt/core.h>

#include "ambuplan/error.hpp"
#include "ambuplan/files/shared_library.hpp"

namespace ambuplan::detail {
namespace {

/// Declared here so that building needs nothing of libunarr. Every handle is a void*.
struct UnarrApi {
    SharedLibrary library{"unarr", "AMBUPLAN_UNARR_LIBRARY", 1, 1};

    void* (*open_file)(const char*) = library["ar_open_file"];
    void (*close_file)(void*) = library["ar_close"];
    void* (*open_zip)(void*, bool) = library["ar_open_zip_archive"];
    void (*close_zip)(void*) = library["ar_close_archive"];
    bool (*go_to)(void*, std::int64_t) = library["ar_parse_entry_at"];
    bool (*unpack)(void*, void*, std::size_t) = library["ar_entry_uncompress"];
};

class Deflate64Source : public Source {
public:
    Deflate64Source(const UnarrApi& api, const std::filesystem::path& path, std::int64_t directory_offset)
        : api_(api),
          file_(api.open_file(path.c_str()), api.close_file),
          zip_(file_ ? api.open_zip(file_.get(), false) : nullptr, api.close_zip),
          is_sound_(zip_ && api.go_to(zip_.get(), directory_offset)) {}

    std::size_t read(char* buffer, std::size_t size) override {
        is_sound_ = is_sound_ && api_.unpack(zip_.get(), buffer, size);
        return is_sound_ ? size : 0;
    }

private:
    const UnarrApi& api_;
    std::unique_ptr<void, void (*)(void*)> file_;
    std::unique_ptr<void, void (*)(void*)> zip_;
    bool is_sound_;
};

}  // namespace

std::unique_ptr<Source> open_deflate64(const std::string& name, const std::filesystem::path& zip,
                                       std::uint64_t directory_offset) {
    static const UnarrApi api;
    if (api.library.is_whole()) return std::make_unique<Deflate64Source>(api, zip, directory_offset);
    throw InputError(
        fmt::format("{} is a zip file in Deflate64, which needs the library libunarr. Install it (on Debian or Ubuntu: "
                    "apt-get install libunarr1), or unpack the file first.",
                    name));
}

}  // namespace ambuplan::detail
