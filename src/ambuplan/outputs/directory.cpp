#include "ambuplan/outputs/directory.hpp"

#include <algorithm>
#include <array>

#include "ambuplan/error.hpp"
#include "ambuplan/files/output.hpp"
#include "ambuplan/formats/plan_csv.hpp"
#include "ambuplan/formats/posting_csv.hpp"
#include "ambuplan/formats/service_json.hpp"
#include "ambuplan/io.hpp"
#include "ambuplan/model/text.hpp"
#include "ambuplan/outputs/result_csv.hpp"
#include "ambuplan/outputs/result_json.hpp"
#include "ambuplan/study/check_options.hpp"

namespace ambuplan::detail {
namespace {

constexpr std::array plan_files{"plan.csv",     "plan.geojson", "instance.json", "solution.json",
                                "summary.json", "report.html",  "replay.csv",    "skipped_rows.csv"};
/// Only with --move-up.
constexpr std::array posting_files{"posting.csv", "posting_card.html"};

bool is_input(const std::filesystem::path& file, const Paths& inputs) {
    return std::ranges::any_of(inputs, [&](const std::filesystem::path& input) {
        std::error_code error;
        return std::filesystem::equivalent(file, input, error);
    });
}

/// A service that was read from this very file stays as it is.
void check_service_file(const std::filesystem::path& directory, const Paths& inputs) {
    if (!is_input(directory / "service.json", inputs)) check_output(directory / "service.json", inputs);
}

void stage_service(StagedFiles& files, const std::filesystem::path& directory, const Background& background) {
    if (!is_input(directory / "service.json", background.inputs.all))
        files.append(directory / "service.json", service_json(background.service.laws));
}

/// The directories of the shifts that an earlier run wrote here and that are not among `shifts`.
Paths stale_shifts(const std::filesystem::path& directory, const std::vector<Shift>& shifts) {
    Paths stale;
    for (const std::string& name : shifts_in_summary(directory / "summary.json")) {
        const std::filesystem::path path = directory / shift_directory(name);
        std::error_code error;
        if (is_shift_name(name) && std::ranges::count(shifts, name, &Shift::name) == 0 &&
            std::filesystem::is_directory(path, error)) {
            stale.push_back(path);
        }
    }
    return stale;
}

void stage_plan(StagedFiles& files, const std::filesystem::path& directory, const PlanFindings& findings,
                ReportExtras extras) {
    extras.summary_json = summary_json(findings);
    files.append(directory / "plan.csv", plan_csv(findings.advice.deployment.roster, findings.background.sites));
    if (findings.move_up) {
        files.append(directory / "posting.csv",
                     posting_csv(findings.advice.deployment.posting, findings.background.sites));
        files.append(directory / "posting_card.html", posting_card_html(extras.summary_json));
    } else if (summary_has_posting(directory / "summary.json")) {
        for (const char* name : posting_files)
            files.remove(directory / name);  // They went with the plan that is replaced.
    }
    files.append(directory / "plan.geojson", plan_geojson(findings));
    files.append(directory / "instance.json", instance_to_json(findings.instance));
    files.append(directory / "solution.json", solution_to_json(findings.instance, findings.solution));
    files.append(directory / "summary.json", extras.summary_json);
    files.append(directory / "report.html", report_html(findings.instance, findings.solution, extras));
    files.append(directory / "skipped_rows.csv", findings.background.skipped_rows_csv);
    stage_replay_csv(files, directory / "replay.csv", findings.background, findings.comparison, findings.moves ? 2 : 1);
}

}  // namespace

void check_plan_directory(const std::filesystem::path& directory, const std::vector<Shift>& shifts,
                          const Paths& inputs) {
    Paths directories{directory};
    for (const Shift& shift : shifts) directories.push_back(directory / shift_directory(shift.name));
    for (const std::filesystem::path& stale : stale_shifts(directory, shifts)) directories.push_back(stale);
    for (const std::filesystem::path& each : directories) {
        for (const char* name : plan_files) check_output(each / name, inputs);
        for (const char* name : posting_files) check_output(each / name, inputs);
    }
    check_service_file(directory, inputs);
}

void write_plan_directory(const std::filesystem::path& directory, const PlanStudy& study) {
    std::vector<Shift> shifts;
    for (const PlanFindings& shift : study.findings.shifts) shifts.push_back({shift.shift});
    check_plan_directory(directory, shifts, study.findings.background.inputs.all);

    StagedFiles files;
    stage_service(files, directory, study.findings.background);
    stage_plan(files, directory, study.findings, study.map);
    for (const PlanFindings& shift : study.findings.shifts) {
        stage_plan(files, directory / shift_directory(shift.shift), shift, study.map);
    }
    const Paths stale = stale_shifts(directory, shifts);
    for (const std::filesystem::path& each : stale) {
        for (const char* name : plan_files) files.remove(each / name);
        if (!summary_has_posting(each / "summary.json")) continue;
        for (const char* name : posting_files) files.remove(each / name);
    }
    files.commit();
    for (const std::filesystem::path& each : stale) {
        std::error_code not_empty;  // Then it holds the user's own files, and stays.
        if (!std::filesystem::is_symlink(each, not_empty)) std::filesystem::remove(each, not_empty);
    }
}

void check_calibration_directory(const std::filesystem::path& directory, const Paths& inputs) {
    for (const char* name : {"summary.json", "report.html", "skipped_rows.csv"}) check_output(directory / name, inputs);
    check_service_file(directory, inputs);
    if (std::filesystem::exists(directory / "solution.json") && std::filesystem::exists(directory / "summary.json")) {
        throw InputError(printable(directory.string()) +
                         " holds a plan, whose summary and report this would replace. Give --out another directory.");
    }
}

void write_calibration_directory(const std::filesystem::path& directory, const FittedStudy& study) {
    const Background& background = study.background;
    check_calibration_directory(directory, background.inputs.all);
    const std::string summary = calibration_json(background, study.review());
    StagedFiles files;
    stage_service(files, directory, background);
    files.append(directory / "summary.json", summary);
    files.append(directory / "report.html", calibration_html(summary));
    files.append(directory / "skipped_rows.csv", background.skipped_rows_csv);
    if (background.service.today_from_log && background.service.log_names_units) {
        check_output(directory / "logged_plan.csv", background.inputs.all);
        files.append(directory / "logged_plan.csv", plan_csv(background.service.today, background.sites));
    }
    files.commit();
}

void check_frontier_directory(const std::filesystem::path& directory, const Paths& inputs) {
    for (const char* name : {"frontier.json", "frontier.csv", "frontier_skipped_rows.csv"}) {
        check_output(directory / name, inputs);
    }
    check_service_file(directory, inputs);
}

void write_frontier_directory(const std::filesystem::path& directory, const Background& background,
                              const FrontierFindings& frontier) {
    check_frontier_directory(directory, background.inputs.all);
    StagedFiles files;
    stage_service(files, directory, background);
    files.append(directory / "frontier.json", frontier_json(background, frontier));
    files.append(directory / "frontier.csv", frontier_csv(frontier));
    files.append(directory / "frontier_skipped_rows.csv", background.skipped_rows_csv);
    files.commit();
}

void check_simulation_directory(const std::filesystem::path& directory, const Paths& inputs) {
    for (const char* name : {"simulation.json", "simulation.csv", "simulation_skipped_rows.csv"}) {
        check_output(directory / name, inputs);
    }
    check_service_file(directory, inputs);
}

void write_simulation_directory(const std::filesystem::path& directory, const ReplayStudy& study) {
    check_simulation_directory(directory, study.background.inputs.all);
    StagedFiles files;
    stage_service(files, directory, study.background);
    files.append(directory / "simulation.json", simulation_json(study.background, study.comparison));
    stage_replay_csv(files, directory / "simulation.csv", study.background, study.comparison,
                     study.comparison.plans.size());
    files.append(directory / "simulation_skipped_rows.csv", study.background.skipped_rows_csv);
    files.commit();
}

}  // namespace ambuplan::detail
