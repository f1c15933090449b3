#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include <invar/invariant/invariant_ring.hpp>
#include <invar/io/read_action.hpp>
#include <invar/io/read_invariants.hpp>
#include <invar/job/detail/ring_options.hpp>

// From the first input of a request to an action on a ring: the one place that branches on the
// field.
namespace invar::detail::jobs {

/// What a job needs of its group.
struct GroupNeeds {
  /// It takes every group as a reductive one, so in characteristic 0, and tells the conjugates.
  bool reductive = false;
  bool real = false;         ///< Real coordinates, if there are any, even without --real.
  bool real_valued = false;  ///< Add i to the default field if the coordinates are complex.
  bool ordered = true;       ///< --order is that of the ring.
  std::optional<std::vector<std::string>> names = {};  ///< In place of --vars.
};

/// The inputs and options of a job on a group, each read once.
struct GivenInputs {
  std::optional<ActionText> group;
  std::optional<ActionText> target;
  /// By option, and "" for the second input. Only --fixed has several.
  std::map<std::string, std::vector<GivenPolynomials>> polynomials;
  FieldNeeds field;
};

inline bool names_determinant(const Call& call) {
  const Value* character = call.peek("character");
  return character != nullptr && (character->text() == "det" || character->text() == "sign");
}

/// Nothing for an Action, whose field it notes.
inline std::optional<ActionText> read_action(const Value& given, FieldNeeds& field) {
  if (given.kind() != Value::Kind::action) {
    ActionText text{Call::text_of(given, "a group that is no Action")};
    field.add(text.constants());
    return text;
  }
  for_each_field([&]<class F>(std::type_identity<F>) {
    if (const auto* action = given.get<Action<F>>(); action != nullptr && !field.of_objects)
      field.of_objects = action->field();
  });
  return {};
}

inline const Constant imaginary_constant{Constant::Kind::exp, Rational{1} / 4};

inline GivenInputs read_inputs(const Call& call, const GroupNeeds& needs,
                               const std::vector<std::string>& names) {
  GivenInputs given;
  given.group = read_action(call.inputs()[0], given.field);
  std::vector<Constant>& constants = given.field.constants;
  if ((needs.real || call.peek("real") != nullptr) &&
      std::any_of(constants.begin(), constants.end(), [](const Constant& c) {
        return c.kind == Constant::Kind::exp || c.argument < 0;
      }))
    constants.push_back(imaginary_constant);
  const auto read = [&](const std::string& option, const Value& value) {
    given.field.add(given.polynomials[option].emplace_back(value), names);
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

/// @throws InputError if the value is an Action over another field.
template <Field F>
Action<F> given_action(const Value& value, const F& k) {
  const auto* action = value.get<Action<F>>();
  if (action == nullptr) throw InputError{"the group is not over " + field_name(k)};
  check_same_field(action->field(), k, "the group is");
  return *action;
}

/// The group of a request, its ring, and a report with their keys.
template <Field F>
struct Setting {
  using R = DynamicRing<F>;

  /// The polynomials of an option, or of the second input for "". They may sum over a finite group.
  [[nodiscard]] std::optional<Polynomials<R>> polynomials(const std::string& option,
                                                          std::size_t index = 0) const {
    if (!option.empty() && !call.has(option)) return {};
    GroupSums<R> sums;
    if (const AnyFiniteGroup<F>* finite = action.finite_group())
      sums = [this, finite](Node::Kind kind, const Factored<R>& factors) {
        return written_sum(ring, *finite, kind, factors, call.run);
      };
    const auto read = [&] { return given.polynomials.at(option)[index].in(ring, call.run, sums); };
    try {
      return option.empty() ? read() : in_option(option, read);
    } catch (const InputError& error) {
      const std::string message = error.what();
      if (call.has("vars") || message.find("among the variables") == std::string::npos) throw;
      throw InputError{message +
                       "\n--vars gives the group's variables other names, as in --vars x,y,z"};
    }
  }

  /// The values of --character, if it was given. @pre The group is finite, if they are det.
  [[nodiscard]] std::optional<Character<F>> character() const {
    if (!call.has("character")) return {};
    if (names_determinant(call))
      return determinant_character(ring.field(), *action.finite_group(), call.run);
    Character<F> values;
    for (const auto& f : in_option("character", [&] {
           return given.polynomials.at("character")[0].in(R{0, ring.field()}, call.run);
         }))
      values.push_back(f.coefficient({}));
    return values;
  }

  /// Options with the target that --target or --character gives.
  [[nodiscard]] EquivariantOptions<R> target() const {
    const F& k = ring.field();
    const bool finite = action.finite_group() != nullptr;
    if constexpr (AlgebraicField<F>)
      if (!finite && call.has("character") && names_determinant(call))
        return {.target_action = Action<F>{k, determinant_target(action.as_reductive(), call.run)}};
    if (const auto values = character()) return {character_target(k, *values)};
    if (!call.has("target")) return {};
    return in_option("target", [&]() -> EquivariantOptions<R> {
      if (!given.target) return {.target_action = given_action(*call.value("target"), k)};
      if (finite || !given.target->is_reductive()) return {given.target->matrices(k, call.run)};
      return {.target_action = given.target->over(k, call.run)};
    });
  }

  /// @throws UsageError, which names the option, unless the group is given by finite generators.
  [[nodiscard]] const AnyFiniteGroup<F>& finite_group(const std::string& option) const {
    if (action.finite_group() == nullptr)
      throw UsageError{"--" + option + " is not for infinite groups"};
    return *action.finite_group();
  }

  const Call& call;
  GivenInputs given;
  R ring;
  Action<F> action;
  Report report;
};

using AnySetting = std::variant<Setting<Rationals>, Setting<PrimeField<>>, Setting<GaloisField>,
                                Setting<NumberField>>;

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
    throw InputError{(needs.names ? "there are " : "--vars gives ") +
                     std::to_string(names->size()) + " variables, but the group acts on " +
                     std::to_string(n) + (needs.names ? "; --vars names them" : "")};
  const MatrixOrder order = needs.ordered ? chosen_order(call) : MatrixOrder{};
  const auto ring = names ? DynamicRing<F>{*names, k, order} : DynamicRing<F>{n, k, order};
  Report report{script_ring(ring)};
  if (const std::optional<Integer> count = action.order(call.run)) report.set("order", *count);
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

inline AnySetting read_setting(const Call& call, const GroupNeeds& needs) {
  const auto names = needs.names ? needs.names : chosen_variables(call);
  GivenInputs given = read_inputs(call, needs, names.value_or(std::vector<std::string>{}));
  const auto place = [&] {
    return std::visit(
        [&](const auto& k) { return AnySetting{place_group(call, given, needs, names, k)}; },
        chosen_field(call, given.field));
  };
  AnySetting setting = place();
  // Only the group over a field shows whether its coordinates are complex.
  const bool complex = std::visit(
      [](const auto& own) { return own.report.values.find("conjugates") != nullptr; }, setting);
  if (!complex || !needs.real_valued || call.has("field") || given.field.of_objects) return setting;
  given.field.constants.push_back(imaginary_constant);
  return place();
}

/// Calls job(setting) over the request's field, and returns the setting's report.
template <class Visit>
Report with_setting(const Call& call, const GroupNeeds& needs, const Visit& job) {
  AnySetting any = read_setting(call, needs);
  return std::visit(
      [&](auto& setting) {
        job(setting);
        return std::move(setting.report);
      },
      any);
}

/// Declares y1, y2, ... @throws InputError if the ring uses such a name already.
inline void declare_generators(Report& report, std::size_t count) {
  report.more_variables = {};
  report.generator_letter = 'y';
  for (std::size_t i = 1; i <= count; ++i) report.more_variables.push_back("y" + std::to_string(i));
  for (const std::string& name : report.ring.variables)
    if (std::count(report.more_variables.begin(), report.more_variables.end(), name) != 0)
      throw InputError{"the name " + name + " is needed for a generator; rename the variable"};
}

}  // namespace invar::detail::jobs
