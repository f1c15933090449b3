#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <invar/algebra/detail/product_basis.hpp>
#include <invar/invariant/invariant_ring.hpp>

// Generators by their degrees in the blocks of an action.
namespace invar {

/// The greatest degree in each block, in their order; nothing where there is no cap.
using BlockCaps = std::vector<std::optional<Exponent>>;

/// The degree of a monomial in each block.
[[nodiscard]] inline std::vector<Exponent> multidegree(std::span<const VariableBlock> blocks,
                                                       Exponents monomial) {
  std::vector<Exponent> degrees;
  for (const VariableBlock& block : blocks)
    degrees.push_back(
        static_cast<Exponent>(detail::total_degree(monomial.subspan(block.first, block.size))));
  return degrees;
}

[[nodiscard]] inline bool is_within(const std::vector<Exponent>& degrees, const BlockCaps& caps) {
  for (std::size_t b = 0; b < std::min(caps.size(), degrees.size()); ++b)
    if (caps[b] && degrees[b] > *caps[b]) return false;
  return true;
}

template <Field F>
struct GradedInvariants : FundamentalInvariants<DynamicRing<F>> {
  std::vector<std::vector<Exponent>> multidegrees =
      {};  ///< Of each generator, in which it is homogeneous.
};

namespace detail {

template <Field F>
WorkPolynomials<F> homogeneous_parts(const WorkPolynomial<F>& f,
                                     std::span<const VariableBlock> blocks) {
  std::map<std::vector<Exponent>, std::vector<Term<DynamicRing<F>>>, std::greater<>> terms;
  for (const auto& term : f.terms()) terms[multidegree(blocks, term.monomial)].push_back(term);
  WorkPolynomials<F> parts;
  for (auto& part : terms) parts.emplace_back(f.ring(), std::move(part.second));
  return parts;
}

/// Among the parts of minimal generators, those that generate minimally.
template <Field F>
WorkPolynomials<F> minimal_parts(const DynamicRing<F>& ring, const WorkPolynomials<F>& parts,
                                 const Run& run) {
  return with_good_prime(
      ring.field(), 1, run,
      [&](const ResidueMap<F>& modulo) {
        const DynamicRing<WorkField<F>> work{ring.variable_count(), modulo.field};
        ProductBasis<WorkField<F>> steps{work, false, {}, run};
        WorkPolynomials<F> taken;
        for (std::size_t first = 0, end = 0; first < parts.size(); first = end) {
          WorkPolynomials<F> batch;
          while (end < parts.size() && parts[end].degree() == parts[first].degree())
            batch.push_back(parts[end++]);
          while (steps.finished() <= parts[first].degree()) steps.advance();
          for (const std::uint32_t i : steps.adopt(residues(modulo, work, batch)))
            taken.push_back(batch[i]);
        }
        return taken;
      },
      structure_prime_bound);
}

/// Makes generators homogeneous in each block, and leaves out those beyond the caps. Chains are so
/// already; all others are expanded.
template <Field F>
GradedInvariants<F> graded(const DynamicRing<F>& ring, std::span<const VariableBlock> blocks,
                           FundamentalInvariants<DynamicRing<F>> found, const BlockCaps& caps,
                           const Run& run) {
  const bool chains = !found.forms.empty();
  WorkPolynomials<F> parts;
  for (const auto& f : found.invariants)
    for (auto& part : homogeneous_parts<F>(
             chains ? ring.monomial(f.recipe().steps(run).some_monomial()) : f.expand(run), blocks))
      parts.push_back(std::move(part));
  const bool split = parts.size() > found.invariants.size();
  if (split) parts = minimal_parts(ring, parts, run);
  if (parts.size() != found.invariants.size())
    throw Error{"random points misled; try another seed"};
  GradedInvariants<F> result{found};
  result.degrees.clear();
  result.invariants.clear();
  for (std::size_t i = 0; i < parts.size(); ++i) {
    std::vector<Exponent> degrees = multidegree(blocks, parts[i].leading_monomial());
    if (!is_within(degrees, caps)) {
      result.finished_degree = result.complete
                                   ? found.degrees[i] - 1
                                   : std::min(result.finished_degree, found.degrees[i] - 1);
      result.complete = false;
      continue;
    }
    Recipe<DynamicRing<F>> recipe =
        split ? Invariant{parts[i]}.recipe() : found.invariants[i].recipe();
    if (!chains) recipe.expand = Invariant{parts[i]}.recipe().expand;
    result.invariants.emplace_back(std::move(recipe), found.degrees[i]);
    result.degrees.push_back(found.degrees[i]);
    result.multidegrees.push_back(std::move(degrees));
  }
  return result;
}

/// The lesser of a cap and the sum of those of the blocks, if each has one.
inline std::optional<Exponent> total_cap(const BlockCaps& caps, std::optional<Exponent> cap) {
  std::uint64_t sum = 0;
  for (const std::optional<Exponent>& own : caps) sum += own.value_or(limits::degree);
  if (caps.empty() || sum >= cap.value_or(limits::degree)) return cap;
  return static_cast<Exponent>(sum);
}

}  // namespace detail

/// Minimal generators that are homogeneous in each block of the ring's action. Those within the
/// caps generate all invariants within them. @throws InputError unless there is a cap for each
/// block, or none.
template <Field F>
[[nodiscard]] GradedInvariants<F> graded_invariants(InvariantRing<F>& ring,
                                                    const BlockCaps& caps = {},
                                                    FundamentalOptions options = {},
                                                    const Run& run = {}) {
  const std::span<const VariableBlock> blocks = ring.action().blocks();
  if (!caps.empty() && caps.size() != blocks.size())
    throw InputError{"expected a cap, or nothing, for each block"};
  options.max_degree = detail::total_cap(caps, options.max_degree);
  options.degrees_only = false;
  auto found = ring.fundamental(options, run);
  const Run rest = found.stopped ? Run{} : run;
  return detail::graded(ring.ring(), blocks, std::move(found), caps, rest);
}

}  // namespace invar
