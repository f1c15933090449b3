#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <invar/field/detail/heights.hpp>
#include <invar/group/detail/patterns.hpp>
#include <invar/linear/detail/lift.hpp>
#include <invar/poly/detail/dense_substitution.hpp>
#include <invar/poly/detail/whole.hpp>

// Proving modulo primes that a matrix leaves polynomials unchanged.
namespace invar::detail {

/// The parts of some polynomials that have one degree in each block.
template <Ring R>
struct BoxedTerms {
  MonomialBox box;
  DenseSubstitution substitution{box};
  std::vector<std::vector<const Term<R>*>> forms = {};
};

/// Nothing if the polynomials fill too little of their boxes.
template <Ring R>
std::optional<std::vector<BoxedTerms<R>>> boxed_terms(const std::vector<Indices>& blocks,
                                                      std::span<const Polynomial<R>> list,
                                                      const Run& run) {
  std::map<BlockDegrees, std::vector<std::vector<const Term<R>*>>> parts;
  double room = 1e5;
  for (const Polynomial<R>& f : list) {
    std::map<BlockDegrees, std::vector<const Term<R>*>> own;
    for (const Term<R>& term : f.terms())
      own[block_degrees(blocks, term.monomial)].push_back(&term);
    room += 200.0 * static_cast<double>(f.size());
    for (auto& [degrees, terms] : own) {
      room -= box_size(blocks, degrees);
      parts[degrees].push_back(std::move(terms));
    }
  }
  if (room < 0) return {};
  std::vector<BoxedTerms<R>> result;
  for (auto& [degrees, forms] : parts) {
    run.reserve(64 * box_size(blocks, degrees));
    result.push_back({MonomialBox{blocks, degrees}});
    result.back().forms = std::move(forms);
  }
  return result;
}

/// A modulus that no coordinate of f(M x) - f(x) reaches, once it is cleared of denominators.
template <Ring R>
Integer substitution_bound(const Heights& heights, const Polynomial<R>& f,
                           const Matrix<Coefficient<R>>& m) {
  const Integer below = common_denominator(m.entries());
  Integer row_norm = below;
  for (std::size_t i = 0; i < m.rows(); ++i)
    row_norm = std::max(row_norm, heights.total(m.row(i), below));
  return heights.modulus_for(denominator_and_norm(heights, f).second *
                             pow(row_norm, static_cast<unsigned>(f.degree())));
}

/// Whether f(M x) = f(x) for all of the list, exactly: over Q and number fields the difference
/// vanishes modulo more primes than its size allows otherwise. Nothing where the sparse
/// substitution of act() serves better.
template <Ring R>
std::optional<bool> fixes_densely(const Matrix<Coefficient<R>>& m,
                                  std::span<const Polynomial<R>> list, const Run& run) {
  using F = FieldOf<R>;
  if constexpr (Reducible<F>) {
    if (list.empty()) return true;
    const F& k = list[0].field();
    std::size_t terms = 0;
    for (const Polynomial<R>& f : list) {
      if (f.degree() > 10'000) return {};
      terms += f.size();
    }
    if (!is_liftable(k) || (terms < 50 && as_scaled_permutation(k, m))) return {};
    const auto parts = boxed_terms<R>(variable_blocks(k, m.rows(), {m}), list, run);
    if (!parts) return {};
    const Heights heights{k};
    Integer bound = 1;
    for (const Polynomial<R>& f : list) bound = std::max(bound, substitution_bound(heights, f, m));
    std::atomic<bool> moved = false;
    std::atomic<bool> singular = false;
    const auto compare = [&](const ResidueMap<F>& map) {
      const Matrix<std::uint64_t> g = residues(map, m);
      if (rank(map.field, g, run) < g.rows()) singular = true;
      for (const BoxedTerms<R>& part : *parts)
        for (std::size_t i = 0; i < part.forms.size() && !moved && !singular; ++i) {
          DenseForm<PrimeField<>> form(part.box.size());
          for (const Term<R>* term : part.forms[i])
            form[part.box.number(term->monomial)] = map(term->coefficient);
          DenseForm<PrimeField<>> image = form;
          part.substitution.apply(map.field, g, image, run);
          if (image != form) moved = true;
        }
      return std::vector<std::uint64_t>{};
    };
    Lift<F> lift{k, lifting_primes(k), compare, run};
    lift.extend_beyond(bound, terms > 2000 ? run.thread_count() : 1);
    if (moved || !singular) return !moved;
  }
  return {};
}

}  // namespace invar::detail
