#pragma once

#include <cstddef>
#include <limits>
#include <string>
#include <unordered_map>
#include <vector>

#include "ambuplan/travel/travel.hpp"

namespace ambuplan::detail {

/// A user's matrix. Either axis may hold the stations: their ids tell which.
struct TimesTable {
    using Ids = std::unordered_map<std::string, std::size_t>;

    static constexpr double absent = std::numeric_limits<double>::quiet_NaN();

    Ids rows;
    Ids columns;
    /// By row and then column. A pair that the file lacks is `absent`, or past the end of its row.
    std::vector<std::vector<double>> minutes;
    std::string name;     ///< Of the file.
    std::string read_as;  ///< How its values were taken, such as "seconds".
    /// An id without the differences of case and accents that other programs bring in.
    std::string (*plain_spelling)(std::string_view) = nullptr;
};

/// Times looked up by id. A place that the table does not name is outside the map.
class SuppliedTimes final : public Travel {
public:
    SuppliedTimes(TimesTable table, double turnout_minutes);

    [[nodiscard]] TravelMatrix minutes(std::span<const Site> sites, std::span<const Point> points) const override;
    [[nodiscard]] OnMap on_map(std::span<const Site> sites, std::span<const Point> points) const override;
    [[nodiscard]] std::string outside_means() const override;
    [[nodiscard]] std::string outside_cure() const override;
    [[nodiscard]] std::string assumptions() const override;
    [[nodiscard]] std::vector<Location> posts_near(std::span<const Location> /*locations*/) const override {
        return {};
    }

private:
    /// Gets the indices of a site and a point, and the table's minutes between them.
    using PairVisitor = std::function<void(std::size_t, std::size_t, double)>;

    void for_each_named_pair(std::span<const Site> sites, std::span<const Point> points,
                             const PairVisitor& visit) const;
    [[nodiscard]] bool stations_are_columns(std::span<const Site> sites, std::span<const Point> points) const;

    TimesTable table_;
    double turnout_minutes_;
};

}  // namespace ambuplan::detail
