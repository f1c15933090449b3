#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/group/crystal/detail/operations.hpp>
#include <invar/group/irreps/detail/tables.hpp>

// The real irreps of a space group at a wave vector. They are induced from the operations that send
// k to k or -k, which modulo the translations of phase 1 form a small finite group.
namespace invar::detail {

class LittleGroup {
 public:
  /// `axes` takes lattice coordinates to Cartesian ones, if those are known.
  LittleGroup(std::shared_ptr<const Cosets> group, const WaveVector& k,
              std::optional<ExactMatrix> axes, const Run& run)
      : group_{std::move(group)}, k_{k}, axes_{std::move(axes)} {
    Integer phases = 1;
    for (const WaveVector& t : group_->lattice) phases = lcm(phases, denominator(dot(k, t)));
    if (phases > limits::wave_denominator)
      throw_limit("the denominator of a wave vector", limits::wave_denominator);
    phases_ = phases.convert_to<std::uint64_t>();
    for (const SymmetryOperation& g : group_->representatives) {
      const WaveVector arm = moved(k, g);
      if (group_->on_one_axis(arm, k)) {
        members_.push_back(g);
        flips_.push_back(!group_->are_equivalent(arm, k, 1));
      }
      if (std::none_of(arms_.begin(), arms_.end(), [&](const SymmetryOperation& known) {
            return group_->on_one_axis(moved(k, known), arm);
          }))
        arms_.push_back(g);
    }
    std::stable_sort(arms_.begin(), arms_.end(), [&](const auto& a, const auto& b) {
      return own_axis(moved(k, a)) < own_axis(moved(k, b));
    });
    std::vector<GroupTable::Key> products;
    for (const SymmetryOperation& a : members_)
      for (const SymmetryOperation& b : members_)
        products.push_back(key_of(composed(a, b)).value());
    // Generator 0 is a translation of the least phase, and the others are the members.
    const GroupTable::Step step = [&](const GroupTable::Key& a, std::size_t g) -> GroupTable::Key {
      if (g == 0) return {a[0], (a[1] + (flips_[a[0]] ? phases_ - 1 : 1)) % phases_};
      const GroupTable::Key& product = products[a[0] * members_.size() + g];
      return {product[0], (a[1] + product[1]) % phases_};
    };
    characters_ =
        std::make_shared<const Irreducibles>(GroupTable{{0, 0}, members_.size(), step, run}, run);
  }

  /// One for each rotation that keeps k.
  [[nodiscard]] std::vector<SymmetryOperation> operations() const {
    std::vector<SymmetryOperation> list;
    for (std::size_t g = 0; g < members_.size(); ++g)
      if (!flips_[g]) list.push_back(members_[g]);
    return list;
  }

  /// Of k and -k.
  [[nodiscard]] std::size_t arm_count() const { return arms_.size() * (phases_ > 2 ? 2 : 1); }
  [[nodiscard]] std::size_t block_count() const { return arms_.size(); }
  [[nodiscard]] const Irreducibles& characters() const { return *characters_; }

  /// Those on which the translations have the phases of k and -k, with their characters on the arm
  /// k.
  [[nodiscard]] std::vector<std::pair<ListedCharacter, ExactVector>> allowed() const {
    const GroupTable& table = characters_->group;
    const Cyclotomic phase = unit_root(static_cast<std::int64_t>(phases_)).real_part();
    std::vector<std::pair<ListedCharacter, ExactVector>> list;
    for (const ListedCharacter& chi : listed_characters(*characters_, true)) {
      if (chi.values[table.class_of(table.generator(0))] != chi.values[0] * phase) continue;
      ExactVector values;
      for (std::size_t g = 0; g < members_.size(); ++g)
        if (!flips_[g]) values.push_back(on_one_arm(chi, g == 0 ? 0 : table.generator(g)));
      list.emplace_back(chi, std::move(values));
    }
    std::stable_sort(list.begin(), list.end(),
                     [](const auto& a, const auto& b) { return precedes(a.second, b.second); });
    return list;
  }

  /// The matrices of the group's generators, in blocks for the arms.
  [[nodiscard]] std::vector<ExactMatrix> induced(const ListedCharacter& chi, const Run& run) const {
    const GroupTable& table = characters_->group;
    const MatrixOf vector = [&](std::uint32_t a) {
      const ExactMatrix m = rotation_matrix(members_[table.key(a)[0]]);
      return axes_ ? conjugated(m, *axes_) : m;
    };
    const MatrixOf small = matrices_of(*characters_, chi, true, vector, run);
    const std::size_t d = dimension_of(chi);
    std::vector<ExactMatrix> images;
    for (const SymmetryOperation& g : group_->generators) {
      ExactMatrix& m = images.emplace_back(d * arms_.size(), d * arms_.size());
      for (std::size_t column = 0; column < arms_.size(); ++column) {
        const SymmetryOperation right = composed(g, inverse_of(arms_[column]));
        for (std::size_t row = 0; row < arms_.size(); ++row) {
          const std::optional<GroupTable::Key> key = key_of(composed(arms_[row], right));
          if (!key) continue;
          std::uint32_t element = 0;
          while (table.key(element) != *key) ++element;
          const ExactMatrix block = small(element);
          for (std::size_t i = 0; i < d * d; ++i)
            m(row * d + i / d, column * d + i % d) = block.entries()[i];
        }
      }
    }
    return images;
  }

 private:
  /// The coordinate that differs from the other two, so that three arms follow the axes.
  static std::size_t own_axis(const WaveVector& k) {
    return abs(k[1]) == abs(k[2]) ? 0 : abs(k[0]) == abs(k[2]) ? 1 : 2;
  }

  /// The part of a character on which a translation t is exp(2 pi i k t). The rest is its
  /// conjugate.
  [[nodiscard]] Cyclotomic on_one_arm(const ListedCharacter& chi, std::uint32_t a) const {
    const GroupTable& table = characters_->group;
    const Cyclotomic& own = chi.values[table.class_of(a)];
    if (phases_ <= 2) return own;
    const Cyclotomic phase = unit_root(static_cast<std::int64_t>(phases_));
    return (chi.values[table.class_of(table.product(table.generator(0), a))] -
            phase.conjugate() * own) /
           (phase - phase.conjugate());
  }

  /// The member with its rotation, and the phase of the translation by which it differs from that.
  [[nodiscard]] std::optional<GroupTable::Key> key_of(const SymmetryOperation& g) const {
    for (std::size_t i = 0; i < members_.size(); ++i)
      if (same_rotation(members_[i], g))
        return GroupTable::Key{
            i, residue(
                   numerator((dot(k_, g.translation) - dot(k_, members_[i].translation)) * phases_),
                   phases_)};
    return {};
  }

  std::shared_ptr<const Cosets> group_;
  WaveVector k_;
  std::optional<ExactMatrix> axes_;
  std::uint64_t phases_ = 1;
  std::vector<SymmetryOperation> members_;  ///< One for each rotation that sends k to k or -k,
  std::vector<bool> flips_;                 ///< and which of the two.
  std::vector<SymmetryOperation> arms_;     ///< One for each pair of opposite arms k R.
  std::shared_ptr<const Irreducibles> characters_;
};

inline std::string wave_vector_text(const WaveVector& k) {
  return k[0].str() + "," + k[1].str() + "," + k[2].str();
}

/// The irreps have no labels yet. Their order is that of their characters on the columns.
inline CharacterTable space_table(const std::shared_ptr<const Cosets>& group, const WaveVector& k,
                                  const std::optional<ExactMatrix>& axes, const Run& run) {
  const auto little = std::make_shared<const LittleGroup>(group, k, axes, run);
  CharacterTable table{{}, {}, wave_vector_text(k), little->arm_count()};
  for (const SymmetryOperation& g : little->operations()) table.columns.push_back({g.to_string()});
  for (const auto& [chi, values] : little->allowed())
    table.irreps.push_back(
        {"", dimension_of(chi) * little->block_count(),
         type_of(little->characters().irreducibles[chi.index]), values,
         [little, own = chi](const Run& limits) { return little->induced(own, limits); }});
  return table;
}

}  // namespace invar::detail
