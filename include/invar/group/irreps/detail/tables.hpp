#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/group/irreps/detail/irrep_matrices.hpp>
#include <invar/group/irreps/irrep.hpp>

// From characters to the irreps that users get, complex or real.
namespace invar::detail {

/// A complex irreducible character, or the character of its real form.
struct ListedCharacter {
  std::size_t index;
  ExactVector values;
};

/// Of two conjugates, a real list has the first.
inline std::vector<ListedCharacter> listed_characters(const Irreducibles& table, bool real) {
  std::vector<ListedCharacter> list;
  for (std::size_t i = 0; i < table.irreducibles.size(); ++i) {
    ExactVector values = table.irreducibles[i].values;
    if (real && table.irreducibles[i].indicator != 1)
      for (Cyclotomic& z : values) z = z + z.conjugate();
    if (std::none_of(list.begin(), list.end(),
                     [&](const ListedCharacter& known) { return known.values == values; }))
      list.push_back({i, std::move(values)});
  }
  std::stable_sort(list.begin(), list.end(),
                   [](const auto& a, const auto& b) { return precedes(a.values, b.values); });
  return list;
}

inline Irrep::Type type_of(const IrreducibleCharacter& chi) {
  return chi.indicator == 1   ? Irrep::Type::real
         : chi.indicator == 0 ? Irrep::Type::complex
                              : Irrep::Type::quaternionic;
}

inline std::size_t dimension_of(const ListedCharacter& chi) {
  return numerator(chi.values[0].rational().value()).convert_to<std::size_t>();
}

/// The matrix of an element, by its number.
using MatrixOf = std::function<ExactMatrix(std::uint32_t)>;

/// The matrices on (x, y, z) or on (x, y), times a sign, if they have this character. So the
/// components of such an irrep belong to the axes.
inline std::optional<MatrixOf> signed_vector(const Irreducibles& table, const ExactVector& values,
                                             const MatrixOf& vector) {
  const std::size_t n = dimension_of({0, values});
  const GroupTable& group = table.group;
  if (n != 2 && n != 3) return {};
  ExactVector traces;
  for (const GroupTable::Class& own : group.classes()) {
    const ExactMatrix m = vector(own.members[0]);
    traces.push_back(m(0, 0) + m(1, 1) + (n == 3 ? m(2, 2) : 0));
  }
  for (std::size_t g = 0; n == 2 && g < group.generator_count(); ++g)
    if (const ExactMatrix m = vector(group.generator(g)); m(0, 2) != 0 || m(1, 2) != 0) return {};
  for (const IrreducibleCharacter& sign : table.irreducibles) {
    bool fits = sign.dimension == 1 && sign.indicator == 1;
    for (std::size_t c = 0; fits && c < values.size(); ++c)
      fits = values[c] == sign.values[c] * traces[c];
    if (!fits) continue;
    return [&group, &sign, vector, n](std::uint32_t a) {
      const ExactMatrix whole = vector(a);
      ExactMatrix m(n, n);
      for (std::size_t i = 0; i < n * n; ++i)
        m(i / n, i % n) = whole(i / n, i % n) * sign.values[group.class_of(a)];
      return m;
    };
  }
  return {};
}

/// `vector` is set for a group in space, whose real irreps get orthogonal matrices. The result
/// refers to the table.
inline MatrixOf matrices_of(const Irreducibles& table, const ListedCharacter& chi, bool real,
                            const MatrixOf& vector, const Run& run) {
  if (vector)
    if (std::optional<MatrixOf> simple = signed_vector(table, chi.values, vector)) return *simple;
  const IrreducibleCharacter& own = table.irreducibles[chi.index];
  using Form = IrrepMatrices::Form;
  const Form form = vector && (real || own.indicator == 1) ? Form::orthogonal
                    : real                                 ? Form::real
                                                           : Form::complex;
  return [matrices = std::make_shared<IrrepMatrices>(table, own, form, run)](std::uint32_t a) {
    return matrices->at(a);
  };
}

/// Classes are named by their order and a letter, and irreps by their numbers.
inline CharacterTable numbered_table(const std::shared_ptr<const Irreducibles>& table, bool real,
                                     const MatrixOf& vector = {}) {
  CharacterTable result;
  std::size_t alike = 0;
  for (const GroupTable::Class& own : table->group.classes()) {
    alike = &own != table->group.classes().data() && (&own - 1)->order == own.order ? alike + 1 : 0;
    std::string letters(1, static_cast<char>('a' + alike % 26));
    if (alike >= 26) letters.insert(0, 1, static_cast<char>('a' + alike / 26 - 1));
    result.columns.push_back({std::to_string(own.order) + letters, own.members.size(),
                              table->group.word(own.members[0])});
  }
  for (const ListedCharacter& chi : listed_characters(*table, real))
    result.irreps.push_back({std::to_string(result.irreps.size() + 1), dimension_of(chi),
                             type_of(table->irreducibles[chi.index]), chi.values,
                             [table, chi, real, vector](const Run& run) {
                               const MatrixOf matrix = matrices_of(*table, chi, real, vector, run);
                               std::vector<ExactMatrix> images;
                               for (std::size_t g = 0; g < table->group.generator_count(); ++g)
                                 images.push_back(matrix(table->group.generator(g)));
                               return images;
                             }});
  return result;
}

}  // namespace invar::detail
