#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/poly/gcd.hpp>
#include <invar/poly/polynomial.hpp>

// Fields of rational functions in parameters.
namespace invar {

template <Field Base>
class RationalFunctions;

namespace detail {

/// The field for use under a run, which must outlive it. One operation on rational functions can
/// take long, so that field gets a copy which the run can stop.
template <Field F>
const F& stoppable(const F& k, const Run& /*run*/) {
  return k;
}
template <Field Base>
RationalFunctions<Base> stoppable(const RationalFunctions<Base>& k, const Run& run);

}  // namespace detail

/// The field of fractions of polynomials in named parameters, such as Q(c) or GF(7)(a, b). A result
/// over it holds for all values of the parameters outside some hypersurface.
template <Field Base>
class RationalFunctions {
 public:
  /// A polynomial in the parameters.
  using polynomial_type = Polynomial<DynamicRing<Base>>;

  /// A fraction in lowest terms with a monic denominator. Copies share their data.
  class Fraction {
   public:
    /// The number of terms above and below the line.
    [[nodiscard]] std::size_t size() const { return parts_ ? above().size() + below().size() : 0; }
    friend bool operator==(const Fraction& a, const Fraction& b) {
      return a.parts_ == b.parts_ || (a.parts_ && b.parts_ && *a.parts_ == *b.parts_);
    }

   private:
    friend RationalFunctions;
    [[nodiscard]] const polynomial_type& above() const { return parts_->first; }
    [[nodiscard]] const polynomial_type& below() const { return parts_->second; }
    std::shared_ptr<const std::pair<polynomial_type, polynomial_type>> parts_;  ///< None for zero.
  };
  using value_type = Fraction;

  /// @throws InputError if a name repeats.
  explicit RationalFunctions(std::vector<std::string> parameters, Base base = Base{})
      : ring_{std::move(parameters), std::move(base), Lex{}} {}

  /// The field of the coefficients.
  [[nodiscard]] const Base& base() const { return ring_.field(); }
  /// Their names.
  [[nodiscard]] const std::vector<std::string>& parameters() const { return ring_.names(); }
  /// The ring of numerators and denominators.
  [[nodiscard]] const DynamicRing<Base>& ring() const { return ring_; }
  [[nodiscard]] std::uint64_t characteristic() const { return base().characteristic(); }

  /// Counts from 0. @throws InputError if there is no such parameter.
  [[nodiscard]] Fraction parameter(std::size_t index) const {
    return from_polynomial(ring_.variable(index));
  }
  /// The parameter of that name, if there is one.
  [[nodiscard]] std::optional<Fraction> constant(const std::string& name) const {
    for (std::size_t i = 0; i < parameters().size(); ++i)
      if (parameters()[i] == name) return parameter(i);
    return {};
  }
  /// @throws InputError unless f belongs to ring().
  [[nodiscard]] Fraction from_polynomial(polynomial_type f) const {
    if (f.ring() != ring_) throw InputError{"the polynomial is not one in the parameters"};
    return make(std::move(f), ring_.one());
  }
  [[nodiscard]] Fraction from_int(std::int64_t n) const {
    return from_polynomial(ring_.constant(base().from_int(n)));
  }
  [[nodiscard]] Fraction from_integer(const Integer& n) const {
    return from_polynomial(ring_.constant(invar::from_integer(base(), n)));
  }
  /// In lowest terms, over a monic denominator.
  [[nodiscard]] polynomial_type numerator(const Fraction& a) const {
    return a.parts_ ? a.above() : ring_.zero();
  }
  /// Monic, and coprime to the numerator.
  [[nodiscard]] polynomial_type denominator(const Fraction& a) const {
    return a.parts_ ? a.below() : ring_.one();
  }

  [[nodiscard]] bool is_zero(const Fraction& a) const { return !a.parts_; }
  /// Only a factor that the denominators share can cancel. Source: Henrici (1956).
  [[nodiscard]] Fraction add(const Fraction& a, const Fraction& b) const {
    if (is_zero(a) || is_zero(b)) return is_zero(a) ? b : a;
    polynomial_type of_a = a.below();
    polynomial_type of_b = b.below();
    polynomial_type shared = cancel(of_a, of_b);
    polynomial_type sum = times(a.above(), of_b) + times(b.above(), of_a);
    if (sum.is_zero()) return {};
    cancel(sum, shared);
    return make(std::move(sum), times(times(of_a, of_b), shared));
  }
  [[nodiscard]] Fraction sub(const Fraction& a, const Fraction& b) const {
    return is_zero(b) ? a : add(a, make(-b.above(), b.below()));
  }
  [[nodiscard]] Fraction mul(const Fraction& a, const Fraction& b) const {
    if (is_zero(a) || is_zero(b)) return {};
    auto first = *a.parts_;
    auto second = *b.parts_;
    cancel(first.first, second.second);
    cancel(second.first, first.second);
    return make(times(first.first, second.first), times(first.second, second.second));
  }
  /// @throws InputError for zero.
  [[nodiscard]] Fraction inv(const Fraction& a) const {
    if (is_zero(a)) throw InputError{"division by zero"};
    return make(a.below().scaled(base().inv(a.above().leading_coefficient())), a.above().monic());
  }

  [[nodiscard]] std::string to_string(const Fraction& a) const {
    if (is_zero(a) || a.below().is_constant()) return numerator(a).to_string();
    polynomial_type below = primitive_part(a.below());
    polynomial_type above = a.above().scaled(below.leading_coefficient());
    if constexpr (std::same_as<Base, Rationals>) {
      Integer common = 1;
      for (const auto& term : above.terms())
        common = lcm(common, boost::multiprecision::denominator(term.coefficient));
      above = above * common;
      below = below * common;
    }
    const std::string top = above.to_string();
    const std::string bottom = below.to_string();
    return (detail::is_sum(top) ? "(" + top + ")" : top) + "/" +
           (bottom.find_first_of("*+-") != std::string::npos ? "(" + bottom + ")" : bottom);
  }
  /// As "Q(a, b)".
  [[nodiscard]] std::string name() const {
    return field_name(base()) + "(" + detail::join(parameters(), ", ") + ")";
  }
  friend bool operator==(const RationalFunctions& a, const RationalFunctions& b) {
    return a.ring_ == b.ring_;
  }

 private:
  friend RationalFunctions detail::stoppable<Base>(const RationalFunctions& k, const Run& run);

  [[nodiscard]] const Run& run() const {
    static const Run unlimited;
    return run_ != nullptr ? *run_ : unlimited;
  }

  [[nodiscard]] polynomial_type times(const polynomial_type& f, const polynomial_type& g) const {
    return f.times(g, run());
  }

  static Fraction make(polynomial_type above, polynomial_type below) {
    Fraction a;
    if (!above.is_zero())
      a.parts_ = std::make_shared<const std::pair<polynomial_type, polynomial_type>>(
          std::move(above), std::move(below));
    return a;
  }
  /// Divides both by their gcd, and returns that.
  polynomial_type cancel(polynomial_type& f, polynomial_type& g) const {
    if (f.is_constant() || g.is_constant()) return ring_.one();
    const detail::CommonDivisors<Base> divisors{run()};
    polynomial_type common = divisors.gcd(f, g);
    if (common.is_constant()) return common;
    f = divisors.over(f, common);
    g = divisors.over(g, common);
    return common;
  }

  DynamicRing<Base> ring_;
  const Run* run_ = nullptr;
};

namespace detail {

template <Field Base>
RationalFunctions<Base> stoppable(const RationalFunctions<Base>& k, const Run& run) {
  RationalFunctions<Base> copy = k;
  copy.run_ = &run;
  return copy;
}

template <class F>
inline constexpr bool has_parameters = false;
template <Field Base>
inline constexpr bool has_parameters<RationalFunctions<Base>> = true;
}  // namespace detail

}  // namespace invar
