#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace ambuplan::detail {

/// A C library that is loaded when first needed, and stays loaded. GDAL and PROJ bring a hundred others with them,
/// which would slow every start and could not all be shipped.
class SharedLibrary {
public:
    /// Loads the file that the environment's `variable` names, else lib`stem` in the latest of these ABI versions.
    SharedLibrary(std::string_view stem, const char* variable, int oldest, int latest);

    /// Whether it was found, with every function asked for so far.
    [[nodiscard]] bool is_whole() const { return is_whole_; }
    /// Where it was found.
    [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }

    /// Converts to a pointer to any function: null if the library lacks it.
    struct Function {
        void* address = nullptr;

        template <class Signature>
        operator Signature*() const {  // NOLINT(google-explicit-constructor)
            return reinterpret_cast<Signature*>(address);
        }
    };

    [[nodiscard]] Function operator[](const char* name);

private:
    void* handle_ = nullptr;
    bool is_whole_ = false;
    std::filesystem::path folder_;
};

}  // namespace ambuplan::detail
