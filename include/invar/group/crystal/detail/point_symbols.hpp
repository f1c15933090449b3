#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/group/detail/symmetry_data.hpp>

// Hermann-Mauguin symbols of point groups, with primes for time reversal, and Schoenflies symbols.
namespace invar::detail {

/// What a symbol says about one direction, as 4'/m.
struct SymbolPosition {
  std::int64_t order = 0;  ///< Of the rotation; 0 for none.
  bool bar = false;
  bool mirror = false;
  bool primed_rotation = false;
  bool primed_mirror = false;

  /// Without the primes and with n for an order above 2, if it is the main axis.
  [[nodiscard]] std::string shape(bool main) const {
    const std::string rotation =
        order == 0 ? "" : (bar ? "-" : "") + (main && order > 2 ? "n" : std::to_string(order));
    return rotation + (!mirror ? "" : order == 0 ? "m" : "/m");
  }
};

/// The first order has so many digits, and the others one.
inline std::optional<std::vector<SymbolPosition>> symbol_positions(std::string_view symbol,
                                                                   std::size_t digits) {
  const auto take = [&](std::string_view start) {
    const bool found = symbol.starts_with(start);
    if (found) symbol.remove_prefix(start.size());
    return found;
  };
  std::vector<SymbolPosition> positions;
  while (!symbol.empty()) {
    SymbolPosition& p = positions.emplace_back();
    p.bar = take("-");
    const bool enclosed = take("(");
    const std::size_t run = std::min(symbol.find_first_not_of("0123456789"), symbol.size());
    const std::size_t length = enclosed ? run : std::min(run, positions.size() == 1 ? digits : 1);
    if (length > 3 || symbol.starts_with('0')) return {};
    for (const char digit : symbol.substr(0, length)) p.order = 10 * p.order + (digit - '0');
    symbol.remove_prefix(length);
    if ((enclosed && !take(")")) || (!enclosed && p.order > 20) || (p.bar && length == 0))
      return {};
    p.primed_rotation = length > 0 && take("'");
    p.mirror = take(length == 0 ? "m" : "/m");
    p.primed_mirror = p.mirror && take("'");
    if (length == 0 && !p.mirror) return {};
  }
  return positions;
}

/// The rotation by a turn over n about z.
inline ExactMatrix turn_about_z(std::int64_t n) {
  const Cyclotomic cosine = unit_root(n).real_part();
  const Cyclotomic sine = (unit_root(n) * unit_root(4, -1)).real_part();
  return exact_rows({{cosine, -sine, 0}, {sine, cosine, 0}, {0, 0, 1}});
}

/// The half turn about the line in the xy plane that is a turn over 2 n from x.
inline ExactMatrix half_turn_across(std::int64_t n) {
  return times(turn_about_z(n), exact_diagonal({1, -1, -1}));
}

/// Builds the generators of a symbol, position by position.
class PointSymbol {
 public:
  explicit PointSymbol(std::vector<SymbolPosition> positions) : positions_{std::move(positions)} {}

  /// Nothing unless the positions are those of a group.
  std::optional<SymmetryData> build() {
    if (positions_.empty() || positions_.size() > 3) return {};
    std::string shape;
    for (const SymbolPosition& p : positions_)
      shape += (shape.empty() ? "" : " ") + p.shape(shape.empty());
    const auto is = [&](std::string_view list) {
      return list.find("," + shape + ",") != std::string_view::npos;
    };
    const std::int64_t n = positions_[0].order;
    if (is(",1,-1,"))
      add(0, exact_identity(3), exact_identity(3));
    else if (is(",2,m,2/m,"))
      rectangular({1}, "the unique axis is y");
    else if (is(",2 1 1,m 1 1,2/m 1 1,1 2 1,1 m 1,1 2/m 1,1 1 2,1 1 m,1 1 2/m,2 2 2,m m 2,m 2 m,2 "
                "m m,m m m,2/m 2/m 2/m,"))
      rectangular({0, 1, 2}, "the positions of the symbol are x, y and z");
    else if (is(",2 3,m 3,m -3,2/m -3,m 3 m,m -3 m,") ||
             (n == 4 && is(",n 3 2,-n 3 m,n/m -3 2/m,")))
      cubic();
    else if (is(",2 3 5,m 3 5,m -3 -5,2/m -3 -5,") ||
             (n == 5 && is(",n 3 2,n 3 m,-n -3 m,-n -3 2/m,")))
      icosahedral();
    else if (is(n % 2 == 0 ? ",n,-n,n/m,n 2 2,n m m,-n 2 m,-n m 2,n/m m m,n/m 2/m 2/m,"
                           : ",n,-n,n 2,n m,-n m,-n 2/m,n 2 1,n m 1,-n m 1,-n 2/m 1,n 1 2,n 1 m,-n "
                             "1 m,-n 1 2/m,"))
      axial(n);
    else
      return {};
    return std::move(group_);
  }

 private:
  /// The rotation of a position, and the mirror across the axis of its half turn.
  void add(std::size_t index, const ExactMatrix& rotation, const ExactMatrix& half_turn) {
    const SymbolPosition& p = positions_[index];
    if (p.order > 1 || p.bar || p.primed_rotation || positions_.size() == 1) {
      const ExactMatrix turn = p.order <= 1 ? exact_identity(3) : rotation;
      if (p.order != 0) push(p.bar ? times(-1, turn) : turn, p.primed_rotation);
    }
    if (p.mirror) push(times(-1, half_turn), p.primed_mirror);
  }
  void push(const ExactMatrix& g, bool primed) {
    group_.generators.push_back(g);
    group_.reversing.push_back(primed);
  }

  static ExactMatrix half_turn_about(std::size_t axis) {
    return exact_diagonal({axis == 0 ? 1 : -1, axis == 1 ? 1 : -1, axis == 2 ? 1 : -1});
  }

  void rectangular(const std::vector<std::size_t>& axes, const std::string& words) {
    for (std::size_t i = 0; i < axes.size(); ++i)
      add(i, half_turn_about(axes[i]), half_turn_about(axes[i]));
    group_.axes = words;
  }

  void axial(std::int64_t n) {
    check_limit("the order of an axis", static_cast<std::uint64_t>(n), limits::axis_order);
    add(0, turn_about_z(n), half_turn_about(2));
    group_.axes = "the main axis is z";
    for (std::size_t i = 1; i < positions_.size(); ++i) {
      const ExactMatrix half_turn = i == 1       ? half_turn_about(0)
                                    : n % 2 == 0 ? half_turn_across(n)
                                                 : half_turn_about(1);
      add(i, half_turn, half_turn);
      if (positions_[i].order != 1 && (i == 1 || n % 2 != 0))
        group_.axes += (positions_[i].order == 2 ? ", with a twofold axis along "
                                                 : ", with a mirror normal to ") +
                       std::string{i == 1 ? "x" : "y"};
    }
  }

  static ExactMatrix turn_about_diagonal() { return exact_rows({{0, 0, 1}, {1, 0, 0}, {0, 1, 0}}); }

  void cubic() {
    add(0, turn_about_z(std::max<std::int64_t>(positions_[0].order, 2)), half_turn_about(2));
    add(1, turn_about_diagonal(), {});
    if (positions_.size() == 3) add(2, half_turn_across(4), half_turn_across(4));
    group_.axes = "the axes of the cube are x, y and z";
  }

  void icosahedral() {
    const Cyclotomic tau = golden_ratio();
    const ExactMatrix fivefold = times(
        fraction(1, 2), exact_rows({{tau - 1, -tau, 1}, {tau, 1, tau - 1}, {-1, tau - 1, tau}}));
    for (std::size_t i = 0; i < 3; ++i)
      add(i,
          positions_[i].order == 5   ? fivefold
          : positions_[i].order == 3 ? turn_about_diagonal()
                                     : half_turn_about(2),
          half_turn_about(2));
    group_.axes = "twofold axes are x, y and z, and a fivefold one is (0, 1, (1 + sqrt(5))/2)";
  }

  std::vector<SymbolPosition> positions_;
  SymmetryData group_{"", {}, SymmetryData::Kind::point};
};

/// Curie's groups, by either symbol, with inf for the sign of infinity.
inline std::optional<SymmetryData> limit_symbol(const std::string& symbol) {
  const auto is = [&](std::string_view list) {
    return list.find(" " + symbol + " ") != std::string_view::npos;
  };
  const ExactMatrix inversion = times(-1, exact_identity(3));
  const ExactMatrix half_turn = exact_diagonal({1, -1, -1});
  SymmetryData group{symbol, {}, SymmetryData::Kind::limit, "the main axis is z"};
  group.sphere = is(" K infinf 2inf Kh infinfm inf/minf/m m-inf ");
  if (is(" Cinf inf K infinf 2inf ")) group.generators = {exact_identity(3)};
  if (is(" Cinfh Sinf inf/m -inf Kh infinfm inf/minf/m m-inf ")) group.generators = {inversion};
  if (is(" Cinfv infm infmm ")) group.generators = {times(-1, half_turn)};
  if (is(" Dinf inf2 inf22 ")) group.generators = {half_turn};
  if (is(" Dinfh Dinfd inf/mm inf/mmm -infm ")) group.generators = {inversion, half_turn};
  if (group.sphere) group.axes = "Cartesian";
  if (group.generators.empty()) return {};
  return group;
}

/// The Hermann-Mauguin symbol in the chemists' setting, or empty if it is no Schoenflies symbol.
inline std::string from_schoenflies(const std::string& symbol) {
  for (const auto& [own, other] :
       {std::pair{"Cs", "11m"}, {"Ci", "-1"},   {"T", "23"},      {"Th", "m-3"},   {"Td", "-43m"},
        {"O", "432"},           {"Oh", "m-3m"}, {"I", "235"},     {"Ih", "m-3-5"}, {"Y", "235"},
        {"Yh", "m-3-5"},        {"V", "222"},   {"Vh", "mmm"},    {"Vd", "-42m"},  {"C1", "1"},
        {"C2", "112"},          {"C1h", "11m"}, {"C2h", "112/m"}, {"C2v", "mm2"},  {"D2", "222"},
        {"D2h", "mmm"},         {"S2", "-1"}})
    if (symbol == own) return other;
  const std::size_t end = std::min(symbol.find_first_not_of("0123456789", 1), symbol.size());
  if (end < 2 || end > 4) return "";
  const int n = std::stoi(symbol.substr(1, end - 1));
  const std::string family = symbol[0] + symbol.substr(end);
  const auto order = [](int m) { return "(" + std::to_string(m) + ")"; };
  const bool even = n % 2 == 0;
  if (n < 2) return "";
  if (family == "C") return order(n);
  if (family == "Cv") return order(n) + (even ? "mm" : "m");
  if (family == "Ch") return even ? order(n) + "/m" : "-" + order(2 * n);
  if (family == "Ci" && !even) return "-" + order(n);
  if (family == "S" && even) return "-" + order(n % 4 == 0 ? n : n / 2);
  if (family == "D") return order(n) + (even ? "22" : "2");
  if (family == "Dd") return even ? "-" + order(2 * n) + "2m" : "-" + order(n) + "m";
  if (family == "Dh") return even ? order(n) + "/mmm" : "-" + order(2 * n) + "2m";
  return "";
}

/// Without spaces and underscores, and with -3 for a 3 under a bar, inf for infinity and ' for a
/// prime.
inline std::string plain_symbol(std::string_view written) {
  std::string symbol;
  for (std::size_t i = 0; i < written.size(); ++i) {
    const auto take = [&](std::string_view sign) {
      const bool found = written.substr(i).starts_with(sign);
      if (found) i += sign.size() - 1;
      return found;
    };
    if (take("∞") || take("infty") || take("oo"))
      symbol += "inf";
    else if (take("′") || take("’"))
      symbol += '\'';
    else if (take("″"))
      symbol += "''";
    else if (take("−"))
      symbol += '-';
    else if (take("Γ"))
      symbol += "GM";
    else if (!symbol.empty() && (take("\u0304") || take("\u0305") || take("bar")))
      symbol.insert(symbol.size() - 1, "-");
    else if (std::string_view{" _\"{}"}.find(written[i]) == std::string_view::npos)
      symbol += written[i];
  }
  return symbol;
}

/// @throws InputError if the primes contradict each other.
inline std::optional<SymmetryData> point_symbol(const std::string& symbol) {
  if (std::optional<SymmetryData> limit = limit_symbol(symbol)) return limit;
  const bool grey = symbol.ends_with("1'") && symbol != "-1'";
  std::string rest = symbol.substr(0, symbol.size() - (symbol.ends_with(".1'") ? 3 : grey ? 2 : 0));
  if (const std::string other = from_schoenflies(rest); !other.empty()) rest = other;
  for (const std::size_t digits : {1U, 2U}) {
    const auto positions = symbol_positions(grey && rest.empty() ? "1" : rest, digits);
    std::optional<SymmetryData> group = positions ? PointSymbol{*positions}.build() : std::nullopt;
    if (!group) continue;
    if (table_of(group->generators, group->reversing, {}).order() !=
        table_of(group->generators, {}, {}).order())
      throw InputError{"the primes of " + symbol +
                       " contradict each other: they would put time reversal itself in the group, "
                       "which is written with 1' at the end"};
    if (grey) {
      group->generators.push_back(exact_identity(3));
      group->reversing.push_back(true);
    }
    group->name = symbol;
    return group;
  }
  return {};
}

}  // namespace invar::detail
