#pragma once

#include <functional>
#include <string>
#include <vector>

#include "ambuplan/lp/linear_model.hpp"
#include "ambuplan/solution.hpp"

namespace ambuplan::detail {

/// Throws InputError where the whole model would not fit in memory.
void check_model_size(const Instance& instance);

/// What MEC and SABC share: the units placed at each site, and in every scenario the flows of those units to calls.
/// Flows are continuous, as they form a network once the other columns are whole.
class ExtensiveForm {
public:
    struct Options {
        bool named = false;               ///< Names cost memory, and only export needs them.
        const Solution* start = nullptr;  ///< To be expressed as a value for each column.
        std::function<bool()> stop;       ///< Polled between calls; on true the model is left incomplete.
    };

    struct Flow {
        int column;
        UnitType type;
        bool on_time;
    };

    /// Checks the size and adds the first stage.
    ExtensiveForm(const Instance& instance, Options options);

    /// Runs `add_call` for every call, and limits each scenario's flows to the units placed.
    void add_scenarios(const std::function<void(const Call&)>& add_call);

    /// These three are for `add_call`. Values are per unit, before the scenario's probability is applied.
    std::vector<Flow> add_flows(double on_time_value, double late_value);
    int add_call_column(std::string_view name, LinearModel::Column column, double start_value = 0);
    void add_call_row(std::string_view name, const std::vector<LinearModel::Term>& terms,
                      LinearModel::Relation relation, double limit);
    /// How the start serves the present call, or null.
    [[nodiscard]] const Response* start_response() const;

    [[nodiscard]] bool is_complete() const { return complete_; }
    [[nodiscard]] const LinearModel& model() const { return model_; }
    [[nodiscard]] const std::vector<double>& start_values() const { return start_values_; }
    [[nodiscard]] Plan plan_of(const std::vector<double>& values) const;

private:
    void add_first_stage();
    int add_column(LinearModel::Column column, double start_value);

    const Instance& instance_;
    Options options_;
    LinearModel model_;
    std::vector<double> start_values_;
    std::vector<std::vector<LinearModel::Term>> drawn_;  ///< This scenario's flows, by the column that they draw on.
    std::size_t scenario_ = 0;
    std::size_t call_ = 0;
    bool complete_ = false;
};

}  // namespace ambuplan::detail
