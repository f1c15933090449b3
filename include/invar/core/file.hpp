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

/// The descriptor that a name such as /dev/stdout stands for, or -1.
inline int named_descriptor(const std::string& path) {
  if (path == "/dev/stdout") return STDOUT_FILENO;
  if (path == "/dev/stderr") return STDERR_FILENO;
  for (const std::string_view folder : {"/dev/fd/", "/proc/self/fd/"})
    if (path.starts_with(folder) && path.size() > folder.size() &&
        path.size() < folder.size() + 9 &&
        path.find_first_not_of("0123456789", folder.size()) == std::string::npos)
      return std::stoi(path.substr(folder.size()));
  return -1;
}

/// Where a chain of symbolic links ends, even if no file is there yet, or at a descriptor's name.
inline std::string link_target(std::string path) {
  for (int links = 0; named_descriptor(path) < 0; ++links) {
    std::string next(4096, ' ');
    const ssize_t length = readlink(path.c_str(), next.data(), next.size());
    if (length <= 0) break;
    if (links == 40) throw InputError{"cannot write " + path + ": " + std::strerror(ELOOP)};
    next.resize(static_cast<std::size_t>(length));
    path = next[0] == '/' ? next : path.substr(0, path.rfind('/') + 1) + next;
  }
  return path;
}

/// Lets `fill` write the file, which it reports as true on success; see write_file.
inline void replace_file(const std::string& path, const std::function<bool(std::FILE*)>& fill) {
  const std::string target = link_target(path);
  const int descriptor = named_descriptor(target);  // opening its name anew would truncate its file
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  const bool in_place = descriptor >= 0 || (exists && !S_ISREG(old.st_mode));  // a device or a pipe
  const std::string draft = in_place ? path : target + ".part" + std::to_string(getpid());
  // Renaming asks only the folder for permission, so the file is asked here.
  if (exists && !in_place && access(path.c_str(), W_OK) != 0)
    throw InputError{"cannot write " + path + ": " + std::strerror(errno)};
  if (!in_place) unlink(draft.c_str());  // left by a crash; a link there must not be followed
  std::FILE* file = nullptr;
  if (descriptor < 0)
    file = std::fopen(draft.c_str(), in_place ? "wb" : "wbx");
  else if (const int copy = dup(descriptor); copy >= 0 && (file = fdopen(copy, "wb")) == nullptr)
    close(copy);
  if (file != nullptr && exists && !in_place) {  // only root may give a file away
    const bool owned = fchown(fileno(file), old.st_uid, old.st_gid) == 0 ||
                       fchown(fileno(file), geteuid(), old.st_gid) == 0;
    fchmod(fileno(file), old.st_mode & (owned ? 07777U : 0777U));
  }
  bool good = false;
  try {
    good = file != nullptr && fill(file) && std::fflush(file) == 0 &&
           (in_place || fsync(fileno(file)) == 0);
  } catch (...) {
    std::fclose(file);
    if (!in_place) std::remove(draft.c_str());
    throw;
  }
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
/// an exception or a crash it holds the old contents or the new. It keeps its mode. A symbolic
/// link, a pipe, a device or a name such as /dev/stdout is written through.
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
