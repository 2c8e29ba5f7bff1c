#include "ambuplan/travel/location_index.hpp"

#include <array>
#include <cmath>

#include <nanoflann.hpp>

#include "ambuplan/travel/geometry.hpp"

namespace ambuplan::detail {
namespace {

/// Metres from the Earth's centre. Chords between such positions have no seam at the date line or the poles.
using Position = std::array<float, 3>;

Position position_of(Location location) {
    const double lat = location.lat * radians_per_degree;
    const double lon = location.lon * radians_per_degree;
    const double from_axis = earth_radius_metres * std::cos(lat);
    return {static_cast<float>(from_axis * std::cos(lon)), static_cast<float>(from_axis * std::sin(lon)),
            static_cast<float>(earth_radius_metres * std::sin(lat))};
}

/// Collects the hits in a radius. nanoflann's own collector changed its element type between releases.
struct InRadius {
    using DistanceType = float;

    float squared_radius = 0;
    std::vector<std::uint32_t> hits;

    [[nodiscard]] float worstDist() const { return squared_radius; }
    [[nodiscard]] static bool full() { return true; }
    [[nodiscard]] std::size_t size() const { return hits.size(); }
    static void sort() {}
    bool addPoint(float /*squared*/, std::uint32_t index) {
        hits.push_back(index);
        return true;
    }
};

}  // namespace

struct LocationIndex::Tree {
    /// The data set, with the members that nanoflann asks for.
    struct Positions {
        std::vector<Position> all;

        explicit Positions(std::span<const Location> locations) {
            all.reserve(locations.size());
            for (const Location location : locations) all.push_back(position_of(location));
        }

        [[nodiscard]] std::size_t kdtree_get_point_count() const { return all.size(); }
        [[nodiscard]] float kdtree_get_pt(std::size_t index, std::size_t axis) const { return all[index][axis]; }
        template <class Box>
        bool kdtree_get_bbox(Box& /*box*/) const {
            return false;
        }
    };

    static constexpr std::size_t leaf_size = 32;

    Positions positions;
    nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<float, Positions>, Positions, 3, std::uint32_t>
        index;

    explicit Tree(std::span<const Location> locations) : positions(locations), index(3, positions, {leaf_size}) {}
};

LocationIndex::LocationIndex(std::span<const Location> locations) : tree_(std::make_unique<Tree>(locations)) {}
LocationIndex::LocationIndex(LocationIndex&&) noexcept = default;
LocationIndex& LocationIndex::operator=(LocationIndex&&) noexcept = default;
LocationIndex::~LocationIndex() = default;

std::optional<LocationIndex::Hit> LocationIndex::nearest(Location to, double max_metres) const {
    std::uint32_t index = 0;
    float squared = 0;
    if (tree_->index.knnSearch(position_of(to).data(), 1, &index, &squared) == 0) return std::nullopt;
    const double metres = std::sqrt(squared);
    if (metres > max_metres) return std::nullopt;
    return Hit{index, metres};
}

std::vector<std::uint32_t> LocationIndex::within(Location of, double metres) const {
    InRadius found{.squared_radius = static_cast<float>(metres * metres)};
    tree_->index.findNeighbors(found, position_of(of).data(), {});
    return std::move(found.hits);
}

}  // namespace ambuplan::detail
