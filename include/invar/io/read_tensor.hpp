#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/core/detail/nearest.hpp>
#include <invar/group/detail/tensor_powers.hpp>
#include <invar/invariant/property_tensor.hpp>
#include <invar/io/detail/read/source.hpp>
#include <invar/io/detail/read/words.hpp>

// Property tensors by their names or by Jahn's symbols.
namespace invar {
namespace detail {

struct NamedTensor {
  std::string_view name;
  std::string_view letter;
  std::string_view symbol;
  bool strains = false;  ///< Its symmetric pairs are engineering strains.
};

inline constexpr std::array named_tensors{NamedTensor{"elastic", "c", "[[V2]2]"},
                                          NamedTensor{"stiffness", "c", "[[V2]2]"},
                                          NamedTensor{"compliance", "s", "[[V2]2]", true},
                                          NamedTensor{"elastic3", "c", "[[V2]3]"},
                                          NamedTensor{"piezoelectric", "e", "V[V2]"},
                                          NamedTensor{"piezoelectric-strain", "d", "V[V2]", true},
                                          NamedTensor{"dielectric", "eps", "[V2]"},
                                          NamedTensor{"thermal-expansion", "alpha", "[V2]"},
                                          NamedTensor{"pyroelectric", "p", "V"},
                                          NamedTensor{"magnetization", "M", "aeV"},
                                          NamedTensor{"magnetoelectric", "alpha", "aeV2"},
                                          NamedTensor{"piezomagnetic", "h", "aeV[V2]"},
                                          NamedTensor{"gyration", "g", "e[V2]"},
                                          NamedTensor{"electro-optic", "r", "[V2]V"},
                                          NamedTensor{"photoelastic", "p", "[V2][V2]"}};

/// V is a vector and V2 its square; [...] symmetrises and {...} antisymmetrises; e marks an axial
/// and a a time-odd tensor.
class JahnReader {
 public:
  explicit JahnReader(std::string_view symbol) : source_{symbol}, text_{source_.text()} {}

  TensorShape read() {
    bool axial = false;
    bool odd = false;
    while ((!axial && (axial = take('e'))) || (!odd && (odd = take('a')))) continue;
    TensorShape shape = at_ == text_.size() && at_ > 0
                            ? TensorShape{"T", Quantity::scalar(), {{}}, {1}}
                            : read_product();
    if (at_ < text_.size()) source_.fail(at_, "expected V, [ or {");
    if (axial) shape.quantity = shape.quantity * Quantity::pseudoscalar();
    if (odd) shape.quantity = shape.quantity.odd();
    return shape;
  }

 private:
  bool take(char c) {
    while (at_ < text_.size() && (text_[at_] == ' ' || text_[at_] == '^')) ++at_;
    return at_ < text_.size() && text_[at_] == c && ++at_ > 0;
  }
  std::uint32_t read_exponent() {
    for (char digit = '2'; digit <= '9'; ++digit)
      if (take(digit)) return static_cast<std::uint32_t>(digit - '0');
    return 1;
  }

  static TensorShape product(const TensorShape& a, const TensorShape& b) {
    check_limit("the size of a group's matrices", a.places.size() * b.places.size(),
                limits::matrix_size);
    TensorShape both{"T", a.quantity * b.quantity};
    for (std::size_t i = 0; i < a.places.size() * b.places.size(); ++i) {
      const std::size_t j = i % b.places.size();
      both.places.push_back(a.places[i / b.places.size()]);
      both.places.back().insert(both.places.back().end(), b.places[j].begin(), b.places[j].end());
      both.factors.push_back(a.factors[i / b.places.size()] * b.factors[j]);
    }
    return both;
  }

  static TensorShape power(const TensorShape& base, std::uint32_t rank, bool alternating,
                           bool voigt) {
    TensorShape shape{"T", alternating ? base.quantity.alt(rank) : base.quantity.sym(rank)};
    shape.mirrored = rank == 2 && !alternating && base.places[0].size() == 1 && !voigt;
    for (Indices component : TensorPower{base.places.size(), rank, alternating}.components) {
      if (!alternating)
        std::sort(component.begin(), component.end(),
                  [&](auto a, auto b) { return base.places[a] < base.places[b]; });
      Indices& place = shape.places.emplace_back();
      int factor = 1;
      for (const std::uint32_t i : component) {
        place.insert(place.end(), base.places[i].begin(), base.places[i].end());
        factor *= base.factors[i];
      }
      shape.factors.push_back(voigt && place[0] != place[1] ? 2 : factor);
      if (voigt) place = {place[0] == place[1] ? place[0] : 9 - place[0] - place[1]};
    }
    return shape;
  }

  TensorShape read_factor() {
    if (++depth_ > 8) source_.fail(at_, "the nesting exceeds the limit of 8");
    const std::size_t start = at_;
    TensorShape shape{"T", Quantity::vector(), {{1}, {2}, {3}}, {1, 1, 1}};
    if (!take('V')) {
      const bool alternating = take('{');
      if (!alternating && !take('[')) source_.fail(at_, "expected V, [ or {");
      const TensorShape base = read_factor();
      std::uint32_t rank = read_exponent();
      for (; !take(alternating ? '}' : ']'); ++rank)
        if (read_factor().places != base.places)
          source_.fail(start, "these brackets need a power of one factor");
      const bool whole =
          start <= 2 && depth_ == 1 && at_ == text_.size() && text_.find('V') == text_.rfind('V');
      shape = power(base, rank, alternating,
                    rank == 2 && !alternating && base.places.size() == 3 &&
                        base.quantity.operands.empty() && !whole);
      if (shape.places.empty()) source_.fail(start, "this tensor has no component");
    }
    --depth_;
    return shape;
  }

  TensorShape read_product() {
    std::vector<TensorShape> factors;
    do {
      const TensorShape factor = read_factor();
      factors.insert(factors.end(), read_exponent(), factor);
    } while (at_ < text_.size() && factors.size() < 10);
    for (std::size_t i = 1; i < factors.size(); ++i) factors[0] = product(factors[0], factors[i]);
    return factors[0];
  }

  Source source_;
  std::string_view text_;
  std::size_t at_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace detail

/// Reads a name, such as elastic, piezoelectric or magnetoelectric, or a symbol of Jahn, such as
/// V[V2] or aeV2. @throws InputError, with the nearest names.
[[nodiscard]] inline TensorShape parse_tensor(std::string_view text) {
  const std::string name = detail::lower_case(std::string{detail::trimmed(text)});
  const auto known =
      std::find_if(detail::named_tensors.begin(), detail::named_tensors.end(),
                   [&](const detail::NamedTensor& tensor) { return tensor.name == name; });
  const bool named = known != detail::named_tensors.end();
  if (!named && text.find('V') == std::string_view::npos &&
      name.find_first_not_of("ae") != std::string::npos) {
    std::vector<std::string> names;
    for (const detail::NamedTensor& tensor : detail::named_tensors) names.emplace_back(tensor.name);
    throw InputError{"there is no tensor " + name.substr(0, 40) + "; the nearest are " +
                     detail::nearest_names(name, names) +
                     ", and a symbol of Jahn, such as V[V2], gives any other"};
  }
  TensorShape shape = detail::JahnReader{named ? known->symbol : detail::trimmed(text)}.read();
  if (named) shape.letter = known->letter;
  if (!named || !known->strains) shape.factors.assign(shape.places.size(), 1);
  return shape;
}

}  // namespace invar
