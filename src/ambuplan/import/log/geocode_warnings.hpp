#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>

#include "ambuplan/import/log/call_rows.hpp"
#include "ambuplan/tables/table.hpp"

namespace ambuplan::detail {

/// Finds the one position that a geocoder writes for every address it cannot place. Its warning gives no position,
/// but a row in which to look it up.
class FallbackFinder {
public:
    /// Finds the addresses of the next file.
    void bind(const Table& table);
    /// Of the bound table's current row.
    void add(const Table& table, Location location);
    /// Empty if there is no such position.
    [[nodiscard]] std::string warning(const CallLog& log) const;

private:
    struct Pile {
        std::int64_t rows = 0;
        std::string example;              ///< Where one of its rows is.
        std::set<std::size_t> addresses;  ///< Hashes.
    };

    std::optional<std::size_t> address_;
    std::map<std::pair<double, double>, Pile> piles_;
    std::int64_t until_next_ = 1;
    std::int64_t sampled_ = 0;
    std::int64_t stride_ = 1;
};

/// Names the days on which most of the rows without a usable position fall; empty if those are few or spread evenly.
[[nodiscard]] std::string lost_geocodes_warning(const CallRows& rows);

}  // namespace ambuplan::detail
