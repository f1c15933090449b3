#pragma once

#include <optional>
#include <string>
#include <vector>

#include <invar/group/representation.hpp>
#include <invar/io/read_invariants.hpp>

#include "groups.hpp"

// The options of the jobs on invariant rings that hold polynomials, matrices or numbers.
namespace cli {

inline bool names_determinant(const Request& request) {
  return request.text("character") == "det" || request.text("character") == "sign";
}

/// The irrational numbers in these options and in the inputs after the group.
inline std::vector<invar::Constant> further_constants(const Request& request) {
  const std::vector<std::string> names =
      chosen_variables(request).value_or(std::vector<std::string>{});
  std::vector<invar::Constant> all;
  const auto add = [&](const std::vector<invar::Constant>& more) {
    all.insert(all.end(), more.begin(), more.end());
  };
  for (std::size_t i = 1; i < request.inputs.size(); ++i)
    add(invar::PolynomialText{request.inputs[i]}.constants(names));
  for (const std::string option : {"primaries", "generators", "character", "target"}) {
    if (!request.has(option) || (option == "character" && names_determinant(request))) continue;
    in_option(option, [&] {
      const std::string text = read_input(*request.text(option));
      add(option == "target" ? invar::GroupText{text}.constants()
                             : invar::PolynomialText{text}.constants(names));
    });
  }
  return all;
}

/// They may sum over the group, if that is given too.
template <invar::Ring R, class... Group>
std::optional<invar::Polynomials<R>> chosen_polynomials(const Request& request,
                                                        const std::string& option, const R& ring,
                                                        const Group&... group) {
  if (!request.has(option)) return {};
  return in_option(option, [&] {
    return parse_polynomials(ring, group..., read_input(*request.text(option)), request.run);
  });
}

/// --character, if it was given.
template <invar::Field F>
std::optional<invar::Character<F>> chosen_character(const Request& request, const F& k,
                                                    const invar::AnyFiniteGroup<F>& group) {
  if (names_determinant(request)) return determinant_character(k, group, request.run);
  const auto constants = chosen_polynomials(request, "character", invar::DynamicRing<F>{0, k});
  if (!constants) return {};
  invar::Character<F> values;
  for (const auto& f : *constants) values.push_back(f.coefficient({}));
  return values;
}

/// --target or --character, if one was given.
template <invar::Field F>
std::optional<invar::Representation<F>> chosen_target(const Request& request, const F& k,
                                                      const invar::AnyFiniteGroup<F>& group) {
  if (request.has("target") && request.has("character"))
    throw UsageError{"give --target or --character, not both"};
  if (const auto character = chosen_character(request, k, group))
    return character_target(k, *character);
  if (!request.has("target")) return {};
  return in_option("target", [&] {
    return invar::GroupText{read_input(*request.text("target"))}.matrices(k, request.run);
  });
}

inline Option target_option() {
  return {"target", "MATRICES", "the target representation: the image of each generator"};
}
inline Option character_option() {
  return {"character", "VALUES", "relative invariants: a value for each generator, or det"};
}

}  // namespace cli
