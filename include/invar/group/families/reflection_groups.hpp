#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include <invar/group/crystal/detail/point_symbols.hpp>
#include <invar/group/symmetry.hpp>

// The finite groups that reflections generate. Source of the numbering and of the root systems:
// Lehrer and Taylor, "Unitary Reflection Groups" (2009).
namespace invar {
namespace detail {

inline Symmetry abstract_symmetry(std::string name, std::vector<ExactMatrix> generators) {
  return Symmetry{{std::move(name), std::move(generators)}};
}

/// e_i - factor e_j.
inline ExactVector difference_root(std::size_t n, std::size_t i, std::size_t j,
                                   const Cyclotomic& factor = 1) {
  ExactVector root(n);
  root[i] = 1;
  root[j] = -factor;
  return root;
}

inline std::vector<ExactMatrix> monomial_reflections(std::int64_t m, std::int64_t p,
                                                     std::size_t n) {
  std::vector<ExactMatrix> list;
  for (std::size_t i = 0; i + 1 < n; ++i) list.push_back(reflection(difference_root(n, i, i + 1)));
  if (p > 1 && n > 1) list.push_back(reflection(difference_root(n, 0, 1, unit_root(m))));
  if (p < m || list.empty()) list.emplace_back(exact_identity(n))(0, 0) = unit_root(m, p);
  return list;
}

/// The unit quaternion a + b i + c j + d k.
inline ExactMatrix quaternion(const Cyclotomic& a, const Cyclotomic& b, const Cyclotomic& c,
                              const Cyclotomic& d) {
  const Cyclotomic i = unit_root(4);
  return exact_rows({{a + b * i, c + d * i}, {d * i - c, a - b * i}});
}

/// Quaternions of the orders 4, 6 and 2 n that generate the binary polyhedral group, for n from 3
/// to 5.
inline std::vector<ExactMatrix> binary_triangle(std::int64_t n) {
  const Cyclotomic half = fraction(1, 2);
  const Cyclotomic root = Cyclotomic::square_root(Rational{1, 2});
  const ExactMatrix t = quaternion(half, half, half, half);
  const ExactMatrix u = n == 3 ? quaternion(half, half, half, -half)
                        : n == 4
                            ? quaternion(root, root, 0, 0)
                            : quaternion(golden_ratio() / 2, (golden_ratio() - 1) / 2, half, 0);
  return {times(t, u), t, u};
}

/// The groups 4 to 22, whose reflections are roots of unity times those quaternions.
inline std::vector<ExactMatrix> plane_reflections(std::size_t number) {
  const std::int64_t n = number <= 7 ? 3 : number <= 15 ? 4 : 5;
  const std::vector<ExactMatrix> q = binary_triangle(n);
  const ExactMatrix s = times(unit_root(4), q[0]);
  const ExactMatrix t = times(unit_root(6), q[1]);
  const ExactMatrix u = times(unit_root(2 * n), q[2]);
  std::vector<ExactMatrix> three{s, conjugated(s, t), conjugated(s, times(t, t))};
  if (number == 4 || number == 20) return {t, conjugated(t, s)};
  if (number == 5 || number == 10 || number == 18) return {t, u};
  if (number == 6 || number == 14 || number == 21) return {s, t};
  if (number == 8 || number == 16) return {u, conjugated(u, s)};
  if (number == 9 || number == 17) return {s, u};
  if (number == 12 || number == 22) return three;
  if (number == 13) return {s, three[1], times(u, u)};
  return {s, t, number == 15 ? times(u, u) : u};
}

/// On the coordinates of the simple roots, for a diagram with single bonds.
inline std::vector<ExactMatrix> simple_reflections(
    std::size_t n, const std::vector<std::pair<std::size_t, std::size_t>>& bonds) {
  std::vector<ExactMatrix> list(n, exact_identity(n));
  for (std::size_t i = 0; i < n; ++i) list[i](i, i) = -1;
  for (const auto& [i, j] : bonds) list[i](i, j) = list[j](j, i) = 1;
  return list;
}

inline std::vector<ExactMatrix> reflections_in(const std::vector<ExactVector>& roots,
                                               const Cyclotomic& eigenvalue = -1) {
  std::vector<ExactMatrix> list;
  for (const ExactVector& root : roots) list.push_back(reflection(root, eigenvalue));
  return list;
}

/// G(m, p, n) with the reflection in (1, ..., 1).
inline std::vector<ExactMatrix> with_diagonal_root(std::int64_t m, std::int64_t p, std::size_t n) {
  std::vector<ExactMatrix> list = monomial_reflections(m, p, n);
  list.push_back(reflection(ExactVector(n, 1)));
  return list;
}

/// The groups 24 to 34 that are not real.
inline std::vector<ExactMatrix> complex_reflections(std::size_t number) {
  const Cyclotomic tau = golden_ratio();
  if (number == 24)
    return reflections_in({{0, 1, 0}, {0, 1, -1}, {1, 1, (Cyclotomic::square_root(-7) - 1) / 2}});
  if (number == 25) return reflections_in({{0, 0, 1}, {1, 1, 1}, {0, 1, 0}}, unit_root(3));
  if (number == 26)
    return {reflection({0, 1, -1}), reflection({0, 0, 1}, unit_root(3)),
            reflection({1, 1, 1}, unit_root(3))};
  if (number == 27)
    return reflections_in({{1, 0, 0}, {tau, tau - 1, 1}, {0, 0, 1}, {0, 1, unit_root(3)}});
  if (number == 32)
    return reflections_in({{0, 0, 1, 0}, {1, 1, 1, 0}, {0, 1, 0, 0}, {1, -1, 0, -1}}, unit_root(3));
  if (number != 33)
    return with_diagonal_root(number == 34 ? 3 : 4,
                              number == 34   ? 3
                              : number == 29 ? 4
                                             : 2,
                              number == 34 ? 6 : 4);
  std::vector<ExactMatrix> list;  // that of 34 on the vectors whose last two coordinates agree
  for (const ExactMatrix& g : monomial_reflections(3, 3, 4))
    list.push_back(block_sum(g, exact_identity(1)));
  list.push_back(reflection(ExactVector(5, 1), -1, {1, 1, 1, 1, 2}));
  return list;
}

}  // namespace detail

/// G(m, p, n): the monomial matrices of size n whose entries are m-th roots of unity, with a
/// product that is an (m/p)-th one. @throws InputError unless p divides m.
[[nodiscard]] inline Symmetry imprimitive_reflection_group(std::size_t m, std::size_t p,
                                                           std::size_t n) {
  if (m == 0 || p == 0 || n == 0 || m % p != 0)
    throw InputError{"G(m, p, n) needs positive numbers, of which p divides m"};
  detail::check_limit("the order of a root of unity", m, limits::root_order);
  detail::check_limit("the rank of a reflection group", n, limits::coxeter_rank);
  return detail::abstract_symmetry(
      "G(" + std::to_string(m) + "," + std::to_string(p) + "," + std::to_string(n) + ")",
      detail::monomial_reflections(static_cast<std::int64_t>(m), static_cast<std::int64_t>(p), n));
}

/// The type is one of the letters A to I, and for I the number is the m of I2(m). The types A, E
/// and G act on the coordinates of the simple roots, and the others by orthogonal matrices.
/// @throws InputError if there is no such group.
[[nodiscard]] inline Symmetry coxeter_group(char type, std::size_t n) {
  using detail::exact_rows;
  detail::check_limit("the rank of a reflection group", n,
                      type == 'I' ? limits::axis_order : limits::coxeter_rank);
  const Cyclotomic tau = detail::golden_ratio();
  std::vector<std::pair<std::size_t, std::size_t>> bonds;
  for (std::size_t i = 0; i + 1 < n; ++i)
    bonds.emplace_back(type == 'E' && i < 2 ? std::pair{i, i + 2} : std::pair{i, i + 1});
  std::vector<detail::ExactMatrix> list;
  if ((type == 'A' && n >= 1) || (type == 'E' && n >= 6 && n <= 8))
    list = detail::simple_reflections(n, bonds);
  if ((type == 'B' || type == 'C') && n >= 1) list = detail::monomial_reflections(2, 1, n);
  if (type == 'D' && n >= 2) list = detail::monomial_reflections(2, 2, n);
  if (type == 'F' && n == 4)
    list = detail::reflections_in({{0, 1, -1, 0}, {0, 0, 1, -1}, {0, 0, 0, 1}, {1, -1, -1, -1}});
  if (type == 'G' && n == 2) list = {exact_rows({{-1, 3}, {0, 1}}), exact_rows({{1, 0}, {1, -1}})};
  if (type == 'H' && n == 3)
    list = detail::reflections_in({{1, 0, 0}, {tau, tau - 1, 1}, {0, 0, 1}});
  if (type == 'H' && n == 4)
    list = detail::reflections_in(
        {{1, 0, 0, 0}, {tau, tau - 1, 1, 0}, {0, 0, 1, 0}, {0, tau, 1, tau - 1}});
  if (type == 'I' && n >= 2) {
    const detail::ExactMatrix m = detail::half_turn_across(static_cast<std::int64_t>(n));
    list = {detail::exact_diagonal({1, -1}), exact_rows({{m(0, 0), m(0, 1)}, {m(1, 0), m(1, 1)}})};
  }
  const std::string name = type == 'I' ? "I2(" + std::to_string(n) + ")" : type + std::to_string(n);
  if (list.empty())
    throw InputError{"there is no Coxeter group " + name +
                     "; there are An, Bn, Cn, Dn, E6, E7, E8, F4, G2, H3, H4 and I2(m)"};
  return detail::abstract_symmetry("Coxeter(" + name + ")", std::move(list));
}

/// The exceptional groups of Shephard and Todd's list. @throws InputError unless the number is from
/// 4 to 37.
[[nodiscard]] inline Symmetry shephard_todd_group(std::size_t number) {
  if (number < 4 || number > 37)
    throw InputError{
        "Shephard and Todd's exceptional groups have the numbers 4 to 37; their families 1 to 3 "
        "are Weyl(An), G(m,p,n) and G(m,1,1)"};
  const std::string name = "ST(" + std::to_string(number) + ")";
  if (number == 23 || number == 30)
    return detail::abstract_symmetry(name, coxeter_group('H', number == 23 ? 3 : 4).generators());
  if (number == 28 || number >= 35)
    return detail::abstract_symmetry(
        name, coxeter_group(number == 28 ? 'F' : 'E', number == 28 ? 4 : number - 29).generators());
  return detail::abstract_symmetry(
      name, number <= 22 ? detail::plane_reflections(number) : detail::complex_reflections(number));
}

}  // namespace invar
