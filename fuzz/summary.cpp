// summary.json, as `report` reads it. The input is an instance, a solution and their summary, one on each line.

#include "ambuplan/io.hpp"
#include "ambuplan/model/text.hpp"
#include "ambuplan/report/report.hpp"
#include "harness.hpp"

namespace ambuplan::fuzz {

void fuzz_one(unsigned /*choice*/, std::string_view text) {
    const std::vector<std::string_view> lines = detail::split(text, '\n');
    if (lines.size() < 3) return;
    allow_refusal([&] {
        const Instance instance = instance_from_json(lines[0]);
        const std::string page =
            detail::report_html(instance, solution_from_json(lines[1], instance), {std::string(lines[2])});
        require(page.find("<script>alert") == std::string::npos, "users' text stays text");
    });
}

}  // namespace ambuplan::fuzz
