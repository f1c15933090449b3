#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/io/write_formula.hpp>
#include <invar/job/value.hpp>

// What a job found.
namespace invar {

namespace job {

struct Result {
  /// A map that starts with `field` and `variables`. docs/command.md lists the keys.
  Value values = {};
  std::vector<std::string> notes = {};     ///< Of what the user may not have meant.
  std::optional<StopReason> stopped = {};  ///< Set if the result is partial.
  ScriptRing ring = {};                    ///< For write_formula.
  /// The script, code or picture that the option `emit` asked for.
  std::optional<std::string> document = {};
  /// Set if people should get this text in place of all keys after the first `listed_keys`.
  std::function<std::string(const Result&)> text = {};
  std::size_t listed_keys = 0;
  /// Whether the invariants may be too long to hold at once, so that expand_each suits them.
  bool is_long = false;
  /// For people: the group as it was understood, with its space, field and way of acting.
  std::string heading = {};
};

}  // namespace job

namespace detail::jobs {

inline std::vector<Exponent> degrees_of(const job::Result& result) {
  std::vector<Exponent> degrees;
  for (const job::Value& d : result.values.at("degrees").items())
    degrees.push_back(static_cast<Exponent>(std::stoul(d.text())));
  return degrees;
}

inline void set_degrees(job::Result& result, const std::vector<Exponent>& degrees) {
  const Exponent top = degrees.empty() ? 0 : degrees.back();
  result.values.set("total", degrees.size());
  if (top <= 1000) {
    std::vector<std::size_t> counts(top);
    for (const Exponent degree : degrees) ++counts[degree - 1];
    result.values.set("counts", counts);
  }
  result.values.set("degrees", degrees);
}

inline bool has_unexpanded(const job::Result& result) {
  const job::Value* list = result.values.find("invariants");
  return list != nullptr && !list->items().empty() &&
         list->items()[0].kind() == job::Value::Kind::invariant;
}

}  // namespace detail::jobs

namespace job {

/// Expands the `invariants` of fundamental or molecule in turn, and hands each to `visit`. A result
/// that was stopped gets one more second. A stop cuts the degrees after those that were visited.
inline void expand_each(Result& result, Run run, const std::function<void(Value)>& visit) {
  if (!detail::jobs::has_unexpanded(result)) return;
  if (result.stopped)
    run = {.deadline = std::chrono::steady_clock::now() + std::chrono::seconds{1},
           .memory_limit = run.memory_limit};
  std::vector<Value> list = result.values.at("invariants").items();
  std::size_t given = 0;
  try {
    for (; given < list.size(); ++given) {
      run.check();
      visit(list[given].expanded(run));
    }
  } catch (const Stopped& stop) {
    std::vector<Exponent> degrees = detail::jobs::degrees_of(result);
    result.stopped = result.stopped.value_or(stop.reason());
    result.values.set("complete", false).set("finished_degree", degrees[given] - 1);
    degrees.resize(given);
    list.resize(given);
    detail::jobs::set_degrees(result, degrees);
    result.values.set("invariants", std::move(list));
  }
}

/// Replaces those invariants by their polynomials, or by what `keep` makes of each. A stop cuts the
/// result at the last degree that is whole.
inline void expand(Result& result, const Run& run = {},
                   const std::function<Value(const Value&)>& keep = {}) {
  if (!detail::jobs::has_unexpanded(result)) return;
  std::vector<Value> list;
  expand_each(result, run, [&](const Value& f) { list.push_back(keep ? keep(f) : f); });
  if (result.stopped) {
    std::vector<Exponent> degrees = detail::jobs::degrees_of(result);
    const auto last = std::stoul(result.values.at("finished_degree").text());
    degrees.erase(std::upper_bound(degrees.begin(), degrees.end(), last), degrees.end());
    list.resize(degrees.size());
    detail::jobs::set_degrees(result, degrees);
  }
  result.values.set("invariants", std::move(list));
}

}  // namespace job
}  // namespace invar
