#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ambuplan/tables/gis/projection.hpp"

namespace ambuplan::detail {

/// The bounding box of a feature. A building's outline or a multipoint stands for its centre.
struct Extent {
    double min_x = std::numeric_limits<double>::infinity();
    double max_x = -std::numeric_limits<double>::infinity();
    double min_y = std::numeric_limits<double>::infinity();
    double max_y = -std::numeric_limits<double>::infinity();

    void add(double x, double y);
    /// "POINT (-122.3 47.6)"; empty if it has no position.
    [[nodiscard]] std::string centre_text(const std::optional<Projection>& projection = {}) const;
};

/// Of a shape in well-known text, such as "POLYGON Z ((1 2 0, ...))".
[[nodiscard]] Extent wkt_extent(std::string_view wkt);

/// Numbers the attributes of features that each list their own, in the order first met.
class FeatureColumns {
public:
    explicit FeatureColumns(std::string file_name) : file_name_(std::move(file_name)) {}

    /// Throws InputError past the limit.
    std::size_t index(std::string_view name);
    [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

private:
    std::string file_name_;
    std::vector<std::string> names_;
    std::map<std::string, std::size_t, std::less<>> indices_;
};

}  // namespace ambuplan::detail
