#pragma once

#include <concepts>
#include <functional>
#include <initializer_list>
#include <type_traits>
#include <vector>

#include <invar/field/number.hpp>
#include <invar/linear/matrix.hpp>

// Matrices as people write them down.
namespace invar {
namespace detail {

/// An entry that waits for its field. It takes any type, so that a wrong one meets a message.
template <Field F>
struct WrittenEntry {
  template <class S>
  WrittenEntry(const S& s) {
    static_assert(!std::floating_point<S>,
                  "invar is exact: write Rational{1, 2} for 0.5, and square_root(k, 2) for a root");
    static_assert(std::floating_point<S> || RationalNumber<S> || std::same_as<S, FieldNumber<F>> ||
                      std::same_as<S, Element<F>>,
                  "an entry must be an integer, a Rational, or a number of the matrix's own field");
    if constexpr (RationalNumber<S>) {
      in = [s](const F& k) { return element_of(k, s); };
    } else if constexpr (std::same_as<S, FieldNumber<F>>) {
      in = [s](const F& k) {
        check_same_field(s.field(), k, "an entry is");
        return s.value();
      };
    } else if constexpr (std::same_as<S, Element<F>>) {
      in = [s](const F& /*k*/) { return s; };
    }
  }

  std::function<Element<F>(const F&)> in;
};

}  // namespace detail

/// The matrix with these rows, as matrix(k, {{i, 0}, {0, -i}}). An entry is an integer, a Rational,
/// a FieldNumber or an element.
/// @throws InputError if the rows differ in length, or the field lacks an entry.
template <Field F>
[[nodiscard]] MatrixOver<F> matrix(
    const F& k,
    std::initializer_list<std::initializer_list<detail::WrittenEntry<std::type_identity_t<F>>>>
        rows) {
  MatrixOver<F> result(0, rows.size() == 0 ? 0 : rows.begin()->size());
  for (const auto& row : rows) {
    std::vector<Element<F>> elements;
    for (const detail::WrittenEntry<F>& entry : row) elements.push_back(entry.in(k));
    result.append_row(elements);
  }
  return result;
}

}  // namespace invar
