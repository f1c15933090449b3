#pragma once

#include <concepts>
#include <cstdint>
#include <utility>
#include <vector>

#include <invar/field/rationals.hpp>
#include <invar/groebner/detail/monomial_table.hpp>

// Accumulators for the terms of a reduction.
namespace invar::detail {

/// About how many words an element takes.
template <class E>
std::uint64_t element_size(const E& a) {
  if constexpr (std::same_as<E, Rational>) {
    return mpz_size(mpq_numref(a.backend().data())) + mpz_size(mpq_denref(a.backend().data()));
  } else if constexpr (std::same_as<E, std::vector<Rational>>) {
    std::uint64_t sum = 0;
    for (const Rational& c : a) sum += element_size(c);
    return sum;
  } else if constexpr (requires { std::uint64_t{a.size()}; }) {
    return a.size();
  } else {
    return 1;
  }
}

/// The coefficients of a polynomial under division.
template <Field F>
class TermSums {
 public:
  using E = Element<F>;
  explicit TermSums(const F& k) : k_{k} {}

  std::uint32_t new_place() {
    values_.emplace_back();
    return static_cast<std::uint32_t>(values_.size() - 1);
  }
  /// Subtracts a multiple of the last coefficients from the places. A key other than no_index
  /// always comes with the same coefficients.
  void subtract(const E& scale, const std::vector<E>& coefficients, std::uint32_t /*key*/,
                const std::vector<std::uint32_t>& places) {
    const E* c = coefficients.data() + (coefficients.size() - places.size());
    for (const std::uint32_t i : places) values_[i] = k_.sub(values_[i], k_.mul(scale, *c++));
  }
  E take(std::uint32_t place) { return std::exchange(values_[place], E{}); }
  /// Tells that all places are empty.
  void restart() {}

 private:
  const F& k_;
  std::vector<E> values_;
};

/// Over Q they are integers over one denominator, so a step costs one gcd and not one for each
/// term.
template <>
class TermSums<Rationals> {
 public:
  explicit TermSums(const Rationals& /*k*/) {}

  std::uint32_t new_place() {
    values_.emplace_back();
    return static_cast<std::uint32_t>(values_.size() - 1);
  }
  void subtract(const Rational& scale, const std::vector<Rational>& coefficients, std::uint32_t key,
                const std::vector<std::uint32_t>& places) {
    if (places.empty()) return;
    Integral fresh;
    if (key != no_index && key >= integral_.size()) integral_.resize(key + 1);
    Integral& form = key != no_index ? integral_[key] : fresh;
    if (form.above.empty()) {
      for (const Rational& c : coefficients) form.below = lcm(form.below, denominator(c));
      for (const Rational& c : coefficients)
        form.above.push_back(numerator(c) * (form.below / denominator(c)));
    }
    const Rational factor = scale * below_ / form.below;
    if (const Integer more = denominator(factor); more != 1) {
      below_ *= more;
      for (Integer& value : values_)
        if (!value.is_zero()) value *= more;
    }
    const Integer* c = form.above.data() + (form.above.size() - places.size());
    for (const std::uint32_t i : places)
      mpz_submul(values_[i].backend().data(), mpq_numref(factor.backend().data()),
                 (c++)->backend().data());
  }
  Rational take(std::uint32_t place) {
    if (values_[place].is_zero()) return {};
    Rational value = Rational{values_[place]} / below_;
    values_[place] = 0;
    return value;
  }
  void restart() { below_ = 1; }

 private:
  struct Integral {
    std::vector<Integer> above;
    Integer below = 1;
  };
  std::vector<Integer> values_;
  Integer below_ = 1;
  std::vector<Integral> integral_;
};

}  // namespace invar::detail
