#include "input.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>

#include <invar/core/error.hpp>
#include <invar/core/limits.hpp>

namespace cli {
namespace {

std::string read_all(std::FILE* file, const std::string& name) {
  std::string text;
  std::array<char, 1 << 16> buffer;
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file)) {
    text.append(buffer.data(), count);
    if (text.size() > invar::limits::text_bytes)
      throw invar::LimitError{name + " exceeds the limit of " +
                              std::to_string(invar::limits::text_bytes) + " bytes"};
  }
  if (std::ferror(file) != 0)
    throw invar::InputError{"cannot read " + name + ": " + std::strerror(errno)};
  return text;
}

/// No group or polynomial ends in a dot and letters, or starts like a path.
bool looks_like_path(const std::string& argument) {
  if (argument.find_first_of("\n#") != std::string::npos) return false;
  const std::string extension = std::filesystem::path{argument}.extension().string();
  return argument.starts_with('/') || argument.starts_with("./") || argument.starts_with("../") ||
         (extension.size() > 1 &&
          extension.find_first_not_of("abcdefghijklmnopqrstuvwxyzXYZ", 1) == std::string::npos &&
          argument.find_first_of("+*^") == std::string::npos);
}

}  // namespace

std::string read_input(const std::string& argument) {
  if (argument == "-") return read_all(stdin, "standard input");
  std::error_code ignored;
  const auto status = std::filesystem::status(argument, ignored);
  if ((!exists(status) || is_directory(status)) && !looks_like_path(argument)) return argument;
  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file{std::fopen(argument.c_str(), "rb"), close};
  if (!file) throw invar::InputError{"cannot open " + argument + ": " + std::strerror(errno)};
  return read_all(file.get(), argument);
}

}  // namespace cli
