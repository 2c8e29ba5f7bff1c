#include "ambuplan/files/shared_library.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include <cstdlib>

namespace ambuplan::detail {

SharedLibrary::SharedLibrary(std::string_view stem, const char* variable, int oldest, int latest) {
    const auto load = [this](const std::string& file) {
        if (handle_ == nullptr) handle_ = dlopen(file.c_str(), RTLD_LAZY | RTLD_LOCAL);
    };
    const char* given = std::getenv(variable);  // NOLINT(concurrency-mt-unsafe): nothing here sets the environment.
    if (given != nullptr && *given != '\0') {
        load(given);
    } else {
        for (int version = latest; version >= oldest; --version) load(fmt::format("lib{}.so.{}", stem, version));
        load(fmt::format("lib{}.so", stem));
        load(fmt::format("lib{}.dylib", stem));
    }
    is_whole_ = handle_ != nullptr;
}

SharedLibrary::Function SharedLibrary::operator[](const char* name) {
    void* const address = handle_ != nullptr ? dlsym(handle_, name) : nullptr;
    is_whole_ = is_whole_ && address != nullptr;
    if (Dl_info info{}; address != nullptr && folder_.empty() && dladdr(address, &info) != 0)
        folder_ = std::filesystem::path(info.dli_fname).parent_path();
    return {address};
}

}  // namespace ambuplan::detail
