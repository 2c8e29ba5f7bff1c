#pragma once

#include <vector>

#include "ambuplan/dispatch/tableau.hpp"
#include "ambuplan/dispatch/verdict.hpp"

namespace ambuplan::detail {

/// Branch and cut over one 0/1 column for each call and class. A subclass supplies the rows.
class PackingProgram {
public:
    explicit PackingProgram(const Problem& problem);
    PackingProgram(const PackingProgram&) = default;
    PackingProgram& operator=(const PackingProgram&) = default;
    virtual ~PackingProgram() = default;

protected:
    struct Column {
        int task;
        Coverage coverage;
        int units;
    };

    /// Rounds the current solution to a dispatch and offers it. True if that exposed a row that the solution breaks.
    virtual bool round_and_cut() = 0;

    void search(const Effort& effort, Verdict& verdict);
    /// The columns by falling value in the current solution, then by falling gain per unit.
    [[nodiscard]] const std::vector<int>& rounding_order();
    [[nodiscard]] bool is_chosen(int column) const { return tableau_.value(column) > 1e-6; }
    void offer(const std::vector<Coverage>& classes);
    /// The row says that the columns' draws add up to at most `capacity`.
    bool add_if_broken(std::vector<int>& draws, int capacity);

    std::vector<Column> columns_;  ///< Those of one task stand together.

private:
    struct Change {
        int variable;
        Tableau::Range before;
    };

    void build();
    template <class Counts>
    int add_count(Counts counts);
    [[nodiscard]] double wanted() const;
    [[nodiscard]] bool is_fractional(int variable) const;
    [[nodiscard]] int branching_variable() const;
    void restrict(int variable, Tableau::Range range);
    void undo(std::size_t mark);
    void fix_by_reduced_gain();
    bool relax();
    void branch();

    const Problem* problem_;
    double scale_ = 1;
    Gain class_step_ = 0;  ///< Divides the difference between any two served classes' gains.
    Effort effort_;
    Verdict* verdict_ = nullptr;
    bool cut_short_ = false;
    Tableau tableau_;
    int served_ = 0;        ///< The variable that counts served calls.
    int late_in_full_ = 0;  ///< The one that counts multi-unit calls in total_late.
    std::vector<Change> trail_;
    std::vector<double> gains_;
    std::vector<Tableau::Term> terms_;
    std::vector<int> by_density_;
    std::vector<int> order_;
};

}  // namespace ambuplan::detail
