#include "ambuplan/demand/paper_family.hpp"
#include "ambuplan/model/limits.hpp"
#include "flags/instance_flags.hpp"

namespace ambuplan::cli {
namespace {

void define_generate_paper(Command& command) {
    auto& family = command.keep<detail::PaperFamily>();
    auto& out = command.keep<std::filesystem::path>();
    command.description =
        "The paper uses 168, 270, 500, 900 or 1500 points, 16, 50 or 100 sites, and 10 to 200 scenarios.\n"
        "With the same seed, more sites or more scenarios keep the earlier ones.";
    command.examples = {"ambuplan generate paper --points 900 --sites 50 --scenarios 100 --out instance.json"};
    command.option("--out", "INSTANCE.json", out, "Where to write the instance").required();
    command.option("--points", "N", family.points, "Demand points").between(1, 20'000);
    command.option("--sites", "N", family.sites, "Candidate sites").between(1, 2'000);
    command.option("--scenarios", "N", family.scenarios, "Scenarios").between(1, 50'000);
    command.option("--bls", "N", family.fleet.bls, "BLS units").between(0, detail::limits::fleet);
    command.option("--als", "N", family.fleet.als, "ALS units").between(0, detail::limits::fleet);
    command.option("--seed", "N", family.seed, "Seed of the city and its calls");
    command.run = [&] {
        save_instance(out, detail::paper_instance(family));
        return exit_code::success;
    };
}

const Registration generate_paper_registration{"generate paper", 81, "Write an instance of the paper's family",
                                               define_generate_paper};

}  // namespace
}  // namespace ambuplan::cli
