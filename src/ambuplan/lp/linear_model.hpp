#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <vector>

namespace ambuplan::detail {

inline constexpr double no_limit = std::numeric_limits<double>::infinity();

/// A mixed-integer linear program, always maximised, as plain data that no solver owns.
class LinearModel {
public:
    struct Column {
        double lower = 0;
        double upper = no_limit;
        double objective = 0;
        bool integer = false;
        std::string name;  ///< Needed only for export.
    };

    struct Term {
        int column = 0;
        double coefficient = 1;
    };

    enum class Relation : std::uint8_t { at_most, at_least, equal };

    struct Row {
        Relation relation = Relation::at_most;
        double limit = 0;
        std::string name;
    };

    /// Returns the column's index.
    int add_column(Column column);
    /// No column may appear twice in `terms`.
    void add_row(const std::vector<Term>& terms, Relation relation, double limit, std::string name = {});

    [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
    [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
    [[nodiscard]] std::span<const Term> terms(std::size_t row) const {
        return std::span(terms_).subspan(row_starts_[row], row_starts_[row + 1] - row_starts_[row]);
    }

    [[nodiscard]] double objective_of(std::span<const double> values) const;
    /// Whether the values keep to every bound, row and integrality, within a solver's tolerance.
    [[nodiscard]] bool allows(std::span<const double> values) const;
    /// An upper bound on the objective by weak duality. It is valid for any row prices, also those of an unfinished
    /// solve, and may be infinite.
    [[nodiscard]] double bound_from(std::span<const double> row_prices) const;

private:
    std::vector<Column> columns_;
    std::vector<Row> rows_;
    std::vector<Term> terms_;
    std::vector<std::size_t> row_starts_{0};
};

}  // namespace ambuplan::detail
