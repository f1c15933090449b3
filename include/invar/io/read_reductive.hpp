#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/group/reductive.hpp>
#include <invar/io/detail/read/reductive_evaluate.hpp>
#include <invar/io/read_group.hpp>
#include <invar/io/read_polynomials.hpp>

// Infinite groups from text.
namespace invar {
/// Whether ReductiveText, and not GroupText, is the reader for a text in characteristic 0.
[[nodiscard]] inline bool names_reductive_group(std::string_view text) {
  try {
    detail::Declared declared;
    detail::Formulas formulas{detail::pasted(text, detail::Subject::group, declared)};
    if (detail::ActionReader{formulas, declared}.at_reductive()) return true;
    const detail::PlannedText planned{text};
    return planned.diagonal || planned.plan.is_reductive();
  } catch (const InputError&) {
    return false;
  }
}

/// An infinite group that has been read, but not yet placed over a field. docs/reductive.md gives
/// the syntax.
class ReductiveText {
 public:
  /// @throws ParseError
  explicit ReductiveText(std::string_view text)
      : text_{std::make_shared<const detail::PlannedText>(text)} {
    if (!text_->plan.is_reductive() && !text_->diagonal)
      text_->formulas.source().fail(
          0, "expected an infinite group, such as torus([1,-1]), O2(1,2), SL2(4) or diag(2,1/2)");
  }

  /// Whether it is a list of diagonal matrices, which over a finite field GroupText reads.
  [[nodiscard]] bool is_diagonal_matrices() const { return text_->diagonal; }

  /// The irrational numbers that occur, for smallest_field.
  [[nodiscard]] std::vector<Constant> constants() const { return text_->constants(); }

  /// @throws InputError if the field lacks an entry, or the text gives no action of a group.
  template <AlgebraicField F>
  [[nodiscard]] ReductiveGroup<F> over(const F& k, const Run& run = {}) const {
    detail::check_stated_field(text_->declared, k);
    return detail::build_reductive(text_->formulas, text_->plan, k, run);
  }

 private:
  std::shared_ptr<const detail::PlannedText> text_;
};

/// Reads an infinite group over a field. @throws InputError
template <AlgebraicField F>
[[nodiscard]] ReductiveGroup<F> parse_reductive_group(const F& k, std::string_view text,
                                                      const Run& run = {}) {
  return ReductiveText{text}.over(k, run);
}

}  // namespace invar
