#pragma once

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include <invar/core/detail/text.hpp>
#include <invar/field/detail/compiled.hpp>
#include <invar/job/request.hpp>
#include <invar/job/result.hpp>

// A request that has been checked, and the result in the making.
namespace invar::detail::jobs {

using job::Job;
using job::Option;
using job::Request;
using job::Result;
using job::UsageError;
using job::Value;

/// A result, and what only its scripts need.
struct Report : Result {
  explicit Report(ScriptRing names) {
    ring = std::move(names);
    set("field", ring.field).set("variables", ring.variables);
  }

  Report& set(const std::string& key, Value value) {
    values.set(key, std::move(value));
    return *this;
  }

  void set_text(std::string words) {
    text = [words = std::move(words)](const Result& /*result*/) { return words; };
  }

  /// Variables beyond the ring's that polynomials use, as y1, y2, ... in relations.
  std::vector<std::string> more_variables;
  char generator_letter = 'f';  ///< That by which other keys refer to the invariants.
};

/// It notes which options the job has looked at, so that none is ignored in silence.
class Call {
 public:
  /// @throws UsageError unless the request has the job's inputs, and options of the right types.
  Call(const Job& job, const Request& request) : run{request.run}, request_{request} {
    if (request.inputs.size() != job.inputs.size())
      throw UsageError{job.name + " takes " + join(job.inputs, " and ") + ", not " +
                       std::to_string(request.inputs.size()) + " inputs"};
    for (const auto& given : request.options)
      if (std::none_of(job.options.begin(), job.options.end(),
                       [&](const Option& option) { return option.name == given.first; }))
        throw UsageError{job.name + " has no option --" + given.first};
    for (const Option& option : job.options) check(option);
  }

  const Run& run;

  [[nodiscard]] const std::vector<Value>& inputs() const { return request_.inputs; }
  [[nodiscard]] const std::string& title() const { return request_.title; }

  /// @throws UsageError unless it is text.
  [[nodiscard]] std::string input_text(std::size_t index) const {
    return text_of(request_.inputs[index], "input " + std::to_string(index + 1));
  }

  /// Null if the option was not given. This alone does not count as a use.
  [[nodiscard]] const Value* peek(const std::string& option) const {
    const auto at = request_.options.find(option);
    if (at == request_.options.end()) return nullptr;
    const bool off = at->second.kind() == Value::Kind::truth && at->second.text() == "false";
    return off ? nullptr : &at->second;
  }

  [[nodiscard]] const Value* value(const std::string& option) const {
    used_.insert(option);
    return peek(option);
  }

  [[nodiscard]] bool has(const std::string& option) const { return value(option) != nullptr; }

  [[nodiscard]] std::optional<std::string> text(const std::string& option) const {
    if (!has(option)) return {};
    return text_of(*peek(option), "--" + option);
  }

  /// The limits of all options fit.
  [[nodiscard]] std::optional<Exponent> number(const std::string& option) const {
    if (!has(option)) return {};
    if (has_caps(option))
      throw UsageError{"this job takes one number for --" + option + ", and none for each block"};
    return static_cast<Exponent>(std::stoul(peek(option)->text()));
  }

  /// Whether the option is a cap for blocks, as P=6,e=2.
  [[nodiscard]] bool has_caps(const std::string& option) const {
    return option == "max-degree" && peek(option) != nullptr &&
           peek(option)->text().find('=') != std::string::npos;
  }

  void note(const std::string& words) const {
    if (std::find(notes_.begin(), notes_.end(), words) != notes_.end()) return;
    notes_.push_back(words);
    if (request_.notify) request_.notify(words);
  }

  /// All notes, after one for each option that the job did not use.
  [[nodiscard]] std::vector<std::string> final_notes() const {
    for (const auto& given : request_.options)
      if (peek(given.first) != nullptr && !used_.contains(given.first))
        note("--" + given.first + " has no effect here");
    return notes_;
  }

  static std::string text_of(const Value& given, const std::string& name) {
    if (given.kind() != Value::Kind::text && given.kind() != Value::Kind::number)
      throw UsageError{name + " must be text"};
    return given.text();
  }

 private:
  void check(const Option& option) const {
    const std::string name = "--" + option.name;
    const Value* given = peek(option.name);
    if (given == nullptr && option.required) throw UsageError{name + " is required"};
    if (given == nullptr) return;
    for (const std::string& other : option.excludes)
      if (peek(other) != nullptr)
        throw UsageError{"give " + name + " or --" + other + ", not both"};
    if (option.type == Option::Type::input) return;
    if (option.type == Option::Type::flag) {
      if (given->kind() != Value::Kind::truth) throw UsageError{name + " takes true or false"};
      return;
    }
    const std::string words = text_of(*given, name);
    if (!option.choices.empty() &&
        std::find(option.choices.begin(), option.choices.end(), words) == option.choices.end())
      throw UsageError{name + " takes " + join(option.choices, ", ") + "; not '" + words + "'"};
    if (option.type != Option::Type::number || has_caps(option.name)) return;
    std::uint64_t whole = 0;
    const auto [end, error] = std::from_chars(words.data(), words.data() + words.size(), whole);
    if (error != std::errc{} || end != words.data() + words.size() || whole > option.limit)
      throw UsageError{name + " takes a whole number from 0 to " + std::to_string(option.limit) +
                       ", not '" + words + "'"};
  }

  const Request& request_;
  mutable std::set<std::string> used_;
  mutable std::vector<std::string> notes_;
};

/// Calls read(), and names the option in any error.
template <class Read>
std::invoke_result_t<Read> in_option(const std::string& option, const Read& read) {
  try {
    return read();
  } catch (const InputError& error) {
    throw InputError{"--" + option + ": " + error.what()};
  }
}

/// The same, with the option's text as the argument. @pre It was given.
template <class Read>
auto read_option(const Call& call, const std::string& option, const Read& read) {
  return in_option(option, [&] { return read(*call.text(option)); });
}

/// The method that --method names, by parse(name).
template <class Parse>
auto chosen_method(const Call& call, const Parse& parse) {
  try {
    return parse(call.text("method").value_or("automatic"));
  } catch (const InputError& error) {
    throw UsageError{error.what()};
  }
}

}  // namespace invar::detail::jobs
