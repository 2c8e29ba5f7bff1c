#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "ambuplan/error.hpp"
#include "ambuplan/model/text.hpp"
#include "ambuplan/study/check_options.hpp"
#include "ambuplan/study/days.hpp"
#include "ambuplan/study/sentences.hpp"
#include "ambuplan/study/study.hpp"

namespace ambuplan::detail {
namespace {

/// The file's name, with its directory where two files share the name, and a number where that is not enough.
std::string plan_name(const std::filesystem::path& file, const std::vector<std::filesystem::path>& files,
                      const std::vector<NamedPlan>& earlier) {
    const auto namesakes = std::ranges::count(files, file.stem(), &std::filesystem::path::stem);
    const std::string wanted = (namesakes > 1 ? file.parent_path().filename() / file.stem() : file.stem()).string();
    std::string name = wanted;
    for (int number = 2; std::ranges::count(earlier, name, &NamedPlan::name) > 0; ++number) {
        name = fmt::format("{} ({})", wanted, number);
    }
    return name;
}

}  // namespace

ReplayStudy study_replay(const PlanOptions& options, const std::vector<std::filesystem::path>& plans,
                         ReplayedDays days) {
    check_replay_options(options);
    Service service = load_service(options);
    std::vector<NamedPlan> named;
    for (const std::filesystem::path& file : plans) {
        named.push_back({plan_name(file, plans, named), read_deployment(file, service, options)});
        service.background.inputs.all.push_back(file);
    }
    const Stretch stretch = days == ReplayedDays::all ? whole_log(service, options, options.hours)
                                                      : split_days(service, options, options.hours).held_out;
    if (stretch.recorded.calls.empty()) {
        throw InputError(
            "No held-out day has a call. Raise --holdout, or leave out --held-out-only to replay every day.");
    }
    Comparison comparison = compare_plans(service.geography, options.replay, stretch.recorded,
                                          service.background.zones.size(), named, options.seed);
    for (const PlanReplay& replay : comparison.plans) {
        for (const std::string& warning : replay_warnings(comparison, replay, in_quotes(replay.name))) {
            add_warning(service.background, options, warning);
        }
    }
    return {std::move(service.background), std::move(comparison)};
}

}  // namespace ambuplan::detail
