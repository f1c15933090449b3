#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include <invar/group/families/reflection_groups.hpp>

// The finite subgroups of SL(2), the primitive ones of SL(3), and the Clifford groups of coding
// theory.
namespace invar {

/// The subgroups of SL(2) by their types: A has the order n + 1, D the order 4 (n - 2), and E6, E7
/// and E8 are the binary tetrahedral, octahedral and icosahedral groups. @throws InputError if
/// there is none.
[[nodiscard]] inline Symmetry kleinian_group(char type, std::size_t n) {
  detail::check_limit("the order of a root of unity", n, limits::root_order);
  const std::string name = "Kleinian(" + (type + std::to_string(n)) + ")";
  const auto turn = [](std::size_t order) {
    const auto m = static_cast<std::int64_t>(order);
    return detail::exact_diagonal({detail::unit_root(m), detail::unit_root(m, -1)});
  };
  if (type == 'A') return detail::abstract_symmetry(name, {turn(n + 1)});
  if (type == 'D' && n >= 3)
    return detail::abstract_symmetry(name, {turn(2 * (n - 2)), detail::quaternion(0, 0, 1, 0)});
  if (type != 'E' || n < 6 || n > 8)
    throw InputError{"there is no " + name + "; the types are An, Dn, E6, E7 and E8"};
  const std::vector<detail::ExactMatrix> q =
      detail::binary_triangle(static_cast<std::int64_t>(n) - 3);
  return detail::abstract_symmetry(name, {q[1], q[2]});
}

/// The primitive subgroup of SL(3) of this order: 60, 168 (Klein's), their products 180 and 504
/// with the centre, 108, 216 and 648 (the Hessian group), or 1080 (Valentiner's). @throws
/// InputError for any other.
[[nodiscard]] inline Symmetry primitive_sl3_group(std::size_t order) {
  using namespace detail;
  const Cyclotomic w = unit_root(3);
  const ExactMatrix cycle = exact_rows({{0, 1, 0}, {0, 0, 1}, {1, 0, 0}});
  std::vector<ExactMatrix> list;
  if (order == 108 || order == 216 || order == 648) {
    const ExactMatrix fourier = times(1 / Cyclotomic::square_root(-3),
                                      exact_rows({{1, 1, 1}, {1, w, w * w}, {1, w * w, w}}));
    const ExactMatrix twist = times(unit_root(9, 2), exact_diagonal({1, 1, w}));
    list = {exact_diagonal({1, w, w * w}), cycle, fourier};
    if (order != 108) list.push_back(order == 648 ? twist : conjugated(fourier, twist));
  } else if (order == 168 || order == 504) {
    const auto entry = [](std::int64_t j) {
      return (unit_root(7, -j) - unit_root(7, j)) / Cyclotomic::square_root(-7);
    };
    list = {exact_diagonal({unit_root(7, 4), unit_root(7, 2), unit_root(7)}), cycle,
            exact_rows({{entry(1), entry(2), entry(4)},
                        {entry(2), entry(4), entry(1)},
                        {entry(4), entry(1), entry(2)}})};
  } else if (order == 60 || order == 180 || order == 1080) {
    for (const ExactMatrix& g :
         std::vector{shephard_todd_group(order == 1080 ? 27 : 23).generators()})
      list.push_back(times(-1, g));
  } else {
    throw InputError{
        "the primitive subgroups of SL(3) have the orders 60, 108, 168, 180, 216, 504, 648 and "
        "1080"};
  }
  if (order == 180 || order == 504) list.push_back(times(w, exact_identity(3)));
  return abstract_symmetry("Sigma(" + std::to_string(order) + ")", std::move(list));
}

/// The real or complex Clifford group on 2^m variables, whose invariants the weight enumerators of
/// genus m of the self-dual, or doubly even self-dual, binary codes span. Source: Nebe, Rains and
/// Sloane (2001).
[[nodiscard]] inline Symmetry clifford_group(std::size_t m, bool complex) {
  using namespace detail;
  if (m == 0 || m > 4) throw InputError{"a Clifford group needs a genus from 1 to 4"};
  const std::size_t n = std::size_t{1} << m;
  const auto monomial = [&](const auto& image, const auto& entry) {
    ExactMatrix g(n, n);
    for (std::size_t x = 0; x < n; ++x) g(x, image(x)) = entry(x);
    return g;
  };
  const auto one = [](std::size_t /*x*/) { return Cyclotomic{1}; };
  const ExactMatrix hadamard =
      times(Cyclotomic::square_root(Rational{1, 2}), exact_rows({{1, 1}, {1, -1}}));
  std::vector<ExactMatrix> list{
      kronecker_product(Cyclotomics{}, exact_identity(n / 2), hadamard),
      monomial([](std::size_t x) { return x; },
               [&](std::size_t x) { return x % 2 == 0 ? 1 : unit_root(complex ? 4 : 2); })};
  if (m > 1) list.push_back(monomial([](std::size_t x) { return x ^ (x >> 1 & 1); }, one));
  if (m > 1) list.push_back(monomial([&](std::size_t x) { return x / 2 + x % 2 * (n / 2); }, one));
  return abstract_symmetry(
      (complex ? "ComplexClifford(" : "RealClifford(") + std::to_string(m) + ")", std::move(list));
}

}  // namespace invar
