#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include <invar/group/any_action.hpp>
#include <invar/io/constants.hpp>
#include <invar/io/detail/names/planned_text.hpp>
#include <invar/io/detail/names/quantity_syntax.hpp>
#include <invar/io/detail/read/reductive_evaluate.hpp>
#include <invar/io/read_ring.hpp>

// Groups of every kind from text.
namespace invar {

class ActionText;

namespace detail {
template <Field F>
CharacterTable text_table(const ActionText& text, const F& k, bool real, const Run& run);
}  // namespace detail

/// What else a text may need.
struct ActionTextOptions {
  std::vector<std::string> variables = {};    ///< Substitutions act on these, in this order.
  std::vector<WaveVector> wave_vectors = {};  ///< For the irreps of a space group.
  bool snap = false;  ///< Replace each decimal by the simplest exact number near it.
};

/// Reads blocks, as "P: vector, e: sym2(vector)". @throws ParseError
[[nodiscard]] inline std::vector<Block> parse_blocks(std::string_view text) {
  return detail::QuantityReader{text}.read_blocks();
}

/// A group that has been read, but not yet placed over a field; it can tell which field it needs.
/// docs/input.md and docs/reductive.md give the syntax.
class ActionText {
 public:
  /// `blocks` says what the group acts on, in the language of parse_blocks. @throws ParseError
  explicit ActionText(std::string_view group, std::string_view blocks = {},
                      const ActionTextOptions& options = {})
      : text_{std::make_shared<const detail::PlannedText>(
            group, detail::TextSettings{options.variables, options.wave_vectors, options.snap,
                                        !blocks.empty()})} {
    if (!blocks.empty()) blocks_ = parse_blocks(blocks);
  }

  /// The same group on other blocks: a target for equivariants, for one.
  [[nodiscard]] ActionText on(std::vector<Block> blocks) const {
    ActionText other = *this;
    other.blocks_ = std::move(blocks);
    return other;
  }

  /// Set if the whole text is the name of one.
  [[nodiscard]] const std::optional<Symmetry>& symmetry() const { return text_->plan.symmetry; }

  /// The irreps that irrep(...) names, or with `real` their real forms. Matrices are read over `k`,
  /// or by default over their own field. @throws InputError unless the group is finite or a space
  /// group.
  [[nodiscard]] std::vector<CharacterTable> irreps(bool real, const std::optional<AnyField>& k = {},
                                                   const Run& run = {}) const {
    if (symmetry()) return symmetry()->irreps(real, run);
    const std::optional<AnyField> stated = k ? k : field();
    return {std::visit([&](const auto& own) { return detail::text_table(*this, own, real, run); },
                       stated ? *stated : smallest_field(text_->constants()))};
  }

  /// The irrational numbers that occur, for smallest_field. It finds the irreps that the blocks
  /// name.
  [[nodiscard]] std::vector<Constant> constants(const Run& run = {}) const {
    std::vector<Constant> list = text_->constants(blocks_.empty() || !symmetry());
    std::vector<Cyclotomic> numbers =
        symmetry() ? symmetry()->numbers(blocks_, run) : std::vector<Cyclotomic>{};
    for (const Block& block : blocks_)
      if (!symmetry()) add_numbers(block.quantity, numbers, run);
    for (Constant& c : detail::constants_for(numbers)) list.push_back(std::move(c));
    return list;
  }

  /// The field that the text states, as in sub<GL(2, 7) | ...>, unless constants() describes it.
  /// over() refuses a field that disagrees. @throws InputError if the text names one that it does
  /// not give.
  [[nodiscard]] std::optional<AnyField> field() const {
    return detail::stated_field(text_->formulas, text_->declared);
  }

  /// Whether over() gives a reductive group. diag(2, 1/2) is one in characteristic 0 only.
  [[nodiscard]] bool is_reductive(std::uint64_t characteristic = 0) const {
    return text_->plan.is_reductive() || (text_->diagonal && characteristic == 0);
  }

  /// The generators as matrices, which are not checked: the images of a representation.
  /// @throws InputError if the text names a reductive group.
  template <Field F>
  [[nodiscard]] std::vector<MatrixOver<F>> matrices(const F& k, const Run& run = {}) const {
    detail::check_stated_field(text_->declared, k);
    return detail::build_images(text_->formulas, text_->plan, k, run);
  }

  /// Permutations get fixed points, to act on at least so many variables.
  /// @throws InputError if the field lacks an entry, or the text gives no action over it.
  template <Field F>
  [[nodiscard]] Action<F> over(const F& k, const Run& run = {}, std::size_t variables = 0) const {
    detail::check_stated_field(text_->declared, k);
    if (symmetry())
      return blocks_.empty() ? symmetry()->on(k, {{"x"}}, run) : symmetry()->on(k, blocks_, run);
    if (!blocks_.empty()) return invar::on(on({}).over(k, run), blocks_, run);
    if (!is_reductive(k.characteristic()))
      return {k, detail::build_padded(text_->formulas, text_->plan, k, variables, run), run};
    if constexpr (AlgebraicField<F>)
      return {k, detail::build_reductive(text_->formulas, text_->plan, k, run)};
    else
      throw InputError{"this job and group need characteristic 0: Q or a number field"};
  }

 private:
  friend const detail::PlannedText& planned(const ActionText& text) { return *text.text_; }

  void add_numbers(const Quantity& q, std::vector<Cyclotomic>& numbers, const Run& run) const {
    for (const Quantity& operand : q.operands) add_numbers(operand, numbers, run);
    if (q.kind != Quantity::Kind::irrep && q.kind != Quantity::Kind::real_irrep) return;
    const CharacterTable table = irreps(q.kind == Quantity::Kind::real_irrep, {}, run)[0];
    for (const Cyclotomic& z :
         detail::irrational_entries(detail::irrep_named(table.irreps, q.label).matrices(run)))
      numbers.push_back(z);
  }

  std::shared_ptr<const detail::PlannedText> text_;
  std::vector<Block> blocks_;
};

namespace detail {

/// Any use of ActionText reaches this for every field, so invar::compiled holds it.
template <Field F>
CharacterTable text_table(const ActionText& text, const F& k, bool real, const Run& run) {
  const Action<F> action = text.on({}).over(k, run);
  if (action.finite_group() == nullptr)
    throw InputError{"irreps need a finite group that is given by generators, or a space group"};
  return character_table(k, *action.finite_group(), real, run);
}

INVAR_ENGINE(text_table);

}  // namespace detail

/// Reads a group of any kind over a field. @throws InputError
template <Field F>
[[nodiscard]] Action<F> parse_action(const F& k, std::string_view text, const Run& run = {}) {
  return ActionText{text}.over(k, run);
}

}  // namespace invar
