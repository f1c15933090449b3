#pragma once

#include <functional>
#include <optional>
#include <string>

#include <invar/core/file.hpp>

namespace cli {

/// Fails now, rather than after a long run, if the file cannot be written. @throws
/// invar::InputError
void check_writable(const std::string& path);

/// Writes to standard output, or replaces the file in one step, so that it is never half written.
/// @throws invar::InputError on a full disk, a closed pipe or any other failure.
void write_output(const std::optional<std::string>& path,
                  const std::function<void(const invar::TextSink&)>& fill);

/// Tells of something that the user may not have meant, on standard error.
void note(const std::string& text);

}  // namespace cli
