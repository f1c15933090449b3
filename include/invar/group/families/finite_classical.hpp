#pragma once

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include <invar/field/detail/conway.hpp>
#include <invar/group/matrix_group.hpp>

// The linear and symplectic groups over a finite field.
namespace invar {

/// GL(n), SL(n) and Sp(n), and the subgroups of the upper triangular matrices with ones on the
/// diagonal.
enum class FiniteClassical {
  general_linear,
  special_linear,
  symplectic,
  unipotent,
  unipotent_symplectic
};

/// Over all of k. Sp(n) keeps the form that pairs the variables i and n + 1 - i.
/// @throws InputError if n is 0, or odd for Sp(n).
template <FiniteField F>
[[nodiscard]] MatrixGroup<F> finite_classical_group(const F& k, FiniteClassical kind, std::size_t n,
                                                    const Run& run = {}) {
  const bool symplectic =
      kind == FiniteClassical::symplectic || kind == FiniteClassical::unipotent_symplectic;
  if (n == 0 || (symplectic && n % 2 != 0))
    throw InputError{"the matrices need a positive size, and for Sp an even one"};
  detail::check_limit("the size of a group's matrices", n, limits::coxeter_rank);
  const std::size_t moved =
      kind < FiniteClassical::unipotent ? n : n - 1;  // the orbit fills this space
  if (n > 1 && std::pow(static_cast<double>(k.characteristic()),
                        static_cast<double>(k.degree() * moved)) > limits::orbit)
    detail::throw_limit("the size of an orbit of vectors", limits::orbit);
  const Element<F> primitive = detail::conway_generator(k, k.characteristic(), k.degree());
  std::vector<MatrixOver<F>> generators;
  for (std::size_t i = 0; i < (symplectic ? n / 2 : n - 1); ++i)
    for (std::size_t e = 0; e < k.degree(); ++e) {  // the simple roots, with a basis of the field
      MatrixOver<F> g = identity_matrix(k, n);
      g(i, i + 1) = power(k, primitive, e);
      if (symplectic && 2 * i + 2 < n) g(n - 2 - i, n - 1 - i) = negate(k, g(i, i + 1));
      if (kind < FiniteClassical::unipotent) generators.push_back(transpose(g));
      generators.push_back(std::move(g));
      // Over GF(2) the simple roots do not generate the long ones.
      if (kind == FiniteClassical::unipotent_symplectic && 2 * i + 2 < n)
        generators.emplace_back(identity_matrix(k, n))(i, n - 1 - i) = power(k, primitive, e);
    }
  if (kind == FiniteClassical::general_linear || generators.empty())
    generators.emplace_back(identity_matrix(k, n))(0, 0) =
        kind == FiniteClassical::general_linear ? primitive : k.from_int(1);
  return {k, generators, run};
}

}  // namespace invar
