#include "ambuplan/model/spelling.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "ambuplan/model/text.hpp"

namespace ambuplan::detail {
namespace {

/// The optimal string alignment distance: a letter added, left out or changed is one slip, and so are two neighbours
/// that changed places.
std::size_t edit_distance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    std::vector<std::size_t> last = row;
    for (std::size_t i = 1; i <= from.size(); ++i) {
        const std::vector<std::size_t> before_last = std::exchange(last, row);
        row[0] = i;
        for (std::size_t j = 1; j <= to.size(); ++j) {
            row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                row[j] = std::min(row[j], before_last[j - 2] + 1);
        }
    }
    return row.back();
}

}  // namespace

std::string likely_meant(std::string_view word, const std::vector<std::string>& known) {
    std::string nearest;
    // Short words are all close to each other.
    std::size_t too_far = word.size() < 5 ? 1 : 3;
    for (const std::string& candidate : known) {
        const std::size_t distance = edit_distance(lowered(word), candidate);
        if (distance >= too_far) continue;
        too_far = distance;
        nearest = candidate;
    }
    return nearest;
}

}  // namespace ambuplan::detail
