#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <optional>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include <invar/group/representation.hpp>
#include <invar/series/detail/molien_sum.hpp>

// Counting invariants in the tensor and exterior algebras of the variables.
// Source: T. Bayer, "Algorithmic Aspects of Invariant Theory", section 4.2.
namespace invar {

namespace detail {

/// The sum of weight exp(trace t), over the order.
struct TraceSum {
  NumberField field;
  std::map<Element<NumberField>, Element<NumberField>> weights;
  Integer order;
};

}  // namespace detail

/// The sum of dimension(d) t^d/d!, which is a combination of the exp(trace t).
class TensorSeries {
 public:
  /// For the library's own constructions.
  explicit TensorSeries(detail::TraceSum sum)
      : k_{std::move(sum.field)}, weights_{std::move(sum.weights)}, order_{std::move(sum.order)} {
    std::erase_if(weights_, [](const auto& term) { return term.second.empty(); });
  }

  /// The dimensions, from degree 0. @throws LimitError beyond limits::series_terms.
  [[nodiscard]] std::vector<Integer> coefficients(std::size_t count, const Run& run = {}) const {
    detail::check_limit("the number of terms", count, limits::series_terms);
    run.reserve(4.0 * static_cast<double>(count) * static_cast<double>(count),
                "ask for fewer terms");
    std::map<Number, Number> terms = weights_;
    std::vector<Integer> dimensions;
    while (dimensions.size() < count) {
      run.check();
      Number sum;
      for (auto& [trace, term] : terms) sum = k_.add(sum, std::exchange(term, k_.mul(term, trace)));
      dimensions.push_back(sum.empty() ? Integer{0} : numerator(sum[0]) / order_);
    }
    return dimensions;
  }

  /// As "(2 + 3*exp(t) + exp(3*t))/6". A root of unity is written exp(2*pi*I/n).
  [[nodiscard]] std::string to_string() const {
    const std::string root =
        k_.conductor() == 4 ? "I" : "exp(2*pi*I/" + std::to_string(k_.conductor()) + ")";
    const detail::Univariate<Rationals> ring;
    std::string sum;
    for (const auto& [trace, weight] : weights_) {
      std::string exponent;
      detail::append_term(exponent, ring.to_string(trace, root), "t");
      detail::append_term(sum, ring.to_string(weight, root),
                          trace.empty() ? "" : "exp(" + exponent + ")");
    }
    if (sum.empty()) return "0";
    return order_ == 1 ? sum : "(" + sum + ")/" + order_.str();
  }
  friend std::ostream& operator<<(std::ostream& out, const TensorSeries& series) {
    return out << series.to_string();
  }

 private:
  using Number = Element<NumberField>;

  NumberField k_;
  std::map<Number, Number> weights_;
  Integer order_;
};

namespace detail {

/// The eigenvalues of each class on the variables, and then the value of the character.
template <Field F>
Spectra spectra_with_character(const F& k, const AnyFiniteGroup<F>& group,
                               const std::optional<Character<F>>& character, const Run& run) {
  const std::size_t n = variable_count(group);
  if (character)
    return spectra_of(with_target(k, group, character_target(k, *character), run),
                      {iota(n), iota(1, n)}, run);
  Spectra result = spectra_of(group, {iota(n)}, run);
  for (auto& entry : result.classes) entry.first.push_back({0});
  return result;
}

/// A sum of powers of zeta(exponent), in a cyclotomic field that holds each of them.
inline Element<NumberField> sum_of_roots(const NumberField& k, const Indices& powers,
                                         std::uint64_t exponent) {
  std::vector<Rational> sum(k.conductor());
  for (const std::uint32_t a : powers) sum[a / (exponent / k.conductor())] += 1;
  const Univariate<Rationals> ring;
  return ring.remainder(ring.trimmed(std::move(sum)), k.modulus());
}

inline TensorSeries tensor_average(const Spectra& spectra, const Integer& order, const Run& run) {
  // Most traces are whole numbers, and only the others decide on the field.
  std::uint64_t conductor = 1;
  std::vector<Element<NumberField>> sums;
  for (const auto& entry : spectra.classes)
    for (const Indices& part : entry.first) {
      run.check();
      std::uint64_t step = spectra.exponent;
      for (const std::uint32_t a : part) step = std::gcd<std::uint64_t>(step, a);
      const NumberField own = NumberField::cyclotomic(spectra.exponent / step);
      sums.push_back(sum_of_roots(own, part, spectra.exponent));
      if (sums.back().size() > 1) conductor = std::lcm(conductor, own.conductor());
    }
  const NumberField k = NumberField::cyclotomic(conductor);
  std::map<Element<NumberField>, Element<NumberField>> weights;
  for (std::size_t c = 0; c < spectra.classes.size(); ++c) {
    run.check();
    const auto& [parts, count] = spectra.classes[c];
    for (std::size_t b = 0; b < 2; ++b)
      if (sums[2 * c + b].size() > 1) sums[2 * c + b] = sum_of_roots(k, parts[b], spectra.exponent);
    Element<NumberField>& weight = weights[sums[2 * c]];
    weight = k.add(weight, k.mul(sums[2 * c + 1], k.from_integer(count)));
  }
  return TensorSeries{{k, std::move(weights), order}};
}

inline TensorSeries tensor_average(const PermutationGroup& group, const Run& run) {
  const NumberField k = NumberField::cyclotomic(1);
  std::map<Element<NumberField>, Element<NumberField>> weights;
  for (const auto& [type, count] : cycle_index(group, {iota(group.variable_count())}, run)) {
    Element<NumberField>& weight =
        weights[k.from_int(std::count(type[0].begin(), type[0].end(), 1))];
    weight = k.add(weight, k.from_integer(count));
  }
  return TensorSeries{{k, std::move(weights), group.order()}};
}

inline std::vector<Integer> exterior_average(const Spectra& spectra, std::size_t n,
                                             const Integer& order, const Run& run) {
  const auto term = [n](const PrimeField<>& k, std::uint64_t zeta,
                        const std::vector<Indices>& parts) {
    std::vector<std::uint64_t> c(n + 1);
    c[0] = trace_of(k, zeta, parts[1]);
    for (const std::uint32_t a : parts[0]) {
      const std::uint64_t root = power(k, zeta, a);
      for (std::size_t i = n; i > 0; --i) c[i] = k.add(c[i], k.mul(root, c[i - 1]));
    }
    return c;
  };
  return class_average(spectra, order, Integer{1} << n, term, run);
}

/// A cycle of length l gives the factor 1 - (-t)^l.
inline std::vector<Integer> exterior_average(const PermutationGroup& group, const Run& run) {
  const std::size_t n = group.variable_count();
  std::vector<Integer> sum(n + 1);
  for (const auto& [type, count] : cycle_index(group, {iota(n)}, run)) {
    std::vector<Integer> term(n + 1);
    term[0] = count;
    for (const std::uint32_t length : type[0]) {
      run.check();
      for (std::size_t i = n; i >= length; --i)
        term[i] += length % 2 == 0 ? -term[i - length] : term[i - length];
    }
    for (std::size_t i = 0; i <= n; ++i) sum[i] += term[i];
  }
  for (Integer& c : sum) c /= group.order();
  return sum;
}

}  // namespace detail

/// The invariants, or those relative to a character, among the polynomials in variables that do not
/// commute: degree d has the average of chi(g) trace(g)^d.
/// @throws InputError if the character is none, and in the modular case, except for permutations
/// without a character.
template <Field F, FiniteGroup<F> G>
[[nodiscard]] TensorSeries tensor_series(const F& k, const G& group,
                                         const std::optional<Character<F>>& character = {},
                                         const Run& run = {}) {
  const AnyFiniteGroup<F> own = detail::own_group(k, group, run);
  if (own.index() == 0 && !character) return detail::tensor_average(std::get<0>(own), run);
  detail::check_non_modular(k, order(own), "the series of the tensor algebra");
  return detail::tensor_average(detail::spectra_with_character(k, own, character, run), order(own),
                                run);
}

/// The same for variables that anticommute: the average of chi(g) det(1 + t g), a polynomial.
/// @throws InputError if the character is none, and in the modular case.
template <Field F, FiniteGroup<F> G>
[[nodiscard]] RationalSeries exterior_series(const F& k, const G& group,
                                             const std::optional<Character<F>>& character = {},
                                             const Run& run = {}) {
  const AnyFiniteGroup<F> own = detail::own_group(k, group, run);
  detail::check_non_modular(k, order(own), "the series of the exterior algebra");
  if (own.index() == 0 && !character)
    return {detail::exterior_average(std::get<0>(own), run), std::vector<std::int64_t>{}};
  return {detail::exterior_average(detail::spectra_with_character(k, own, character, run),
                                   variable_count(own), order(own), run),
          std::vector<std::int64_t>{}};
}

/// Whether the invariants of the tensor algebra are finitely generated. That is so exactly if all
/// elements are scalar: Bayer's theorem 24 for abelian groups, and in general a theorem of Dicks
/// and Formanek, and of Kharchenko.
template <Field F, FiniteGroup<F> G>
[[nodiscard]] bool tensor_invariants_finitely_generated(const F& k, const G& group,
                                                        const Run& run = {}) {
  const AnyFiniteGroup<F> own = detail::own_group(k, group, run);
  if (own.index() == 0) return order(own) == 1;
  for (const MatrixOver<F>& g : std::get<1>(own).generators())
    for (std::size_t i = 0; i < g.rows(); ++i)
      for (std::size_t j = 0; j < g.cols(); ++j)
        if (g(i, j) != (i == j ? g(0, 0) : Element<F>{})) return false;
  return true;
}

}  // namespace invar
