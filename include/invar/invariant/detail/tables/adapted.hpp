#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <invar/core/detail/sort.hpp>
#include <invar/invariant/detail/tables/coordinates.hpp>
#include <invar/invariant/detail/tables/subgroup.hpp>
#include <invar/linear/square.hpp>

// Splits a representation modulo p into irreducibles, and diagonalises an abelian subgroup.
namespace invar::detail {

/// A basis of linear forms, in parts, that operators split further by their eigenvalues.
class Splitting {
 public:
  using M = Matrix<std::uint16_t>;

  Splitting(const SmallField& k, std::size_t n, std::vector<Indices> blocks)
      : parts{std::move(blocks)}, basis{identity_matrix(k, n)}, inverse_basis{basis}, k_{k} {}

  std::vector<Indices> parts;
  M basis;
  M inverse_basis;

  [[nodiscard]] M in_basis(const M& m) const {
    return multiply(k_, multiply(k_, basis, m), inverse_basis);
  }

  enum class Outcome { all_scalar, split, stuck };

  /// Splits each part into the eigenspaces of the operator, compressed to it, and a remainder.
  Outcome split(const M& op) {
    const M whole = in_basis(op);
    Outcome outcome = Outcome::all_scalar;
    std::vector<Indices> finer;
    for (const Indices& part : parts) {
      const M block = columns_of(view(whole).select(part), part);
      std::vector<M> spaces;
      if (minus_scalar(k_, block, block(0, 0)) != M(part.size(), part.size())) {
        spaces = eigenspaces(block);
        if (outcome != Outcome::split)
          outcome = spaces.size() > 1 ? Outcome::split : Outcome::stuck;
      }
      if (spaces.size() < 2) {
        finer.push_back(part);
        continue;
      }
      const M old = copy_of(view(basis).select(part));
      auto place = part.begin();
      for (const M& space : spaces) {
        const M forms = multiply(k_, space, old);
        finer.emplace_back(place, place + static_cast<std::ptrdiff_t>(forms.rows()));
        for (std::size_t i = 0; i < forms.rows(); ++i)
          std::copy_n(forms.row(i).data(), forms.cols(), basis.row(*place++).data());
      }
    }
    parts = std::move(finer);
    if (outcome == Outcome::split) inverse_basis = *inverse(k_, basis);
    return outcome;
  }

 private:
  /// Nothing if the spaces are no direct sum.
  [[nodiscard]] std::vector<M> eigenspaces(const M& block) const {
    std::vector<M> spaces;
    M rest = identity_matrix(k_, block.rows());
    for (const std::uint16_t value : roots(k_, characteristic_polynomial(k_, block))) {
      const M shifted = minus_scalar(k_, block, value);
      spaces.push_back(kernel(k_, transpose(shifted)));
      rest = echelon_form(k_, multiply(k_, rest, shifted));
    }
    if (rest.rows() != 0) spaces.push_back(rest);
    Echelon<SmallField> sum{k_, block.rows()};
    for (const M& space : spaces)
      if (sum.add(view(space)).size() != space.rows()) return {};
    if (sum.rank() != block.rows()) return {};
    return spaces;
  }

  SmallField k_;
};

/// Eigenspaces of matrices that commute with the group are invariant. Averages of random matrices
/// are such, and they are scalar on a part only when it is irreducible.
inline void split_irreducibles(const MatrixGroup<SmallField>& group, Splitting& splitting,
                               const Run& run) {
  const SmallField& k = group.field();
  const std::size_t n = group.variable_count();
  const auto levels = transversal_matrices(group, run);
  auto inverses = levels;
  for (auto& level : inverses)
    for (Splitting::M& u : level) u = *inverse(k, u);
  Random random{0};
  for (int failures = 0; failures < 6;) {
    run.check();
    Splitting::M average(n, n);
    for (std::uint16_t& x : average.entries()) x = random_element(k, random);
    for (std::size_t l = 0; l < levels.size(); ++l) {
      Splitting::M sum(n, n);
      for (std::size_t i = 0; i < levels[l].size(); ++i)
        multiply_add(k, view(sum), view(multiply(k, inverses[l][i], average)), view(levels[l][i]),
                     run);
      average = std::move(sum);
    }
    const Splitting::Outcome outcome = splitting.split(average);
    if (outcome == Splitting::Outcome::all_scalar) return;
    failures = outcome == Splitting::Outcome::split ? 0 : failures + 1;
  }
}

/// @pre The field has the eigenvalues of the subgroup.
inline Coordinates<SmallField> adapted_coordinates(const MatrixGroup<SmallField>& group,
                                                   const AbelianSubgroup& subgroup,
                                                   const Run& run) {
  const SmallField& k = group.field();
  const std::size_t n = group.variable_count();
  Coordinates<SmallField> c{k,
                            variable_blocks(k, n, group.generators()),
                            {},
                            {},
                            {},
                            {},
                            {},
                            {},
                            dense_cells(group, run)};
  Splitting splitting{k, n, c.blocks};
  if (subgroup.cosets.size() > 1) split_irreducibles(group, splitting, run);

  // Lines are not kept apart: the characters of H tell most of them apart at less cost.
  const Indices block_of = part_index(c.blocks);
  std::vector<Indices> lines(c.blocks.size());
  for (const Indices& part : splitting.parts)
    if (part.size() == 1)
      lines[block_of[part[0]]].push_back(part[0]);
    else
      c.parts.push_back(part);
  for (const Indices& part : lines)
    if (!part.empty()) c.parts.push_back(part);

  std::vector<Splitting::M> generators;
  for (const Indices& images : subgroup.generators)
    splitting.split(generators.emplace_back(group_data(group).element(images)));

  // The variables of large parts come last, where grevlex keeps the tables smallest.
  sort_by(c.parts, [](const Indices& part) { return part.size(); });
  Indices order;
  for (Indices& part : c.parts) {
    c.block_of_part.push_back(block_of[part[0]]);
    for (std::uint32_t& variable : part)
      order.push_back(std::exchange(variable, static_cast<std::uint32_t>(order.size())));
  }
  splitting.basis = copy_of(view(splitting.basis).select(order));
  splitting.inverse_basis = columns_of(view(splitting.inverse_basis), order);

  Splitting::M eigenvalues(n, generators.size());
  for (std::size_t g = 0; g < generators.size(); ++g) {
    const Splitting::M diagonal = splitting.in_basis(generators[g]);
    for (std::size_t i = 0; i < n; ++i) eigenvalues(i, g) = diagonal(i, i);
  }
  c.characters = characters_of(k, eigenvalues, run);
  c.originals = splitting.inverse_basis;
  for (const Indices& images : subgroup.cosets)
    c.cosets.push_back(splitting.in_basis(group_data(group).element(images)));
  return c;
}

}  // namespace invar::detail
