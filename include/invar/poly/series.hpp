#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include <invar/core/detail/text.hpp>
#include <invar/core/error.hpp>
#include <invar/core/limits.hpp>
#include <invar/core/run.hpp>
#include <invar/field/detail/univariate.hpp>
#include <invar/field/rationals.hpp>
#include <invar/poly/grading.hpp>

// Power series that are rational functions.
namespace invar {

/// A power series N/((1 - t^d1) (1 - t^d2) ...) with an integer polynomial N, in one variable t or
/// several t1, t2, ... It keeps the form that it was given; == compares values.
class RationalSeries {
 public:
  using Numerator = std::map<Multidegree, Integer>;

  /// In one variable; the numerator lists its coefficients from degree 0.
  RationalSeries(const std::vector<Integer>& numerator,
                 const std::vector<std::int64_t>& denominator)
      : RationalSeries{1, sparse(numerator), singletons(denominator)} {}

  /// @throws InputError unless all degrees have `variables` entries, none of them negative, and
  /// each factor of the denominator has a positive one.
  RationalSeries(std::size_t variables, Numerator numerator, std::vector<Multidegree> denominator)
      : variables_{variables},
        numerator_{std::move(numerator)},
        denominator_{std::move(denominator)} {
    std::erase_if(numerator_, [](const auto& term) { return term.second == 0; });
    for (const auto& term : numerator_) check(term.first);
    for (const Multidegree& factor : denominator_) {
      check(factor);
      if (total(factor) == 0) throw InputError{"a factor of the series' denominator is zero"};
    }
    std::sort(denominator_.begin(), denominator_.end(), prints_before);
  }

  [[nodiscard]] std::size_t variable_count() const { return variables_; }
  [[nodiscard]] const Numerator& numerator() const { return numerator_; }
  /// The d of each factor 1 - t^d, ascending.
  [[nodiscard]] const std::vector<Multidegree>& denominator() const { return denominator_; }

  /// The first coefficients, from degree 0. Several variables are all set to t.
  /// @throws LimitError beyond limits::series_terms.
  [[nodiscard]] std::vector<Integer> coefficients(std::size_t count, const Run& run = {}) const {
    detail::check_limit("the number of terms", count, limits::series_terms);
    std::vector<Integer> c(count);
    for (const auto& [degree, value] : numerator_)
      if (total(degree) < count) c[total(degree)] += value;
    for (const Multidegree& factor : denominator_) {
      run.check();
      detail::over_factor(c, total(factor));
    }
    return c;
  }

  /// The nonzero coefficients of all multidegrees whose entries sum to at most `bound`.
  [[nodiscard]] Numerator expansion(std::uint64_t bound, const Run& run = {}) const {
    Numerator c = numerator_;
    std::erase_if(c, [&](const auto& term) { return total(term.first) > bound; });
    for (const Multidegree& factor : denominator_)
      for (auto at = c.begin(); at != c.end(); ++at) {  // new terms land ahead of `at`
        run.check();
        if (total(at->first) + total(factor) <= bound) c[shifted(at->first, factor)] += at->second;
        detail::check_limit("the number of terms", c.size(), limits::series_terms);
      }
    std::erase_if(c, [](const auto& term) { return term.second == 0; });
    return c;
  }

  /// The same series over other factors, or nothing if its numerator would be no polynomial.
  [[nodiscard]] std::optional<RationalSeries> over(const std::vector<Multidegree>& factors) const {
    const RationalSeries wanted{variables_, {}, factors};
    Numerator top = numerator_;
    for (const Multidegree& factor : missing(wanted, *this)) top = times(top, factor);
    for (const Multidegree& factor : missing(*this, wanted))
      if (!divide(top, factor)) return {};
    return RationalSeries{variables_, std::move(top), factors};
  }

  /// The same series without the factors of the denominator that divide the numerator.
  [[nodiscard]] RationalSeries cancelled() const {
    Numerator top = numerator_;
    std::vector<Multidegree> kept;
    for (auto factor = denominator_.rbegin(); factor != denominator_.rend(); ++factor)
      if (!divide(top, *factor)) kept.push_back(*factor);
    return {variables_, std::move(top), std::move(kept)};
  }

  /// @throws InputError if the numbers of variables differ.
  friend RationalSeries operator+(const RationalSeries& a, const RationalSeries& b) {
    return combine(a, b, 1);
  }
  friend RationalSeries operator-(const RationalSeries& a, const RationalSeries& b) {
    return combine(a, b, -1);
  }
  friend bool operator==(const RationalSeries& a, const RationalSeries& b) {
    return a.variables_ == b.variables_ && (a - b).numerator_.empty();
  }

  /// As "(1 + t^4)/((1 - t^2)*(1 - t^4))".
  [[nodiscard]] std::string to_string() const {
    std::vector<Multidegree> degrees;
    for (const auto& term : numerator_) degrees.push_back(term.first);
    std::sort(degrees.begin(), degrees.end(), prints_before);
    std::string top;
    for (const Multidegree& d : degrees) detail::append_term(top, numerator_.at(d).str(), text(d));
    if (top.empty()) return "0";
    std::vector<std::string> factors;
    for (auto at = denominator_.begin(); at != denominator_.end();) {
      const auto count = std::count(at, denominator_.end(), *at);
      factors.push_back(
          detail::power_text("(1 - " + text(*at) + ")", static_cast<std::size_t>(count)));
      at += count;
    }
    if (factors.empty()) return top;
    return (degrees.size() > 1 ? "(" + top + ")" : top) + "/" +
           (factors.size() > 1 ? "(" + detail::join(factors, "*") + ")" : factors[0]);
  }
  friend std::ostream& operator<<(std::ostream& out, const RationalSeries& series) {
    return out << series.to_string();
  }

 private:
  static Numerator sparse(const std::vector<Integer>& dense) {
    Numerator terms;
    for (std::size_t i = 0; i < dense.size(); ++i)
      if (dense[i] != 0) terms.emplace(Multidegree{static_cast<std::int64_t>(i)}, dense[i]);
    return terms;
  }
  static std::vector<Multidegree> singletons(const std::vector<std::int64_t>& degrees) {
    std::vector<Multidegree> factors;
    for (const std::int64_t d : degrees) factors.push_back({d});
    return factors;
  }
  static std::uint64_t total(const Multidegree& degree) {
    std::uint64_t sum = 0;
    for (const std::int64_t d : degree) sum += static_cast<std::uint64_t>(d);
    return sum;
  }
  static bool prints_before(const Multidegree& a, const Multidegree& b) {
    return total(a) != total(b) ? total(a) < total(b) : b < a;
  }
  static Multidegree shifted(Multidegree a, const Multidegree& b) {
    for (std::size_t i = 0; i < a.size(); ++i)
      if (__builtin_add_overflow(a[i], b[i], &a[i]))
        throw LimitError{"a degree of the series does not fit in 63 bits"};
    return a;
  }
  /// The factors of a's denominator that b's lacks.
  static std::vector<Multidegree> missing(const RationalSeries& a, const RationalSeries& b) {
    std::vector<Multidegree> rest;
    std::set_difference(a.denominator_.begin(), a.denominator_.end(), b.denominator_.begin(),
                        b.denominator_.end(), std::back_inserter(rest), prints_before);
    return rest;
  }
  static Numerator times(const Numerator& top, const Multidegree& factor) {
    Numerator product = top;
    for (const auto& [degree, value] : top) product[shifted(degree, factor)] -= value;
    std::erase_if(product, [](const auto& term) { return term.second == 0; });
    return product;
  }
  /// Divides by 1 - t^factor if that leaves no remainder.
  static bool divide(Numerator& top, const Multidegree& factor) {
    std::uint64_t bound = 0;
    for (const auto& term : top) bound = std::max(bound, total(term.first));
    Numerator quotient = top;
    for (auto at = quotient.begin(); at != quotient.end(); ++at) {
      if (at->second == 0) continue;
      if (total(at->first) + total(factor) > bound) return false;
      quotient[shifted(at->first, factor)] += at->second;
      detail::check_limit("the number of terms", quotient.size(), 16 * limits::series_terms);
    }
    std::erase_if(quotient, [](const auto& term) { return term.second == 0; });
    top = std::move(quotient);
    return true;
  }
  static RationalSeries combine(const RationalSeries& a, const RationalSeries& b, int sign) {
    if (a.variables_ != b.variables_) throw InputError{"the series have different variables"};
    std::vector<Multidegree> common = a.denominator_;
    for (const Multidegree& factor : missing(b, a)) common.push_back(factor);
    Numerator top = a.over(common)->numerator_;
    const RationalSeries other = *b.over(common);
    for (const auto& [degree, value] : other.numerator_) top[degree] += sign * value;
    return {a.variables_, std::move(top), std::move(common)};
  }

  void check(const Multidegree& degree) const {
    if (degree.size() != variables_ ||
        std::any_of(degree.begin(), degree.end(), [](std::int64_t d) { return d < 0; }))
      throw InputError{"a degree of a series needs one entry for each variable, none negative"};
  }
  [[nodiscard]] std::string text(const Multidegree& degree) const {
    std::string product;
    for (std::size_t i = 0; i < variables_; ++i)
      detail::append_factor(product,
                            detail::power_text(variables_ == 1 ? "t" : "t" + std::to_string(i + 1),
                                               static_cast<std::uint64_t>(degree[i])));
    return product;
  }

  std::size_t variables_;
  Numerator numerator_;
  std::vector<Multidegree> denominator_;
};

}  // namespace invar
