#include <algorithm>

#include "ambuplan/error.hpp"
#include "bindings.hpp"

namespace ambuplan::python {

void Keywords::finish() const {
    if (left_.empty()) return;
    throw nb::type_error(nb::str("unexpected keyword argument {!r}").format(left_.keys()[0]).c_str());
}

std::optional<std::size_t> Keywords::take_position(const char* name, const std::vector<std::string>& words) {
    std::optional<std::string> word;
    take(name, word);
    if (!word) return std::nullopt;
    const auto found = std::find(words.begin(), words.end(), *word);
    if (found == words.end())
        throw InputError(nb::str("{} is {!r}. Give one of {}.").format(name, *word, words).c_str());
    return found - words.begin();
}

void take_replay_keywords(Keywords& keywords, ReplayOptions& options) {
    keywords.take("busy", options.busy_minutes);
    keywords.take_word("busy_distribution", {"lognormal", "exponential", "fixed"}, options.busy_distribution);
    keywords.take("hold_als", options.hold_als);
    keywords.take("queue", options.queue);
}

void take_weights(Keywords& keywords, Weights& weights) {
    nb::dict given;
    keywords.take("weights", given);
    Keywords classes(given);
    classes.take("total", weights.total);
    classes.take("total_late", weights.total_late);
    classes.take("partial", weights.partial);
    classes.take("partial_late", weights.partial_late);
    classes.take("null_penalty", weights.null_penalty);
    classes.finish();
}

Plan plan_of(const std::vector<Counts>& counts) {
    Plan plan;
    for (const auto& [bls, als] : counts) plan.push_back({bls, als});
    return plan;
}

}  // namespace ambuplan::python
