#pragma once

#include <cstddef>
#include <memory>
#include <string_view>
#include <variant>
#include <vector>

#include <invar/io/detail/read/group_evaluate.hpp>

// Finite groups from text.
namespace invar {

/// A finite group that has been read, but not yet placed over a field; it can tell which field it
/// needs. docs/input.md gives the syntax.
class GroupText {
 public:
  /// @throws ParseError
  explicit GroupText(std::string_view text) {
    const auto formulas = std::make_shared<detail::Formulas>(text);
    formulas_ = formulas;
    detail::Lexer in = detail::after_title(formulas->source(), false);
    const std::size_t offset = in.peek().offset;
    const std::vector<detail::Item> items = detail::ItemReader{*formulas, in}.read_items(false);
    in.expect_end();
    plan_ = detail::GroupPlanner{*formulas}.plan(items, offset);
  }

  /// The irrational numbers that occur, for smallest_field.
  [[nodiscard]] std::vector<Constant> constants() const {
    return detail::constants_of(*formulas_, {});
  }

  /// The generators as matrices, which are not checked: the images of a representation.
  template <Field F>
  [[nodiscard]] std::vector<MatrixOver<F>> matrices(const F& k, const Run& run = {}) const {
    if (!plan_.matrices.empty())
      return detail::evaluate_matrices(*formulas_, k, plan_.matrices, run);
    return detail::generator_matrices(k, over(k, 0, run));
  }

  /// The group over a field. Permutations get fixed points, to act on at least so many variables.
  /// @throws InputError if the field lacks an entry, or the matrices generate no finite group.
  template <Field F>
  [[nodiscard]] AnyFiniteGroup<F> over(const F& k, std::size_t variables = 0,
                                       const Run& run = {}) const {
    AnyFiniteGroup<F> group = detail::build_group(*formulas_, plan_, k, run);
    if (const auto* g = std::get_if<PermutationGroup>(&group);
        g != nullptr && g->variable_count() < variables)
      return detail::faithful_image(
          *g, variables, [variables](const Permutation& p) { return p.extended(variables); });
    return group;
  }

 private:
  std::shared_ptr<const detail::Formulas> formulas_;
  detail::GroupPlan plan_;
};

/// Reads a finite group over a field. @throws InputError
template <Field F>
[[nodiscard]] AnyFiniteGroup<F> parse_group(const F& k, std::string_view text,
                                            const Run& run = {}) {
  return GroupText{text}.over(k, 0, run);
}

}  // namespace invar
