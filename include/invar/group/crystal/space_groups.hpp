#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/group/crystal/detail/space_labels.hpp>
#include <invar/group/crystal/detail/spglib.hpp>
#include <invar/group/crystal/point_groups.hpp>

// Space groups, with the wave vectors at which their irreps are wanted.
namespace invar {
namespace detail {

inline SymmetryData space_data(const std::vector<SymmetryOperation>& operations,
                               std::vector<WaveVector> wave_vectors,
                               std::optional<ExactMatrix> cartesian) {
  SymmetryData group{"xyz operations", {}, SymmetryData::Kind::lattice, "those of the lattice"};
  group.cosets = std::make_shared<const Cosets>(operations);
  for (const SymmetryOperation& g : group.cosets->generators) {
    group.generators.push_back(cartesian ? conjugated(rotation_matrix(g), *cartesian)
                                         : rotation_matrix(g));
    group.reversing.push_back(g.reverses_time);
  }
  if (wave_vectors.empty()) wave_vectors.emplace_back();
  for (std::size_t i = 0; i < wave_vectors.size(); ++i)
    for (std::size_t j = 0; j < i; ++j)
      if (group.cosets->in_one_star(wave_vectors[i], wave_vectors[j]))
        throw InputError{"the wave vectors " + wave_vector_text(wave_vectors[j]) + " and " +
                         wave_vector_text(wave_vectors[i]) +
                         " lie in one star, all of which each irrep covers"};
  group.cartesian = std::move(cartesian);
  group.wave_vectors = std::move(wave_vectors);
  return group;
}

/// A row of space_labels.
inline std::vector<LabelledPoint> labelled_points(int number) {
  std::vector<LabelledPoint> points;
  for (const std::string& entry :
       words_of(space_labels.at(static_cast<std::size_t>(number - 1)), ';')) {
    const std::vector<std::string> words = words_of(entry);
    LabelledPoint& point = points.emplace_back(LabelledPoint{words[0], {}, {}});
    const std::vector<std::string> k = words_of(words[1], ',');
    for (std::size_t i = 0; i < 3; ++i) point.k[i] = Rational{k[i]};
    for (std::size_t i = 2; i < words.size(); ++i)
      point.labels.push_back(words[i] == "?" ? "" : point.name + words[i]);
  }
  return points;
}

/// That of the Bilbao tables: the second origin where there are two, and else spglib's first
/// setting.
inline int standard_setting(int number) {
  if (number < 1 || number > 230) throw InputError{"the space groups have the numbers 1 to 230"};
  int hall = 1;
  while (Spglib::loaded().setting(hall).number != number) ++hall;
  return std::string_view{Spglib::loaded().setting(hall).choice.data()} == "1" ? hall + 1 : hall;
}

inline Symmetry space_setting(int hall, const std::vector<WaveVector>& wave_vectors) {
  const Spglib::Setting setting = Spglib::loaded().setting(hall);
  const std::string choice = setting.choice.data();
  const bool hexagonal = setting.number >= 143 && setting.number <= 194 && choice != "R";
  const ExactMatrix axes =
      hexagonal
          ? exact_rows({{1, fraction(-1, 2), 0}, {0, Cyclotomic::square_root(3) / 2, 0}, {0, 0, 1}})
          : exact_identity(3);
  SymmetryData group = space_data(Spglib::loaded().operations(hall), wave_vectors, axes);
  group.name = setting.short_symbol.data() + (" (No. " + std::to_string(setting.number) +
                                              (choice.empty() ? "" : ", setting " + choice) + ")");
  group.axes = choice == "R" ? "Cartesian, with the threefold axis along [111]"
               : hexagonal   ? "Cartesian, with x along a and z along c"
                             : "Cartesian, along a, b and c as far as they are perpendicular";
  if (hall == standard_setting(setting.number)) group.points = labelled_points(setting.number);
  return Symmetry{std::move(group)};
}

}  // namespace detail

/// In the setting of the Bilbao tables. The wave vectors are in the conventional reciprocal basis;
/// with none it is 0. @throws InputError if spglib is not installed, or two lie in one star.
[[nodiscard]] inline Symmetry space_group(int number,
                                          const std::vector<WaveVector>& wave_vectors = {}) {
  return detail::space_setting(detail::standard_setting(number), wave_vectors);
}

/// By its number or its symbol, as Pm-3m, P6_3/mmc or Pbnm. A setting may follow a colon, as in
/// Fd-3m:1 or 166:R; the irreps of such a one are numbered.
[[nodiscard]] inline Symmetry space_group(std::string_view symbol,
                                          const std::vector<WaveVector>& wave_vectors = {}) {
  const std::string plain = detail::plain_symbol(symbol);
  const std::string name = plain.substr(0, plain.find(':'));
  const std::string choice = plain.substr(std::min(name.size() + 1, plain.size()));
  std::vector<std::string> known;
  std::optional<int> found;
  for (int hall = 1; hall <= detail::Spglib::settings; ++hall) {
    const detail::Spglib::Setting setting = detail::Spglib::loaded().setting(hall);
    std::vector<std::string> names =
        detail::words_of(detail::plain_symbol(setting.symbols.data()), '=');
    names.insert(names.end(),
                 {std::to_string(setting.number), detail::plain_symbol(setting.full_symbol.data()),
                  detail::plain_symbol(setting.short_symbol.data())});
    if (std::count(known.begin(), known.end(), names.back()) == 0) known.push_back(names.back());
    if (std::count(names.begin(), names.end(), name) == 0 ||
        (!choice.empty() && choice != setting.choice.data()))
      continue;
    const bool second_origin = found == hall - 1 && setting.choice[0] == '2' &&
                               detail::Spglib::loaded().setting(hall - 1).choice[0] == '1';
    if (!found || second_origin) found = hall;
  }
  if (found) return detail::space_setting(*found, wave_vectors);
  if (name.find_first_not_of("0123456789") == std::string::npos && choice.empty())
    static_cast<void>(detail::standard_setting(0));
  throw InputError{"there is no space group " + plain.substr(0, 40) + "; the nearest are " +
                   detail::nearest_names(name, known)};
}

/// The group that the operations and the whole translations generate, in the axes of its lattice.
[[nodiscard]] inline Symmetry space_group(const std::vector<SymmetryOperation>& operations,
                                          const std::vector<WaveVector>& wave_vectors) {
  return Symmetry{detail::space_data(operations, wave_vectors, {})};
}

/// The points of the Brillouin zone at which the little group is maximal. @pre The number is from 1
/// to 230.
[[nodiscard]] inline std::vector<WaveVector> special_wave_vectors(int number) {
  std::vector<WaveVector> list;
  for (const detail::LabelledPoint& point : detail::labelled_points(number))
    list.push_back(point.k);
  return list;
}

}  // namespace invar
