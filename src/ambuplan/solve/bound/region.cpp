#include "ambuplan/solve/bound/region.hpp"

#include <cstdint>

namespace ambuplan::detail {
namespace {

void tighten_sum(Region& region, Counts Stacks::*part, int sum, bool exactly) {
    std::int64_t least = 0;
    std::int64_t most = 0;
    for (const Stacks& stacks : region) {
        least += (stacks.*part).low;
        most += (stacks.*part).high;
    }
    for (Stacks& stacks : region) {
        Counts& counts = stacks.*part;
        const std::int64_t needed = exactly ? std::max<std::int64_t>(sum - (most - counts.high), 0) : 0;
        counts.narrow(static_cast<int>(needed),
                      static_cast<int>(std::max<std::int64_t>(sum - (least - counts.low), -1)));
    }
}

bool tighten_limits(Region& region, const PlanRules& rules) {
    int open = 0;
    int keepable = 0;
    for (int site = 0; site < rules.site_count(); ++site) {
        const Stacks& stacks = region[site];
        open += stacks.total.low > 0 ? 1 : 0;
        keepable += std::min(rules.kept(site, {stacks.bls.high, stacks.als.high}), stacks.total.high);
    }
    const int slack = keepable - rules.must_keep();
    for (int site = 0; site < rules.site_count(); ++site) {
        Stacks& stacks = region[site];
        if (open == rules.max_sites() && stacks.total.low == 0) stacks.total.high = 0;
        const int kept = std::min(rules.kept(site, {stacks.bls.high, stacks.als.high}), stacks.total.high);
        stacks.total.narrow(kept - slack, stacks.total.high);
    }
    return open <= rules.max_sites() && slack >= 0;
}

}  // namespace

bool whole_fleet_fits(const PlanRules& rules) {
    std::int64_t room = 0;
    bool any_site_takes_all = true;
    for (int site = 0; site < rules.site_count(); ++site) {
        room += rules.capacity(site);
        any_site_takes_all = any_site_takes_all && rules.capacity(site) >= rules.fleet().total();
    }
    return rules.max_sites() < rules.site_count() ? any_site_takes_all : room >= rules.fleet().total();
}

Counts total_at(const Region& region, const std::vector<int>& sites) {
    constexpr int plenty = 1'000'000;
    Counts sum;
    for (const int site : sites)
        sum = {sum.low + region[site].total.low, std::min(plenty, sum.high + region[site].total.high)};
    return sum;
}

Region whole_region(const PlanRules& rules) {
    Region region;
    for (int site = 0; site < rules.site_count(); ++site) {
        const Units minimum = rules.minimum(site);
        region.push_back(
            {{minimum.bls, rules.fleet().bls}, {minimum.als, rules.fleet().als}, {0, rules.capacity(site)}});
    }
    return region;
}

bool tighten(Region& region, const PlanRules& rules) {
    const bool exactly = whole_fleet_fits(rules);
    for (Region before; before != region;) {
        before = region;
        for (auto& [bls, als, total] : region) {
            total.narrow(bls.low + als.low, bls.high + als.high);
            bls.narrow(total.low - als.high, total.high - als.low);
            als.narrow(total.low - bls.high, total.high - bls.low);
            if (bls.low > bls.high || als.low > als.high || total.low > total.high) return false;
        }
        tighten_sum(region, &Stacks::bls, rules.fleet().bls, exactly);
        tighten_sum(region, &Stacks::als, rules.fleet().als, exactly);
        tighten_sum(region, &Stacks::total, rules.fleet().total(), exactly);
        if (!tighten_limits(region, rules)) return false;
    }
    return true;
}

}  // namespace ambuplan::detail
