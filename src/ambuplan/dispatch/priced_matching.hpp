#pragma once

#include <algorithm>
#include <limits>
#include <vector>

#include "ambuplan/dispatch/problem.hpp"

namespace ambuplan::detail {

/// A wish for one unit.
template <class Set>
struct Request {
    Set on_time;
    Set in_reach;
    Gain on_time_gain = 0;
    Gain late_gain = 0;
    int task = 0;
    bool binding = false;  ///< Must be met, whatever it costs the others.

    [[nodiscard]] Gain gain_from(int unit) const { return on_time.contains(unit) ? on_time_gain : late_gain; }
};

/// A maximum-gain matching of requests to units, with the unit prices that prove it.
template <class Set>
struct PricedMatching {
    struct Tier {
        Gain price = 0;
        Set units;
    };

    std::vector<int> request_of;  ///< By unit; meaningless for an idle one.
    std::vector<Tier> tiers;      ///< Units grouped by price. There are few, as there are few distinct gains.
    Set idle;
    Gain gain = 0;

    void clear(const Set& units, int count) {
        request_of.resize(count);
        tiers.assign(1, {0, units});
        idle = units;
        gain = 0;
    }
};

/// The Hungarian method, one request at a time. Dijkstra's search advances by whole sets of units at equal distance.
/// Keeps its buffers between calls, so use one per thread.
template <class Set>
class Auctioneer {
public:
    /// Adds a request and keeps the matching optimal. False, with nothing changed, if it binds and cannot be met.
    bool add(PricedMatching<Set>& matching, const std::vector<Request<Set>>& requests, int index) {
        const Request<Set>& request = requests[index];
        if (const Set ready = request.on_time & matching.idle; ready.any()) {
            matching.idle.remove(ready.first());
            matching.request_of[ready.first()] = index;
            matching.gain += request.on_time_gain;
            return true;
        }
        offers_.clear();
        waves_.clear();
        visits_.assign(1, {-1, index, 0, 0});
        offer(request, 0);
        const Exit exit = search(matching, requests, request.binding ? never : 0);
        if (exit.cost == never) return false;
        shift(matching, requests, exit.visit);
        reprice(matching, exit.cost);
        matching.gain -= exit.cost;
        return true;
    }

private:
    static constexpr Gain never = std::numeric_limits<Gain>::max();

    /// A unit taken from its request: `cost` is the path's loss before that request is served again, `entry` the
    /// loss on taking the unit, before its request's gain is given up.
    struct Visit {
        int unit;
        int request;
        Gain entry;
        Gain cost;
    };
    struct Offer {
        Gain cost;
        Set units;
    };
    struct Wave {
        Gain distance;
        std::size_t tier;
        Set units;
    };
    struct Exit {
        Gain cost;
        std::size_t visit;
    };

    void offer(const Request<Set>& request, Gain cost) {
        offer(cost - request.on_time_gain, request.on_time);
        if (!request.binding) offer(cost - request.late_gain, request.in_reach);
    }

    void offer(Gain cost, const Set& units) {
        for (Offer& known : offers_) {
            if (known.cost == cost) {
                known.units |= units;
                return;
            }
        }
        offers_.push_back({cost, units});
    }

    [[nodiscard]] Wave nearest(const PricedMatching<Set>& matching, const Set& seen) {
        Wave wave{never, 0, {}};
        for (Offer& known : offers_) {
            known.units -= seen;
            if (!known.units.any()) continue;
            for (std::size_t t = 0; t < matching.tiers.size(); ++t) {
                const Set units = known.units & matching.tiers[t].units;
                const Gain distance = known.cost + matching.tiers[t].price;
                if (units.any() && distance < wave.distance) wave = {distance, t, units};
            }
        }
        return wave;
    }

    Exit search(const PricedMatching<Set>& matching, const std::vector<Request<Set>>& requests, Gain unserved_cost) {
        Exit exit{unserved_cost, 0};
        for (Set seen;;) {
            const Wave wave = nearest(matching, seen);
            if (wave.distance >= exit.cost) return exit;
            if (const Set ready = wave.units & matching.idle; ready.any()) {
                visits_.push_back({ready.first(), -1, wave.distance, wave.distance});
                return {wave.distance, visits_.size() - 1};
            }
            seen |= wave.units;
            waves_.push_back(wave);
            const Gain entry = wave.distance - matching.tiers[wave.tier].price;
            wave.units.for_each([&](int unit) {
                const Request<Set>& holder = requests[matching.request_of[unit]];
                const Gain cost = entry + holder.gain_from(unit);
                if (!holder.binding && cost < exit.cost) exit = {cost, visits_.size()};
                visits_.push_back({unit, matching.request_of[unit], entry, cost});
                offer(holder, cost);
            });
        }
    }

    void shift(PricedMatching<Set>& matching, const std::vector<Request<Set>>& requests, std::size_t at) const {
        while (at > 0) {
            const Visit& visit = visits_[at];
            for (at = 0;; ++at) {
                const Request<Set>& taker = requests[visits_[at].request];
                if (taker.in_reach.contains(visit.unit) &&
                    visits_[at].cost - taker.gain_from(visit.unit) == visit.entry) {
                    break;
                }
            }
            matching.request_of[visit.unit] = visits_[at].request;
            matching.idle.remove(visit.unit);
        }
    }

    void reprice(PricedMatching<Set>& matching, Gain distance) const {
        auto& tiers = matching.tiers;
        for (const Wave& wave : waves_) {
            if (wave.distance >= distance) continue;
            const Gain price = tiers[wave.tier].price + distance - wave.distance;
            tiers[wave.tier].units -= wave.units;
            const auto same = std::ranges::find_if(tiers, [&](const auto& tier) { return tier.price == price; });
            if (same == tiers.end()) {
                tiers.push_back({price, wave.units});
            } else {
                same->units |= wave.units;
            }
        }
        std::erase_if(tiers, [](const auto& tier) { return !tier.units.any(); });
    }

    std::vector<Visit> visits_;
    std::vector<Offer> offers_;
    std::vector<Wave> waves_;
};

}  // namespace ambuplan::detail
