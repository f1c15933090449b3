#pragma once

#include <compare>
#include <concepts>
#include <cstddef>

#include <invar/poly/monomial.hpp>

// The standard monomial orders.
namespace invar {

/// A total order on monomials that products respect and in which 1 is least. An order that suits
/// only some numbers of variables may offer `void check(std::size_t)`, which rings call.
template <class O>
concept MonomialOrder = std::copyable<O> && requires(const O& order, Exponents a) {
  { order.compare(a, a) } -> std::same_as<std::strong_ordering>;
};

/// The first exponent that differs decides.
struct Lex {
  [[nodiscard]] static constexpr std::strong_ordering compare(Exponents a, Exponents b) {
    for (std::size_t i = 0; i < a.size(); ++i)
      if (a[i] != b[i]) return a[i] <=> b[i];
    return std::strong_ordering::equal;
  }
  friend constexpr bool operator==(Lex, Lex) = default;
};

/// Degree, then Lex.
struct Grlex {
  [[nodiscard]] static constexpr std::strong_ordering compare(Exponents a, Exponents b) {
    const std::strong_ordering degrees = detail::total_degree(a) <=> detail::total_degree(b);
    return std::is_neq(degrees) ? degrees : Lex::compare(a, b);
  }
  friend constexpr bool operator==(Grlex, Grlex) = default;
};

/// Degree; then the last exponent that differs decides, and the smaller one wins.
struct Grevlex {
  [[nodiscard]] static constexpr std::strong_ordering compare(Exponents a, Exponents b) {
    const std::strong_ordering degrees = detail::total_degree(a) <=> detail::total_degree(b);
    if (std::is_neq(degrees)) return degrees;
    for (std::size_t i = a.size(); i-- > 0;)
      if (a[i] != b[i]) return b[i] <=> a[i];
    return std::strong_ordering::equal;
  }
  friend constexpr bool operator==(Grevlex, Grevlex) = default;
};

/// One order on the first `split` variables, then another on the rest. It eliminates the first.
template <MonomialOrder First = Grevlex, MonomialOrder Second = Grevlex>
struct BlockOrder {
  std::size_t split = 0;
  First first = {};
  Second second = {};

  [[nodiscard]] constexpr std::strong_ordering compare(Exponents a, Exponents b) const {
    const std::strong_ordering head = first.compare(a.first(split), b.first(split));
    return std::is_neq(head) ? head : second.compare(a.subspan(split), b.subspan(split));
  }
  void check(std::size_t variables) const {
    if (split > variables) throw InputError{"the first block of the order has too many variables"};
    if constexpr (requires { first.check(split); }) first.check(split);
    if constexpr (requires { second.check(split); }) second.check(variables - split);
  }
  friend constexpr bool operator==(const BlockOrder&, const BlockOrder&) = default;
};

}  // namespace invar
