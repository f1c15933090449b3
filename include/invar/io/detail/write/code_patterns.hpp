#pragma once

#include <string_view>

// What each language supplies to the writer of code.
namespace invar::detail {

/// The fixed text of a generated file in one language, with a ${key} for each part that varies.
/// A file is: comment, head, tables, then `straight`, `loops` or `steps`, perhaps `cartesian`, and
/// tail.
struct CodePatterns {
  std::string_view usage;            ///< For the comment.
  std::string_view cartesian_usage;  ///< For the comment.
  std::string_view head;
  std::string_view straight;
  std::string_view loops;
  std::string_view steps;
  std::string_view cartesian;
  std::string_view tail;
};

}  // namespace invar::detail
