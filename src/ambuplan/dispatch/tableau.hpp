#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace ambuplan::detail {

/// A dense dual simplex for the small packing programs of one scenario, where a general LP library spends longer on
/// setting up than this does on solving.
///
/// Maximises over columns in [0, 1]. Each row defines one more variable, numbered after the columns. As every variable
/// has two finite bounds, any basis stays dual feasible when bounds change, so branching needs no copies.
class Tableau {
public:
    struct Term {
        int column;
        double factor;
    };
    struct Range {
        double low;
        double high;
    };

    void reset(std::span<const double> gains);
    /// Adds a variable in [0, high] that equals the sum of the terms, and returns its number.
    int add_row(std::span<const Term> terms, double high);
    void set_range(int variable, Range range);

    /// False once it is proven that no solution gains `wanted` or more.
    bool solve(double wanted);

    [[nodiscard]] int variables() const { return static_cast<int>(variables_.size()); }
    [[nodiscard]] double value(int variable) const { return variables_[variable].value; }
    [[nodiscard]] Range range(int variable) const { return variables_[variable].range; }
    /// An upper bound on the gain, computed from the original rows so that rounding in the pivots cannot lower it.
    [[nodiscard]] double bound();
    /// After bound(): how far the bound falls when a column moves from 1 to 0 (positive) or from 0 to 1 (negative).
    [[nodiscard]] double reduced_gain(int column) const { return reduced_[column]; }

private:
    struct Variable {
        Range range;
        double value;
        int position;  ///< Its row if basic, else its column in the tableau.
        bool basic;
    };
    struct Candidate {
        double ratio;
        int position;
    };

    [[nodiscard]] double* row(std::size_t index) { return cells_.data() + index * width_; }
    void append_row(std::size_t index);
    void rebuild();
    void move_nonbasic(int position, double value);
    [[nodiscard]] int most_violated_row() const;
    [[nodiscard]] int choose_entering(int leaving_row, double shortfall);
    void pivot(int leaving_row, int position);

    std::size_t columns_ = 0;
    std::size_t width_ = 0;
    std::vector<double> gains_;
    std::vector<Term> terms_;
    std::vector<std::size_t> term_starts_;
    std::vector<Variable> variables_;
    std::vector<int> basic_;
    std::vector<int> nonbasic_;
    std::vector<double> cells_;    ///< Each basic variable in terms of the nonbasic ones.
    std::vector<double> slopes_;   ///< The objective in the same terms.
    std::vector<double> freedom_;  ///< By position: +1 may rise, -1 may fall, 0 fixed.
    std::vector<double> reduced_;
    std::vector<Candidate> candidates_;
    double objective_ = 0;
    int pivots_ = 0;
};

}  // namespace ambuplan::detail
