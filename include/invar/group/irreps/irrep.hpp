#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include <invar/core/run.hpp>
#include <invar/field/cyclotomic.hpp>
#include <invar/linear/matrix.hpp>

// Irreducible representations, and the table that lists them.
namespace invar {

struct Irrep {
  /// Whether the complex representation is real, has a conjugate that differs, or is equal to its
  /// conjugate without being real. The real form of the last two is twice as large.
  enum class Type { real, complex, quaternionic };

  std::string label;  ///< The usual one, or else its number in the table, from 1.
  std::size_t dimension = 1;
  Type type = Type::real;
  /// On the columns of the table. For a space group it is that of the arm k, on which a translation
  /// t is exp(2 pi i k t).
  std::vector<Cyclotomic> character = {};
  /// Finds the matrix of each generator of the group. @throws LimitError if the method fails.
  std::function<std::vector<Matrix<Cyclotomic>>(const Run&)> matrices = {};
};

struct CharacterTable {
  /// A conjugacy class, or for a space group one operation.
  struct Column {
    std::string name;
    std::size_t size = 1;
    std::vector<std::uint32_t> word =
        {};  ///< The generators, from 0, whose product is in the class.
  };

  std::vector<Column> columns;
  std::vector<Irrep> irreps;
  std::string k = {};    ///< For a space group: the wave vector,
  std::size_t arms = 1;  ///< and the size of its star, with the negatives.
};

}  // namespace invar
