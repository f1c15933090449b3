#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include <invar/job/detail/setting.hpp>

// From the inputs of a request to its setting.
namespace invar::detail::jobs {

/// Nothing for an Action, whose field it notes.
inline std::optional<ActionText> read_action(const Value& given, RingNeeds& field,
                                             const std::vector<std::string>& names = {}) {
  if (given.kind() != Value::Kind::action) {
    ActionText text{Call::text_of(given, "a group that is no Action"), names};
    field.add_field(text, [&] { return text.constants(); });
    field.add(planned(text).declared);
    return text;
  }
  for_each_field([&]<class F>(std::type_identity<F>) {
    if (const auto* action = given.get<Action<F>>(); action != nullptr && !field.stated)
      field.stated = action->field();
  });
  return {};
}

inline Constant imaginary_constant() { return {Constant::Kind::exp, Rational{1} / 4}; }

inline GivenInputs read_inputs(const Call& call, const GroupNeeds& needs,
                               std::optional<std::vector<std::string>>& names) {
  GivenInputs given{RingNeeds{call}};
  given.group = read_action(call.inputs()[0], given.field,
                            chosen_variables(call).value_or(std::vector<std::string>{}));
  if (given.group && !call.has("vars"))
    if (const Declared& declared = planned(*given.group).declared;
        !declared.variables.empty() && !declared.symbols)
      names = declared.variables;
  std::vector<Constant>& constants = given.field.constants;
  if ((needs.real || call.peek("real") != nullptr) &&
      std::any_of(constants.begin(), constants.end(), [](const Constant& c) {
        return c.kind == Constant::Kind::exp || c.argument < 0;
      }))
    constants.push_back(imaginary_constant());
  const auto read = [&](const std::string& option, const Value& value) {
    given.field.add(given.polynomials[option].emplace_back(value),
                    names.value_or(std::vector<std::string>{}));
  };
  if (call.inputs().size() > 1) read("", call.inputs()[1]);
  if (const Value* spaces = call.peek("fixed")) {
    const std::string text = Call::text_of(*spaces, "--fixed");
    for (std::size_t at = 0, end = 0; at <= text.size(); at = end + 1) {
      end = std::min(text.find('|', at), text.size());
      in_option("fixed", [&] { read("fixed", text.substr(at, end - at)); });
    }
  }
  for (const std::string option :
       {"primaries", "generators", "character", "invariants", "vector-field"})
    if (call.peek(option) != nullptr && (option != "character" || !names_determinant(call)))
      in_option(option, [&] { read(option, *call.peek(option)); });
  if (const Value* target = call.peek("target"))
    given.target = in_option("target", [&] { return read_action(*target, given.field); });
  return given;
}

/// An infinite group in a word.
inline std::string kind_of(const ActionPlan& plan) {
  static constexpr std::array series{"GL(", "SL(", "O(", "SO("};
  switch (plan.kind) {
    case ActionPlan::copies:
      return kind_of(plan.inner[0]);
    case ActionPlan::torus:
      return plan.inner.empty() ? "diagonal" : "diagonal, extended by a finite group";
    case ActionPlan::so2:
      return "SO(2)";
    case ActionPlan::o2:
      return "O(2)";
    case ActionPlan::so3:
      return "SO(3)";
    case ActionPlan::o3:
      return "O(3)";
    case ActionPlan::sl2:
      return "SL(2)";
    case ActionPlan::classical:
      return series.at(static_cast<std::size_t>(plan.series)) + std::to_string(plan.number) + ")";
    case ActionPlan::algebraic:
      return "algebraic";
    default:
      return "diagonal";
  }
}

/// What was understood: the group, the space, the field and how the group acts.
template <Field F>
std::string heading(const GivenInputs& given, const Action<F>& action, const Value* order) {
  const AnyFiniteGroup<F>* finite = action.finite_group();
  return (order != nullptr ? "order " + order->text()
          : given.group    ? kind_of(planned(*given.group).plan)
                           : "reductive") +
         ", dimension " + std::to_string(action.variable_count()) + ", over " +
         field_name(action.field()) +
         (finite != nullptr && finite->index() == 0 ? ", acting by x_i -> x_g(i)"
                                                    : ", acting by f(x) -> f(A x)");
}

template <Field F>
Setting<F> place_group(const Call& call, const GivenInputs& given, const GroupNeeds& needs,
                       const std::optional<std::vector<std::string>>& names, const F& k) {
  if (!AlgebraicField<F> && (needs.reductive || call.has("real")))
    throw InputError{std::string{needs.reductive ? "this job and group need" : "--real needs"} +
                     " characteristic 0: Q or a number field"};
  Action<F> action = given.group ? given.group->over(k, call.run, names ? names->size() : 0)
                                 : given_action(call.inputs()[0], k);
  const std::size_t n = action.variable_count();
  if (names && names->size() != n)
    throw InputError{(call.has("vars") ? "--vars gives " : "there are ") +
                     std::to_string(names->size()) + " variables, but the group acts on " +
                     std::to_string(n) + (needs.names ? "; --vars names them" : "")};
  const MatrixOrder order = needs.ordered ? chosen_order(call, given.field.order) : MatrixOrder{};
  const auto ring = names ? DynamicRing<F>{*names, k, order} : DynamicRing<F>{n, k, order};
  Report report{script_ring(ring)};
  if (const std::optional<Integer> count = action.order(call.run)) report.set("order", *count);
  report.heading = heading(given, action, report.values.find("order"));
  if constexpr (AlgebraicField<F>) {
    const auto conjugates = [&] { return action.as_reductive(call.run).conjugates(ring); };
    if (call.has("real") || (needs.real && !conjugates().empty()))
      action = action.in_real_coordinates(call.run);
    std::vector<std::string> texts;
    if (needs.reductive || action.finite_group() == nullptr)
      for (const auto& f : conjugates()) texts.push_back(f.to_string());
    if (!texts.empty() && texts != ring.names()) report.set("conjugates", texts);
  }
  return {call, given, ring, std::move(action), std::move(report)};
}

INVAR_INLINE AnySetting read_setting(const Call& call, const GroupNeeds& needs) {
  auto names = needs.names ? needs.names : chosen_variables(call);
  GivenInputs given = read_inputs(call, needs, names);
  const auto place = [&] {
    return std::visit(
        [&](const auto& k) { return AnySetting{place_group(call, given, needs, names, k)}; },
        chosen_field(call, given.field));
  };
  AnySetting setting = place();
  // Only the group over a field shows whether its coordinates are complex.
  const bool complex = std::visit(
      [](const auto& own) { return own.report.values.find("conjugates") != nullptr; }, setting);
  if (!complex || !needs.real_valued || call.has("field") || given.field.stated) return setting;
  given.field.constants.push_back(imaginary_constant());
  return place();
}

}  // namespace invar::detail::jobs
