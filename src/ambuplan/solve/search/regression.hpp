#pragma once

#include <span>
#include <vector>

namespace ambuplan::detail {

/// A linear model fitted by weighted least squares to a stream of samples, the recent ones counting most.
class Regression {
public:
    /// A coefficient stays near its prior while its feature is rarely seen, or is small beside the first.
    explicit Regression(std::span<const double> priors)
        : priors_(priors.begin(), priors.end()),
          products_(priors.size() * priors.size()),
          moments_(priors.size()),
          coefficients_(priors_) {}

    void add(std::span<const double> features, double outcome, double weight);
    /// Moves the coefficients towards the best fit, and forgets a little of the samples so far.
    void refit();

    [[nodiscard]] const std::vector<double>& coefficients() const { return coefficients_; }

private:
    std::vector<double> priors_;
    std::vector<double> products_;  ///< The normal equations' matrix, row by row.
    std::vector<double> moments_;   ///< Their right-hand side.
    std::vector<double> coefficients_;
};

}  // namespace ambuplan::detail
