#pragma once

#include <cstddef>
#include <memory>
#include <string_view>
#include <variant>
#include <vector>

#include <invar/io/detail/names/planned_text.hpp>
#include <invar/io/detail/read/group_evaluate.hpp>

// Finite groups from text.
namespace invar {

/// A finite group that has been read, but not yet placed over a field; it can tell which field it
/// needs. docs/input.md gives the syntax.
class GroupText {
 public:
  /// @throws ParseError
  explicit GroupText(std::string_view text)
      : text_{std::make_shared<const detail::PlannedText>(text)} {
    if (text_->plan.is_reductive())
      text_->formulas.source().fail(
          text_->plan.offset, "expected permutations or matrices that generate a finite group");
  }

  /// The irrational numbers that occur, for smallest_field.
  [[nodiscard]] std::vector<Constant> constants() const { return text_->constants(); }

  /// The generators as matrices, which are not checked: the images of a representation.
  template <Field F>
  [[nodiscard]] std::vector<MatrixOver<F>> matrices(const F& k, const Run& run = {}) const {
    detail::check_stated_field(text_->declared, k);
    return detail::build_images(text_->formulas, text_->plan, k, run);
  }

  /// The group over a field. Permutations get fixed points, to act on at least so many variables.
  /// @throws InputError if the field lacks an entry, or the matrices generate no finite group.
  template <Field F>
  [[nodiscard]] AnyFiniteGroup<F> over(const F& k, std::size_t variables = 0,
                                       const Run& run = {}) const {
    detail::check_stated_field(text_->declared, k);
    return detail::build_padded(text_->formulas, text_->plan, k, variables, run);
  }

 private:
  std::shared_ptr<const detail::PlannedText> text_;
};

/// Reads a finite group over a field. @throws InputError
template <Field F>
[[nodiscard]] AnyFiniteGroup<F> parse_group(const F& k, std::string_view text,
                                            const Run& run = {}) {
  return GroupText{text}.over(k, 0, run);
}

}  // namespace invar
