#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include <invar/group/irreps/detail/tables.hpp>

// Mulliken's labels for the irreps of a point group in Cartesian axes, and names for its classes.
// Source of the rules: Mulliken, "Report on notation for the spectra of polyatomic molecules"
// (1955).
namespace invar::detail {

/// An orthogonal matrix as a rotation, which may be followed by the inversion.
struct Motion {
  Motion(const ExactMatrix& exact, bool primed) : reverses_time{primed} {
    std::array<double, 9> m{};
    for (std::size_t i = 0; i < 9; ++i) m[i] = exact.entries()[i].approximation().real();
    improper = m[0] * (m[4] * m[8] - m[5] * m[7]) - m[1] * (m[3] * m[8] - m[5] * m[6]) +
                   m[2] * (m[3] * m[7] - m[4] * m[6]) <
               0;
    for (double& entry : m) entry = improper ? -entry : entry;
    const double cosine = (m[0] + m[4] + m[8] - 1) / 2;
    turn = std::acos(std::clamp(cosine, -1.0, 1.0)) / (2 * std::numbers::pi);
    const std::size_t row = m[0] >= std::max(m[4], m[8]) - 1e-9 ? 0 : m[4] >= m[8] - 1e-9 ? 1 : 2;
    for (std::size_t j = 0; j < 3; ++j)
      axis[j] = (m[3 * row + j] + m[3 * j + row]) / 2 - (j == row ? cosine : 0);
    const double length = std::hypot(axis[0], axis[1], axis[2]);
    for (double& entry : axis) entry = length < 1e-9 ? 0 : entry / length;
  }

  static bool near(double a, double b) { return std::abs(a - b) < 1e-6; }
  [[nodiscard]] bool is(bool with_inversion, double turns) const {
    return improper == with_inversion && near(turn, turns);
  }
  [[nodiscard]] bool is_along(std::size_t i) const { return near(std::abs(axis[i]), 1); }
  /// That of the rotation, or of the rotation that goes with a reflection.
  [[nodiscard]] double own_turn() const { return improper ? 0.5 - turn : turn; }

  /// As E, i, C3, C5^2, S4 or m[100], with a prime for time reversal.
  [[nodiscard]] std::string name() const {
    const std::string prime = reverses_time ? "'" : "";
    if (near(turn, 0)) return (improper ? "i" : "E") + prime;
    long order = 1;
    while (!near(own_turn() * static_cast<double>(order),
                 std::round(own_turn() * static_cast<double>(order))))
      ++order;
    const long steps = std::lround(own_turn() * static_cast<double>(order));
    const std::string text = order == 1 ? "m"
                                        : (improper ? "S" : "C") + std::to_string(order) +
                                              (steps > 1 ? "^" + std::to_string(steps) : "");
    return text + prime + (order <= 2 ? direction() : "");
  }

  bool reverses_time;
  bool improper = false;
  double turn = 0;  ///< From 0 to 1/2.
  std::array<double, 3> axis{};

 private:
  [[nodiscard]] std::string direction() const {
    const double largest = std::max({std::abs(axis[0]), std::abs(axis[1]), std::abs(axis[2])});
    std::string text = "[";
    for (const double entry : axis) {
      if (!near(entry / largest, std::round(entry / largest))) return "";
      text += std::to_string(std::lround(entry / largest));
    }
    return text + "]";
  }
};

class Mulliken {
 public:
  /// There is one motion for each element.
  Mulliken(const GroupTable& group, std::vector<Motion> motions)
      : group_{group}, motions_{std::move(motions)} {
    for (std::uint32_t a = 0; a < motions_.size(); ++a) {
      if (motions_[a].reverses_time && motions_[a].is(false, 0)) time_ = a;
      polyhedral_ = polyhedral_ || (motions_[a].is(false, 1.0 / 3) && !motions_[a].is_along(2));
    }
    inversion_ = find([](const Motion& g) { return g.is(true, 0); });
    choose_axis();
    const auto across = [&](const Motion& g) { return Motion::near(g.axis[axis_], 0); };
    if (!inversion_)
      horizontal_ = find([&](const Motion& g) { return g.is(true, 0.5) && g.is_along(axis_); });
    const bool improper = !inversion_ && !horizontal_;
    principal_ = best([&](const Motion& g) {
      return (polyhedral_ || g.is_along(axis_)) && (improper || !g.improper) &&
                     g.own_turn() > 1e-6 && g.turn > 1e-6
                 ? 1 - g.own_turn()
                 : 0;
    });
    const std::size_t first = (axis_ + 1) % 3;
    second_ = best([&](const Motion& g) {
      if (!across(g) || !Motion::near(g.turn, 0.5)) return 0.0;
      return g.improper ? 1 + std::abs(g.axis[(axis_ + 2) % 3]) : 3 + std::abs(g.axis[first]);
    });
  }

  void name_columns(CharacterTable& table) const {
    for (std::size_t c = 0; c < table.columns.size(); ++c) {
      const Indices& members = group_.classes()[c].members;
      const auto plainness = [&](std::uint32_t a) {
        const std::array<double, 3>& u = motions_[a].axis;
        return (motions_[a].name().ends_with(']') ? 10 : 0) + 3 * u[0] + 2 * u[1] + u[2];
      };
      table.columns[c].name =
          motions_[*std::max_element(members.begin(), members.end(), [&](auto a, auto b) {
            return plainness(a) < plainness(b);
          })].name();
    }
  }

  /// Conjugate complex irreps are 1E and 2E, and time-odd ones start with m.
  void name_irreps(CharacterTable& table) const {
    std::set<long> modes;
    for (const Irrep& irrep : table.irreps) modes.insert(mode(irrep));
    modes.erase(0);
    for (Irrep& irrep : table.irreps) {
      const bool half = irrep.type != Irrep::Type::real && irrep.dimension == 1;
      const bool first = half && precedes(irrep.character, conjugates(irrep.character));
      irrep.label = std::string{time_ && value(irrep, *time_) < 0 ? "m" : ""} +
                    (!half   ? ""
                     : first ? "1"
                             : "2") +
                    stem(irrep, modes.size() > 1) +
                    (inversion_    ? (value(irrep, *inversion_) > 0 ? "g" : "u")
                     : horizontal_ ? (value(irrep, *horizontal_) > 0 ? "'" : "''")
                                   : "");
    }
    const auto place = [&](const Irrep& irrep) {
      return std::tuple{
          irrep.label[0] == 'm', irrep.label.ends_with('u') || irrep.label.ends_with("''"),
          irrep.type == Irrep::Type::real ? irrep.dimension : 2, stem(irrep, true), irrep.label};
    };
    std::sort(table.irreps.begin(), table.irreps.end(),
              [&](const Irrep& a, const Irrep& b) { return place(a) < place(b); });
  }

 private:
  static ExactVector conjugates(ExactVector values) {
    for (Cyclotomic& z : values) z = z.conjugate();
    return values;
  }

  /// The element of the highest positive score, which in a grey group keeps time.
  template <class Score>
  [[nodiscard]] std::optional<std::uint32_t> best(const Score& score) const {
    std::optional<std::uint32_t> found;
    double top = 0;
    for (std::uint32_t a = 0; a < motions_.size(); ++a)
      if (const double own = score(motions_[a]);
          own > top + 1e-9 && !(time_ && motions_[a].reverses_time)) {
        top = own;
        found = a;
      }
    return found;
  }
  template <class Test>
  [[nodiscard]] std::optional<std::uint32_t> find(const Test& test) const {
    return best([&](const Motion& g) { return test(g) ? 1.0 : 0.0; });
  }

  /// It is z, unless the only twofold axis, or the normal of the only mirror, is another.
  void choose_axis() {
    std::array<int, 3> scores{};
    for (const Motion& g : motions_)
      for (std::size_t i = 0; i < 3; ++i)
        if (g.is_along(i) && g.turn > 1e-6)
          scores[i] = std::max(scores[i], g.turn < 0.49 ? 3 : g.improper ? 1 : 2);
    for (const std::size_t i : {1U, 0U})
      if (scores[i] > scores[axis_]) axis_ = i;
    three_axes_ = scores == std::array{2, 2, 2} && !polyhedral_;
  }

  /// The real part of the character, over the dimension.
  [[nodiscard]] double value(const Irrep& irrep, std::uint32_t a) const {
    return irrep.character[group_.class_of(a)].approximation().real() /
           static_cast<double>(irrep.dimension);
  }

  /// The k of E_k, and 0 for other irreps.
  [[nodiscard]] long mode(const Irrep& irrep) const {
    if (polyhedral_ || !principal_ || (irrep.dimension == 1 && irrep.type == Irrep::Type::real))
      return 0;
    return std::lround(std::acos(value(irrep, *principal_)) / (2 * std::numbers::pi) /
                       motions_[*principal_].own_turn());
  }

  [[nodiscard]] std::string stem(const Irrep& irrep, bool several_modes) const {
    const auto index = [&](const std::optional<std::uint32_t>& a) {
      return !a ? "" : value(irrep, *a) > 0 ? "1" : "2";
    };
    const std::size_t d = irrep.type == Irrep::Type::real ? irrep.dimension : 2;
    if (polyhedral_) {
      const double turn = motions_[principal_.value()].own_turn();
      const bool indexed = (d == 3 && (Motion::near(turn, 0.25) || Motion::near(turn, 0.2))) ||
                           (d == 1 && Motion::near(turn, 0.25));
      return std::string{" AETGH"[d]} + (indexed ? index(principal_) : "");
    }
    if (d == 2) return "E" + (several_modes ? std::to_string(mode(irrep)) : "");
    const bool even = !principal_ || value(irrep, *principal_) > 0;
    if (three_axes_)
      return even                                ? (value(irrep, second_.value()) > 0 ? "A" : "B1")
             : value(irrep, second_.value()) > 0 ? "B3"
                                                 : "B2";
    return std::string{even ? "A" : "B"} + (principal_ ? index(second_) : "");
  }

  const GroupTable& group_;
  std::vector<Motion> motions_;
  std::size_t axis_ = 2;
  bool polyhedral_ = false;
  bool three_axes_ = false;
  std::optional<std::uint32_t> time_, inversion_, horizontal_, principal_, second_;
};

}  // namespace invar::detail
