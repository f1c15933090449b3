#pragma once

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <string>
#include <string_view>

#include <sys/stat.h>
#include <unistd.h>

#include <invar/core/error.hpp>

// Files that are replaced in one step.
namespace invar {
namespace detail {

/// Lets `fill` write the file, which it reports as true on success; see write_file.
inline void replace_file(const std::string& path, const std::function<bool(std::FILE*)>& fill) {
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  const bool in_place = exists && !S_ISREG(old.st_mode);  // a device or a pipe
  std::string target = path;
  if (char* resolved =
          in_place ? nullptr : realpath(path.c_str(), nullptr)) {  // keeps a symbolic link
    target = resolved;
    std::free(resolved);
  }
  const std::string draft = in_place ? path : target + ".part" + std::to_string(getpid());
  std::FILE* file = std::fopen(draft.c_str(), "wb");
  bool good = false;
  try {
    good = file != nullptr && fill(file) && std::fflush(file) == 0 &&
           (in_place || fsync(fileno(file)) == 0);
  } catch (...) {
    std::fclose(file);
    if (!in_place) std::remove(draft.c_str());
    throw;
  }
  if (good && exists && !in_place) fchmod(fileno(file), old.st_mode & 0777U);
  int cause = errno;
  if ((file != nullptr && std::fclose(file) != 0 && good) ||
      (good && !in_place && std::rename(draft.c_str(), target.c_str()) != 0)) {
    good = false;
    cause = errno;
  }
  if (good) return;
  if (!in_place) std::remove(draft.c_str());
  throw InputError{"cannot write " + path + ": " + std::strerror(cause)};
}

}  // namespace detail

/// Takes a text piece by piece.
using TextSink = std::function<void(std::string_view)>;

/// Replaces a file in one step with the pieces that `fill` hands to its argument: after a failure,
/// an exception or a crash it holds the old contents or the new.
/// @throws InputError with the system's reason.
inline void write_file(const std::string& path, const std::function<void(const TextSink&)>& fill) {
  detail::replace_file(path, [&](std::FILE* file) {
    fill([&](std::string_view piece) {
      if (std::fwrite(piece.data(), 1, piece.size(), file) != piece.size())
        throw InputError{"cannot write " + path + ": " + std::strerror(errno)};
    });
    return true;
  });
}

/// The same with one piece.
inline void write_file(const std::string& path, std::string_view contents) {
  write_file(path, [&](const TextSink& sink) { sink(contents); });
}

}  // namespace invar
