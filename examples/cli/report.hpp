#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <invar/core/error.hpp>
#include <invar/core/file.hpp>
#include <invar/io/write_script.hpp>

#include "value.hpp"

namespace cli {

/// What a job found. It prints as text for people, as JSON, or as a script for another system.
struct Report {
  /// Starts with the keys `field` and `variables`.
  explicit Report(invar::ScriptRing script_ring);

  Report& set(const std::string& key, Value value) {
    values.set(key, std::move(value));
    return *this;
  }

  invar::ScriptRing ring;
  Value values;
  /// Variables beyond the ring's that polynomials use, as y1, y2, ... in relations.
  std::vector<std::string> more_variables;
  char generator_letter = 'f';  ///< That by which other keys refer to the invariants.
  /// Replaces the default text for people, which lists the keys.
  std::optional<std::string> text;
  /// The whole output, if the job itself served --emit, as it must for code and pictures.
  std::optional<std::string> emitted;
  /// Set if the result is partial; the command then ends with status 3.
  std::optional<invar::StopReason> stopped;
  /// Set if the last key is a list of polynomials that are printed as they come. It gives the next
  /// one, and in the end nothing, after it has added the keys that follow the list.
  std::function<std::optional<Value>(Report&)> next;
};

/// The formats that every report can take, by their names for --emit.
const std::map<std::string, invar::Dialect>& script_formats();

std::string joined(const std::vector<std::string>& items, const std::string& separator = ", ");

/// Without a list that is still to come.
std::string to_text(const Report& report);
void write_text(Report& report, const invar::TextSink& sink);
void write_json(Report& report, const invar::TextSink& sink);
std::string to_script(const Report& report, invar::Dialect dialect);

}  // namespace cli
