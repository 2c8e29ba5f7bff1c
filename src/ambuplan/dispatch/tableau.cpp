#include "ambuplan/dispatch/tableau.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <utility>

#include "ambuplan/dispatch/vectorised.hpp"

namespace ambuplan::detail {
namespace {

constexpr double tableau_tolerance = 1e-7;
constexpr std::size_t row_block = 8;
constexpr int pivots_between_rebuilds = 5000;

/// `width` is a multiple of row_block.
AMBUPLAN_VECTORISED void add_multiple(double* target, const double* source, double factor, std::size_t width) {
    using Block = double __attribute__((vector_size(row_block * sizeof(double))));
    for (std::size_t i = 0; i < width; i += row_block) {
        Block sum;
        Block term;
        std::memcpy(&sum, target + i, sizeof sum);
        std::memcpy(&term, source + i, sizeof term);
        sum += factor * term;
        std::memcpy(target + i, &sum, sizeof sum);
    }
}

}  // namespace

void Tableau::reset(std::span<const double> gains) {
    columns_ = gains.size();
    width_ = (columns_ + row_block - 1) / row_block * row_block;
    gains_.assign(gains.begin(), gains.end());
    terms_.clear();
    term_starts_.assign(1, 0);
    variables_.assign(columns_, {{0, 1}, 0, 0, false});
    rebuild();
}

/// Returns to the basis of row variables, which sheds the rounding that pivots have gathered.
void Tableau::rebuild() {
    basic_.clear();
    nonbasic_.resize(columns_);
    slopes_.assign(width_, 0);
    freedom_.resize(columns_);
    objective_ = 0;
    pivots_ = 0;
    for (std::size_t c = 0; c < columns_; ++c) {
        Variable& variable = variables_[c];
        variable = {variable.range, variable.range.high, static_cast<int>(c), false};
        nonbasic_[c] = static_cast<int>(c);
        // Slightly unequal gains keep the many ties from stalling the method. bound() uses the true ones.
        slopes_[c] = gains_[c] * (1 + 1e-9 * static_cast<double>(c * 2654435761U % 1021) / 1021);
        freedom_[c] = variable.range.low < variable.range.high ? -1 : 0;
        objective_ += slopes_[c] * variable.value;
    }
    for (std::size_t r = 0; r + 1 < term_starts_.size(); ++r) append_row(r);
}

int Tableau::add_row(std::span<const Term> terms, double high) {
    terms_.insert(terms_.end(), terms.begin(), terms.end());
    term_starts_.push_back(terms_.size());
    variables_.push_back({{0, high}, 0, 0, true});
    append_row(basic_.size());
    return variables() - 1;
}

void Tableau::append_row(std::size_t index) {
    if (cells_.size() < (index + 1) * width_) cells_.resize(2 * (index + 1) * width_);
    double* cells = row(index);
    std::fill_n(cells, width_, 0.0);
    double value = 0;
    for (std::size_t t = term_starts_[index]; t < term_starts_[index + 1]; ++t) {
        const Variable& variable = variables_[terms_[t].column];
        value += terms_[t].factor * variable.value;
        if (variable.basic) {
            add_multiple(cells, row(variable.position), terms_[t].factor, width_);
        } else {
            cells[variable.position] += terms_[t].factor;
        }
    }
    Variable& added = variables_[columns_ + index];
    added = {added.range, value, static_cast<int>(index), true};
    basic_.push_back(static_cast<int>(columns_ + index));
}

void Tableau::set_range(int variable, Range range) {
    Variable& changed = variables_[variable];
    changed.range = range;
    if (changed.basic) return;
    const bool at_high = slopes_[changed.position] > 0;
    move_nonbasic(changed.position, at_high ? range.high : range.low);
    freedom_[changed.position] = range.low == range.high ? 0 : at_high ? -1 : 1;
}

void Tableau::move_nonbasic(int position, double value) {
    const double change = value - std::exchange(variables_[nonbasic_[position]].value, value);
    if (change == 0) return;
    objective_ += slopes_[position] * change;
    for (std::size_t r = 0; r < basic_.size(); ++r) variables_[basic_[r]].value += row(r)[position] * change;
}

int Tableau::most_violated_row() const {
    int worst = -1;
    double largest = tableau_tolerance;
    for (std::size_t r = 0; r < basic_.size(); ++r) {
        const Variable& variable = variables_[basic_[r]];
        const double violation = std::max(variable.range.low - variable.value, variable.value - variable.range.high);
        if (violation > largest) {
            largest = violation;
            worst = static_cast<int>(r);
        }
    }
    return worst;
}

/// The long-step ratio test: variables whose whole range does not make up the shortfall flip to their other bound.
int Tableau::choose_entering(int leaving_row, double shortfall) {
    const double* cells = row(leaving_row);
    const double direction = shortfall > 0 ? 1 : -1;
    candidates_.resize(columns_ + 1);
    std::size_t count = 0;
    for (std::size_t p = 0; p < columns_; ++p) {
        candidates_[count].position = static_cast<int>(p);
        count += cells[p] * freedom_[p] * direction > tableau_tolerance ? 1 : 0;
    }
    for (std::size_t i = 0; i < count; ++i) {
        candidates_[i].ratio = std::abs(slopes_[candidates_[i].position] / cells[candidates_[i].position]);
    }
    for (double left = std::abs(shortfall); count > 0; --count) {
        std::size_t least = 0;
        for (std::size_t i = 1; i < count; ++i) least = candidates_[i].ratio < candidates_[least].ratio ? i : least;
        const int position = candidates_[least].position;
        const Range range = variables_[nonbasic_[position]].range;
        left -= std::abs(cells[position]) * (range.high - range.low);
        if (left <= tableau_tolerance) return position;
        if (count == 1) break;
        std::swap(candidates_[least], candidates_[count - 1]);
        move_nonbasic(position, freedom_[position] > 0 ? range.high : range.low);
        freedom_[position] = -freedom_[position];
    }
    return -1;
}

void Tableau::pivot(int leaving_row, int position) {
    double* pivot_row = row(leaving_row);
    const double inverse = 1 / pivot_row[position];
    pivot_row[position] = -1;
    for (std::size_t p = 0; p < columns_; ++p) pivot_row[p] *= -inverse;
    const auto eliminate = [&](double* cells) {
        const double factor = std::exchange(cells[position], 0);
        if (std::abs(factor) > 1e-13) add_multiple(cells, pivot_row, factor, width_);
    };
    for (std::size_t r = 0; r < basic_.size(); ++r) {
        if (std::cmp_not_equal(r, leaving_row)) eliminate(row(r));
    }
    eliminate(slopes_.data());

    std::swap(basic_[leaving_row], nonbasic_[position]);
    Variable& entered = variables_[basic_[leaving_row]];
    Variable& left = variables_[nonbasic_[position]];
    std::swap(entered.position, left.position);
    std::swap(entered.basic, left.basic);
    ++pivots_;
}

bool Tableau::solve(double wanted) {
    if (pivots_ > pivots_between_rebuilds) rebuild();
    // Stopping early is safe: bound() holds for any basis, and the caller branches on whatever is not yet settled.
    for (int step = 0; step < pivots_between_rebuilds; ++step) {
        if (objective_ < wanted && bound() < wanted) return false;
        const int leaving_row = most_violated_row();
        if (leaving_row < 0) break;
        Variable& leaving = variables_[basic_[leaving_row]];
        const double target = std::clamp(leaving.value, leaving.range.low, leaving.range.high);
        const int position = choose_entering(leaving_row, target - leaving.value);
        if (position < 0) {
            // Undo the flips, so that the basis is dual feasible for the next node.
            for (const int variable : nonbasic_) set_range(variable, variables_[variable].range);
            return false;
        }
        const double change = (target - leaving.value) / row(leaving_row)[position];
        move_nonbasic(position, variables_[nonbasic_[position]].value + change);
        leaving.value = target;
        freedom_[position] = leaving.range.low == leaving.range.high ? 0 : target == leaving.range.high ? -1 : 1;
        pivot(leaving_row, position);
    }
    return bound() >= wanted;
}

double Tableau::bound() {
    reduced_ = gains_;
    double total = 0;
    for (std::size_t p = 0; p < columns_; ++p) {
        const double price = slopes_[p];
        if (std::cmp_less(nonbasic_[p], columns_) || price == 0) continue;
        const Range range = variables_[nonbasic_[p]].range;
        total += price * (price > 0 ? range.high : range.low);
        const std::size_t index = nonbasic_[p] - columns_;
        for (std::size_t t = term_starts_[index]; t < term_starts_[index + 1]; ++t) {
            reduced_[terms_[t].column] -= price * terms_[t].factor;
        }
    }
    for (std::size_t c = 0; c < columns_; ++c) {
        total += reduced_[c] * (reduced_[c] > 0 ? variables_[c].range.high : variables_[c].range.low);
    }
    return total;
}

}  // namespace ambuplan::detail
