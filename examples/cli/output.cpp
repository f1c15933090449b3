#include "output.hpp"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>

#include <unistd.h>

#include <invar/core/error.hpp>
#include <invar/core/file.hpp>

namespace cli {

void check_writable(const std::string& path) {
  std::error_code ignored;
  const std::filesystem::path file{path};
  const std::filesystem::path folder = file.has_parent_path() ? file.parent_path() : ".";
  const bool is_folder = is_directory(file, ignored);
  if (is_folder || access((exists(file, ignored) ? file : folder).c_str(), W_OK) != 0)
    throw invar::InputError{"cannot write " + path + ": " +
                            std::strerror(is_folder ? EISDIR : errno)};
}

void note(const std::string& text) { std::fprintf(stderr, "invar: note: %s\n", text.c_str()); }

void write_output(const std::optional<std::string>& path,
                  const std::function<void(const invar::TextSink&)>& fill) {
  if (path && *path != "-") return invar::write_file(*path, fill);
  fill([](std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0)
      throw invar::InputError{std::string{"cannot write to standard output: "} +
                              std::strerror(errno)};
  });
}

}  // namespace cli
