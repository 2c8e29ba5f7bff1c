#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ambuplan/location.hpp"
#include "ambuplan/units.hpp"

namespace ambuplan {

/// The travel time of a pair with no route, and the `max_minutes` that sets no limit.
inline constexpr double unreachable = std::numeric_limits<double>::infinity();

/// A place where units may be stationed.
struct Site {
    std::string id;
    std::optional<Location> location;
    std::optional<int> capacity;  ///< Both types together.
    Units minimum;                ///< Units that every plan keeps here.
};

/// A place that calls come from.
struct Point {
    std::string id;
    std::optional<Location> location;
};

struct Call {
    int point = 0;  ///< Index into the instance's points.
    Units need;
};

/// The calls of one busy period, in which each unit goes out at most once.
struct Scenario {
    std::vector<Call> calls;
    double weight = 1;
};

/// How a call was served. `none` is written "null" in files.
enum class Coverage : std::uint8_t { total, total_late, partial, partial_late, none };

inline constexpr std::size_t coverage_count = 5;

[[nodiscard]] std::string_view name_of(Coverage coverage);

/// What a call is worth in each coverage class.
struct Weights {
    double total = 0.65;
    double total_late = 0.2;
    double partial = 0.1;
    double partial_late = 0.05;
    double null_penalty = 0.01;

    [[nodiscard]] double value_of(Coverage coverage) const;
};

/// Minutes from each site to each point.
class TravelMatrix {
public:
    TravelMatrix() = default;
    /// Every pair starts as `unreachable`. Throws InputError past 250 million pairs.
    TravelMatrix(std::size_t sites, std::size_t points);

    [[nodiscard]] std::size_t sites() const { return sites_; }
    [[nodiscard]] std::size_t points() const { return points_; }
    [[nodiscard]] double operator()(std::size_t site, std::size_t point) const {
        return minutes_[point * sites_ + site];
    }
    [[nodiscard]] double& operator()(std::size_t site, std::size_t point) { return minutes_[point * sites_ + site]; }
    /// Minutes from every site to one point.
    [[nodiscard]] std::span<const double> to_point(std::size_t point) const {
        return {minutes_.data() + point * sites_, sites_};
    }

private:
    std::size_t sites_ = 0;
    std::size_t points_ = 0;
    std::vector<double> minutes_;
};

/// The parts of an instance, not yet validated.
struct InstanceData {
    Units fleet;
    double on_time_minutes = 10;  ///< A unit is on time up to and including this.
    double max_minutes = 30;      ///< A unit cannot be sent at this or more.
    Weights weights;
    std::vector<Site> sites;
    std::vector<Point> points;
    TravelMatrix travel_minutes;
    std::vector<Scenario> scenarios;
};

/// A validated, immutable problem. Copies share their data.
class Instance {
public:
    /// Throws InputError, naming the offending field, id or index.
    explicit Instance(InstanceData data);

    /// Copy this, change it and construct a new Instance to vary a problem.
    [[nodiscard]] const InstanceData& data() const { return *data_; }
    [[nodiscard]] Units fleet() const { return data_->fleet; }
    [[nodiscard]] double on_time_minutes() const { return data_->on_time_minutes; }
    [[nodiscard]] double max_minutes() const { return data_->max_minutes; }
    [[nodiscard]] const Weights& weights() const { return data_->weights; }
    [[nodiscard]] const std::vector<Site>& sites() const { return data_->sites; }
    [[nodiscard]] const std::vector<Point>& points() const { return data_->points; }
    [[nodiscard]] const TravelMatrix& travel_minutes() const { return data_->travel_minutes; }
    [[nodiscard]] const std::vector<Scenario>& scenarios() const { return data_->scenarios; }

    /// A scenario's weight as a share of all weights.
    [[nodiscard]] double probability(std::size_t scenario) const { return scenarios()[scenario].weight / weight_sum_; }
    [[nodiscard]] bool in_reach(double minutes) const { return minutes < data_->max_minutes; }
    [[nodiscard]] bool on_time(double minutes) const { return minutes <= data_->on_time_minutes && in_reach(minutes); }

    /// Throws InputError unless the plan keeps to the fleet, the capacities and the minimums.
    void check(const Plan& plan) const;

private:
    std::shared_ptr<const InstanceData> data_;
    double weight_sum_ = 0;
};

}  // namespace ambuplan
