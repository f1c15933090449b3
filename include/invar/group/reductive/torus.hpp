#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include <invar/core/detail/text.hpp>
#include <invar/group/reductive/group.hpp>

// Tori and other diagonal groups.
namespace invar {
namespace detail {

/// Pairwise coprime numbers above 1 of which the given ones are products.
inline std::vector<Integer> coprime_base(std::vector<Integer> numbers, const Run& run) {
  std::vector<Integer> base;
  while (!numbers.empty()) {
    run.check();
    const Integer a = numbers.back();
    numbers.pop_back();
    if (a == 1) continue;
    const auto shared =
        std::find_if(base.begin(), base.end(), [&](const Integer& b) { return gcd(a, b) != 1; });
    if (shared == base.end()) {
      base.push_back(a);
      continue;
    }
    const Integer common = gcd(a, *shared);
    numbers.push_back(common);
    for (Integer rest : {a, *shared}) {
      mpz_remove(rest.backend().data(), rest.backend().data(), common.backend().data());
      numbers.push_back(rest);
    }
    base.erase(shared);
  }
  return base;
}

inline std::int64_t valuation(Integer n, const Integer& factor) {
  return static_cast<std::int64_t>(
      mpz_remove(n.backend().data(), n.backend().data(), factor.backend().data()));
}

}  // namespace detail

/// A torus times a finite abelian group, extended by a finite group. Each factor has a weight for
/// each variable, and the modulus 0 for a circle or m for a cyclic group of order m.
/// @throws InputError if the matrices generate no finite group, or do not normalise the factors.
template <AlgebraicField F>
[[nodiscard]] ReductiveGroup<F> torus_group(const F& k, std::vector<Congruence> factors,
                                            const std::vector<MatrixOver<F>>& matrices = {},
                                            const Run& run = {}) {
  if (factors.empty() || factors[0].weights.empty())
    throw InputError{"a torus needs a list of weights"};
  const std::size_t n = factors[0].weights.size();
  detail::check_limit("the number of variables", n, limits::variables);
  detail::check_conditions(n, factors);
  std::stable_partition(factors.begin(), factors.end(),
                        [](const Congruence& c) { return c.modulus == 0; });
  for (const MatrixOver<F>& g : matrices)
    if (g.rows() != n || g.cols() != n)
      throw InputError{"the torus acts on " + std::to_string(n) +
                       " variables, but a generator on " + std::to_string(g.rows())};
  detail::WeightAction<F> action{.size = n, .diagonal = std::move(factors), .finite = matrices};
  if (!matrices.empty())
    detail::check_limit("the order of the finite part",
                        std::min<Integer>(MatrixGroup<F>{k, matrices, run}.order(), INT64_MAX)
                            .template convert_to<std::uint64_t>(),
                        limits::components);
  detail::check_normalises(k, action, run);
  auto form = detail::guess_real_form(k, action);
  return detail::make_reductive<F>({k, std::move(action), std::move(form)});
}

/// The closure of the group of the diagonal matrices with these rational entries. It has the same
/// invariants. @throws InputError if an entry is zero, or the lengths differ.
template <AlgebraicField F>
[[nodiscard]] ReductiveGroup<F> diagonal_group(const F& k,
                                               const std::vector<std::vector<Rational>>& diagonals,
                                               const Run& run = {}) {
  std::vector<Congruence> factors;
  for (const std::vector<Rational>& diagonal : diagonals) {
    Congruence signs{{}, 2};
    std::vector<Integer> numbers;
    for (const Rational& q : diagonal) {
      if (q == 0) throw InputError{"a diagonal matrix with a zero on its diagonal is singular"};
      signs.weights.push_back(q < 0 ? 1 : 0);
      numbers.push_back(abs(numerator(q)));
      numbers.push_back(denominator(q));
    }
    factors.push_back(signs);
    for (const Integer& factor : detail::coprime_base(numbers, run)) {
      Congruence& circle = factors.emplace_back();
      for (const Rational& q : diagonal)
        circle.weights.push_back(detail::valuation(numerator(q), factor) -
                                 detail::valuation(denominator(q), factor));
    }
  }
  detail::ReductiveData<F> data = detail::group_data(torus_group(k, factors, {}, run));
  data.form.reset();
  data.is_closure = true;
  for (const std::vector<Rational>& diagonal : diagonals) {
    std::vector<std::string> entries;
    for (const Rational& q : diagonal) entries.push_back(q.str());
    data.name += (data.name.empty() ? "diag(" : ", diag(") + detail::join(entries, ",") + ")";
  }
  return detail::make_reductive(std::move(data));
}

}  // namespace invar
