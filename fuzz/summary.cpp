// summary.json, as the pages read it. For a plan's report the input is an instance, a solution and their summary, one
// on each line. For the calibration page and the posting card it is a summary alone.

#include "ambuplan/io.hpp"
#include "ambuplan/model/text.hpp"
#include "ambuplan/report/report.hpp"
#include "harness.hpp"

namespace ambuplan::fuzz {
namespace {

std::string plan_page(std::string_view text) {
    const std::vector<std::string_view> lines = detail::split(text, '\n');
    if (lines.size() < 3) return {};
    const Instance instance = instance_from_json(lines[0]);
    return detail::report_html(instance, solution_from_json(lines[1], instance), {std::string(lines[2])});
}

}  // namespace

void fuzz_one(unsigned choice, std::string_view text) {
    allow_refusal([&] {
        const std::string page = choice % 3 == 0   ? plan_page(text)
                                 : choice % 3 == 1 ? detail::calibration_html(std::string(text))
                                                   : detail::posting_card_html(std::string(text));
        require(page.find("<script>alert") == std::string::npos, "users' text stays text");
    });
}

}  // namespace ambuplan::fuzz
