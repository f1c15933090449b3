#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <invar/group/action.hpp>

// The sum of f(M x) over a matrix group, as a product of sums over the levels of its chain.
namespace invar::detail {

/// By substitutions in the polynomial itself: the plain twin of the others.
template <Ring R>
Polynomial<R> plain_group_sum(Polynomial<R> f, const MatrixGroup<FieldOf<R>>& group,
                              const Run& run) {
  const MatrixGroupData<FieldOf<R>>& data = group_data(group);
  const StabilizerChain& chain = chain_of(data.action, run);
  for (std::size_t level = chain.depth(); level-- > 0;) {
    Polynomial<R> sum = f.ring().zero();
    for (const std::uint32_t point : chain.orbit(level)) {
      Indices images = chain.witnesses();
      chain.apply(level, point, images);
      sum += act(f, data.element(images), run);
    }
    f = std::move(sum);
  }
  return f;
}

template <Field K>
DenseForm<K> dense_group_sum(DenseForm<K> f, const DenseSubstitution& substitution,
                             const MatrixGroup<K>& group, const Run& run) {
  const K& k = group.field();
  const RowOps<K> ops{k};
  for (const std::vector<MatrixOver<K>>& level : transversal_matrices(group, run)) {
    DenseForm<K> sum(f.size());
    for (const MatrixOver<K>& u : level) {
      run.check();
      DenseForm<K> image = f;
      substitution.apply(k, u, image, run);
      ops.add_multiple(sum.data(), k.from_int(1), image.data(), sum.size());
    }
    f = std::move(sum);
  }
  return f;
}

/// A common denominator of all elements, and a bound on the norms of their rows without it. Each is
/// the inverse of the basis times some points.
template <Reducible F>
std::pair<Integer, Integer> element_heights(const Heights& heights, const MatrixGroup<F>& group) {
  std::pair<Integer, Integer> result{1, 1};
  for (const MatrixOver<F>* m : {&group_data(group).inverse_basis, &group_data(group).points}) {
    const Integer below = common_denominator(m->entries());
    Integer largest = 1;
    for (std::size_t i = 0; i < m->rows(); ++i)
      largest = std::max(largest, heights.total(m->row(i), below));
    result.first *= below;
    result.second *= largest;
  }
  return result;
}

/// Of a polynomial whose terms are all in the box.
template <Ring R>
Polynomial<R> boxed_group_sum(const Polynomial<R>& f, const BoxedTerms<R>& part,
                              const MatrixGroup<FieldOf<R>>& group, const Run& run) {
  using F = FieldOf<R>;
  const F& k = f.field();
  if constexpr (Reducible<F>) {
    const Heights heights{k};
    const auto degree = static_cast<unsigned>(f.degree());
    const std::pair<Integer, Integer> own = denominator_and_norm(heights, f);
    const std::pair<Integer, Integer> elements = element_heights(heights, group);
    const Integer below = own.first * pow(elements.first, degree);
    const auto image = [&](const ResidueMap<F>& map) {
      DenseForm<PrimeField<>> form = dense_form(map, part.box, f);
      const std::uint64_t scale = from_integer(map.field, below);
      for (std::uint64_t& c : form) c = map.field.mul(c, scale);
      return dense_group_sum(std::move(form), part.substitution, residues(map, group), run);
    };
    Lift<F> lift{k, lifting_primes(k), image, run};
    lift.extend_beyond(
        heights.modulus_for(group.order() * own.second * pow(elements.second, degree)),
        part.box.size() > 100 ? run.thread_count() : 1);
    Integer content;
    const Polynomial<R> whole =
        polynomial_of(f.ring(), part.box, std::move(lift).primitive(content), run);
    return whole.is_zero() ? whole : rescaled(f.ring(), whole, Rational{content, below}, run);
  } else {
    const DenseForm<F> form = dense_form(ResidueMap<F>{k}, part.box, f);
    return polynomial_of(f.ring(), part.box, dense_group_sum(form, part.substitution, group, run),
                         run);
  }
}

/// By dense substitutions, modulo primes where it can, unless the matrices keep the sum sparse.
template <Ring R>
Polynomial<R> group_sum(const Polynomial<R>& f, const MatrixGroup<FieldOf<R>>& group,
                        const Run& run) {
  using F = FieldOf<R>;
  if constexpr (Reducible<F> || FiniteField<F>) {
    const F& k = f.field();
    const std::size_t n = group.variable_count();
    const std::vector<Indices> blocks = variable_blocks(k, n, group.generators());
    const Cells cells = variable_cells(k, n, group.generators());
    if (f.degree() > 2 && f.degree() <= 10'000 && (FiniteField<F> || is_liftable(k)) &&
        cells.parts.size() == blocks.size() && !has_sparse_elements(group, cells, run))
      if (const auto parts = boxed_terms<R>(blocks, {&f, 1}, run)) {
        Polynomial<R> sum = f.ring().zero();
        for (const BoxedTerms<R>& part : *parts) {
          std::vector<Term<R>> terms;
          for (const Term<R>* term : part.forms[0]) terms.push_back(*term);
          sum += boxed_group_sum<R>({f.ring(), std::move(terms), run}, part, group, run);
        }
        return sum;
      }
  }
  return plain_group_sum(f, group, run);
}

}  // namespace invar::detail
