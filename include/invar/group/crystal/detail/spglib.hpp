#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include <invar/core/error.hpp>
#include <invar/group/crystal/operation.hpp>

#include <dlfcn.h>

// The database of spglib (Togo, Shinohara and Tanaka, 2024). It is loaded when it is first needed,
// so that programs build and run without it.
namespace invar::detail {

class Spglib {
 public:
  static constexpr int settings = 530;

  /// SpglibSpacegroupType of version 2, with room to grow.
  struct Setting {
    int number;
    std::array<char, 11> short_symbol;
    std::array<char, 20> full_symbol;
    std::array<char, 32> symbols;
    std::array<char, 7> schoenflies;
    int hall_number;
    std::array<char, 17> hall_symbol;
    std::array<char, 6> choice;
    std::array<char, 256> rest;
  };

  /// @throws InputError if it is not installed.
  static const Spglib& loaded() {
    static const Spglib library;
    return library;
  }

  /// From 1 to `settings`.
  [[nodiscard]] Setting setting(int hall_number) const { return setting_(hall_number); }

  [[nodiscard]] std::vector<SymmetryOperation> operations(int hall_number) const {
    std::vector<std::array<int, 9>> rotations(192);
    std::vector<std::array<double, 3>> translations(192);
    std::vector<SymmetryOperation> list(
        static_cast<std::size_t>(operations_(rotations.data(), translations.data(), hall_number)));
    for (std::size_t g = 0; g < list.size(); ++g) {
      list[g].rotation = rotations[g];
      for (std::size_t i = 0; i < 3; ++i)
        list[g].translation[i] = Rational{std::lround(24 * translations[g][i])} / 24;
    }
    return list;
  }

 private:
  Spglib() {
    for (const char* name :
         {"libsymspg.so.2", "libsymspg.so.1", "libsymspg.so", "libsymspg.2.dylib",
          "libsymspg.dylib", "/opt/homebrew/lib/libsymspg.dylib"}) {
      void* library = dlopen(name, RTLD_NOW);
      if (library == nullptr) continue;
      const auto version = reinterpret_cast<int (*)()>(dlsym(library, "spg_get_major_version"));
      setting_ = reinterpret_cast<decltype(setting_)>(dlsym(library, "spg_get_spacegroup_type"));
      operations_ =
          reinterpret_cast<decltype(operations_)>(dlsym(library, "spg_get_symmetry_from_database"));
      if (version != nullptr && version() == 2 && setting_ != nullptr && operations_ != nullptr)
        return;
    }
    throw InputError{
        "a space group by its number or symbol needs version 2 of the library spglib "
        "(libsymspg-dev in Debian, spglib in "
        "Homebrew and conda-forge); its xyz operations or a CIF file need none"};
  }

  Setting (*setting_)(int) = nullptr;
  int (*operations_)(std::array<int, 9>*, std::array<double, 3>*, int) = nullptr;
};

}  // namespace invar::detail
