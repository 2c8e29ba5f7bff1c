#include "ambuplan/lp/linear_model.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ambuplan::detail {

int LinearModel::add_column(Column column) {
    columns_.push_back(std::move(column));
    return static_cast<int>(columns_.size()) - 1;
}

void LinearModel::add_row(const std::vector<Term>& terms, Relation relation, double limit, std::string name) {
    rows_.push_back({relation, limit, std::move(name)});
    terms_.insert(terms_.end(), terms.begin(), terms.end());
    row_starts_.push_back(terms_.size());
}

double LinearModel::objective_of(std::span<const double> values) const {
    double objective = 0;
    for (std::size_t c = 0; c < columns_.size(); ++c) objective += columns_[c].objective * values[c];
    return objective;
}

bool LinearModel::allows(std::span<const double> values) const {
    constexpr double tolerance = 1e-5;
    if (values.size() != columns_.size()) return false;
    for (std::size_t c = 0; c < columns_.size(); ++c) {
        const Column& column = columns_[c];
        if (!(values[c] >= column.lower - tolerance && values[c] <= column.upper + tolerance)) return false;
        if (column.integer && std::abs(values[c] - std::round(values[c])) > tolerance) return false;
    }
    for (std::size_t r = 0; r < rows_.size(); ++r) {
        double excess = -rows_[r].limit;
        double slack = tolerance;
        for (const Term& term : terms(r)) {
            excess += term.coefficient * values[term.column];
            slack = std::max(slack, tolerance * std::abs(term.coefficient));
        }
        if (rows_[r].relation != Relation::at_least && excess > slack) return false;
        if (rows_[r].relation != Relation::at_most && excess < -slack) return false;
    }
    return true;
}

double LinearModel::bound_from(std::span<const double> row_prices) const {
    std::vector<double> profit(columns_.size());
    for (std::size_t c = 0; c < columns_.size(); ++c) profit[c] = columns_[c].objective;
    double bound = 0;
    for (std::size_t r = 0; r < rows_.size(); ++r) {
        double price = row_prices[r];
        if (rows_[r].relation == Relation::at_most) price = std::max(price, 0.0);
        if (rows_[r].relation == Relation::at_least) price = std::min(price, 0.0);
        if (price == 0) continue;
        bound += price * rows_[r].limit;
        for (const Term& term : terms(r)) profit[term.column] -= price * term.coefficient;
    }
    for (std::size_t c = 0; c < columns_.size(); ++c) {
        if (profit[c] != 0) bound += profit[c] * (profit[c] > 0 ? columns_[c].upper : columns_[c].lower);
    }
    return std::isfinite(bound) ? bound : no_limit;
}

}  // namespace ambuplan::detail
