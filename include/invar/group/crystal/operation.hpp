#pragma once

#include <array>
#include <cstddef>
#include <string>

#include <invar/core/detail/text.hpp>
#include <invar/field/rationals.hpp>

// The operations of crystallography.
namespace invar {

/// Three coordinates: those of a wave vector in the reciprocal basis, or of a translation.
using WaveVector = std::array<Rational, 3>;

/// x -> rotation x + translation, in the axes of a lattice.
struct SymmetryOperation {
  std::array<int, 9> rotation{1, 0, 0, 0, 1, 0, 0, 0, 1};  ///< Row after row.
  WaveVector translation = {};
  bool reverses_time = false;

  /// As -y,x-y,z+1/3, with a further -1 if it reverses time.
  [[nodiscard]] std::string to_string() const {
    std::string text;
    for (std::size_t i = 0; i < 3; ++i) {
      std::string row;
      for (std::size_t j = 0; j < 3; ++j)
        if (rotation[3 * i + j] != 0)
          detail::append_term(row, std::to_string(rotation[3 * i + j]), std::string(1, "xyz"[j]));
      if (translation[i] != 0) detail::append_term(row, translation[i].str(), "");
      std::erase(row, ' ');
      text += (i == 0 ? "" : ",") + row;
    }
    return reverses_time ? text + ",-1" : text;
  }
};

}  // namespace invar
