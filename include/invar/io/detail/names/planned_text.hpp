#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/io/detail/paste/check_field.hpp>
#include <invar/io/detail/paste/pasted.hpp>
#include <invar/io/detail/read/action_syntax.hpp>

// The text of a group with its plan: what ActionText, GroupText and ReductiveText hold.
namespace invar::detail {

/// Whether these are diagonal matrices with rational entries, of which one is not 1 or -1. In
/// characteristic 0 they generate an infinite group.
inline bool is_infinite_diagonal(const Formulas& formulas, const ActionPlan& plan) {
  if (plan.kind != ActionPlan::generators) return false;
  bool infinite = false;
  try {
    for (const ActionPlan::Entries& m : plan.matrices)
      for (std::size_t i = 0; i < m.entries().size(); ++i) {
        const std::optional<Multiple> x =
            m.entries()[i] == 0 ? Multiple{} : multiple_value(formulas, formulas[m.entries()[i]]);
        if (!x || x->pi_power != 0 || x->i_power != 0 ||
            (i % (m.cols() + 1) != 0) != (x->factor == 0))
          return false;
        infinite = infinite || (x->factor != 0 && abs(x->factor) != 1);
      }
  } catch (const InputError&) {  // evaluating the entry will say what is wrong
    return false;
  }
  return infinite;
}

/// For smallest_field, with the square roots first, so that results print in them.
inline std::vector<Constant> constants_for(const std::vector<Cyclotomic>& numbers) {
  std::vector<Constant> roots;
  std::vector<Constant> others;
  for (const Cyclotomic& z : numbers) {
    const Rational turn{1, z.conductor()};
    const auto quadratic = z.quadratic();
    const Constant c =
        quadratic && quadratic->radicand != -3
            ? Constant{Constant::Kind::sqrt, quadratic->radicand}
            : Constant{z == z.conjugate() ? Constant::Kind::cos : Constant::Kind::exp, turn};
    std::vector<Constant>& list = quadratic ? roots : others;
    if (std::find(list.begin(), list.end(), c) == list.end()) list.push_back(c);
  }
  std::sort(others.begin(), others.end(),
            [](const Constant& a, const Constant& b) { return a.argument < b.argument; });
  roots.insert(roots.end(), others.begin(), others.end());
  return roots;
}

/// What a text is read with.
struct TextSettings {
  std::vector<std::string> variables = {};
  std::vector<WaveVector> wave_vectors = {};
  bool snap = false;
  bool blocks = false;  ///< Whether blocks will say what it acts on.
};

struct PlannedText {
  explicit PlannedText(std::string_view text, const TextSettings& settings = {})
      : declared{.snapped = settings.snap ? std::optional{0.0} : std::nullopt,
                 .wave_vectors = settings.wave_vectors},
        formulas{has_operations(Source{text}.text()) ? Source{text}
                                                     : pasted(text, Subject::group, declared)},
        plan{read_plan(settings)},
        diagonal{(!declared.field || declared.field->characteristic == 0) && !settings.snap &&
                 is_infinite_diagonal(formulas, plan.summand())} {
    if (!declared.wave_vectors.empty())
      throw InputError{
          "a wave vector needs a space group: space(...), xyz operations or a CIF file"};
  }

  /// Those of the text, and with `own` those of the named groups in it.
  [[nodiscard]] std::vector<Constant> constants(bool own = true) const {
    std::vector<Constant> list = stated_constants(formulas, declared, plan.variables);
    for (std::vector<const ActionPlan*> open{&plan}; own && !open.empty();) {
      const ActionPlan& part = *open.back();
      open.pop_back();
      for (const ActionPlan& inner : part.inner) open.push_back(&inner);
      if (part.symmetry)
        for (Constant& c : constants_for(irrational_entries(part.symmetry->generators())))
          list.push_back(std::move(c));
    }
    return list;
  }

  Declared declared;
  Formulas formulas;
  ActionPlan plan;
  bool diagonal;

 private:
  static bool has_operations(std::string_view text) {
    for (text = trimmed(text); text.starts_with('#');)
      text = trimmed(text.substr(line_at(text, 0).size()));
    return CifReader::is_cif(text) || starts_with_operation(text);
  }

  ActionPlan read_plan(const TextSettings& settings) {
    const Source& source = formulas.source();
    if (CifReader::is_cif(source.text()))
      return operations_plan(Cosets{CifReader{source}.read()}.generators, declared);
    if (has_operations(source.text()))
      return operations_plan(read_operations(source, 0, source.text().size()), declared);
    const std::string whole{trimmed(source.text().substr(0, 40))};
    if (whole.find_first_of("m'") < whole.size() && whole.size() < 20 &&
        point_symbol(plain_symbol(whole)))
      source.fail(0, unknown_group(whole));
    return ActionReader{formulas, declared, settings.blocks}.read(settings.variables);
  }
};

}  // namespace invar::detail
