#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <invar/group/any_action.hpp>
#include <invar/io/constants.hpp>
#include <invar/io/detail/read/reductive_evaluate.hpp>
#include <invar/io/read_ring.hpp>

// Groups of every kind from text.
namespace invar {

/// A group that has been read, but not yet placed over a field; it can tell which field it needs.
/// docs/input.md and docs/reductive.md give the syntax.
class ActionText {
 public:
  /// Substitutions act on these variables, in this order, if any are given. @throws ParseError
  explicit ActionText(std::string_view text, const std::vector<std::string>& variables = {})
      : text_{std::make_shared<const detail::PlannedText>(text, variables)} {}

  /// The irrational numbers that occur, for smallest_field.
  [[nodiscard]] std::vector<Constant> constants() const { return text_->constants(); }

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
    if (!is_reductive(k.characteristic()))
      return {k, detail::build_padded(text_->formulas, text_->plan, k, variables, run), run};
    if constexpr (AlgebraicField<F>)
      return {k, detail::build_reductive(text_->formulas, text_->plan, k, run)};
    else
      throw InputError{"this job and group need characteristic 0: Q or a number field"};
  }

 private:
  friend const detail::PlannedText& planned(const ActionText& text) { return *text.text_; }

  std::shared_ptr<const detail::PlannedText> text_;
};

/// Reads a group of any kind over a field. @throws InputError
template <Field F>
[[nodiscard]] Action<F> parse_action(const F& k, std::string_view text, const Run& run = {}) {
  return ActionText{text}.over(k, run);
}

}  // namespace invar
