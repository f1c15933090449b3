#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include <invar/group/detail/lie/highest_weight.hpp>
#include <invar/group/detail/real_form.hpp>
#include <invar/linear/square.hpp>

// The variables of a reductive group as a sum of irreducible representations.
namespace invar::detail {

using LinearForm = std::map<std::uint32_t, Rational>;
/// The image of each variable.
using Derivation = std::vector<Combination<Rationals>>;

inline LinearForm derived(const Derivation& x, const LinearForm& form) {
  LinearForm image;
  for (const auto& [i, a] : form)
    for (const auto& [j, b] : x[i]) image[j] += a * b;
  std::erase_if(image, [](const auto& entry) { return entry.second == 0; });
  return image;
}

/// An action whose group is a semisimple one times diagonal matrices. An invariant of the first
/// that has one degree in each summand is an invariant of the whole if the degrees meet the
/// charges.
struct Summands {
  struct Summand {
    Dynkin highest;
    LinearForm top;
  };

  RootSystem roots;
  std::vector<Derivation> up;  ///< For each simple root; with `down` they are Chevalley generators.
  std::vector<Derivation> down;
  std::vector<Summand> list = {};
  std::vector<Congruence> charges = {};
  /// Whether the charges ask no more than the semisimple group does.
  bool is_semisimple = true;

  [[nodiscard]] bool meets_charges(const Indices& degrees) const {
    return std::all_of(charges.begin(), charges.end(), [&](const Congruence& c) {
      const auto sum = weighted_degree(c.weights, degrees);
      return (c.modulus == 0 ? sum : sum % c.modulus) == 0;
    });
  }

  /// Whether conjugation is an element of the group, up to a factor on each summand. Then it keeps
  /// each product of couplings, up to a sign.
  [[nodiscard]] bool are_real(const RealForm& form) const {
    for (std::size_t i = 0; i < roots.rank(); ++i)
      if (roots.dual(unit(i)) != unit(i)) return false;
    return std::all_of(list.begin(), list.end(), [&](const Summand& summand) {
      LinearForm image;
      for (const auto& [i, c] : summand.top) image[form.partner[i]] = c * form.sign[i];
      for (std::size_t i = 0; i < up.size();)
        if (LinearForm next = derived(up[i++], image); !next.empty()) {
          image = std::move(next);
          i = 0;
        }
      const Rational scale = summand.top.begin()->second / image.begin()->second;
      for (auto& entry : image) entry.second *= scale;
      return image == summand.top;
    });
  }

  [[nodiscard]] Matrix<Rational> cartan_matrix() const {
    Matrix<Rational> cartan(roots.rank(), roots.rank());
    for (std::size_t i = 0; i < roots.rank(); ++i)
      std::copy_n(roots.simple(i).begin(), roots.rank(), cartan.row(i).begin());
    return cartan;
  }

  static Dynkin unit(std::size_t i) {
    Dynkin weight{};
    weight[i] = 1;
    return weight;
  }
};

/// The same action over Q, if it is one.
template <Field F>
std::optional<WeightAction<Rationals>> rational_action(const WeightAction<F>& action) {
  WeightAction<Rationals> plain{action.size, action.diagonal};
  bool rational = true;
  const auto take = [&](const Element<F>& c) {
    const std::optional<Rational> own = as_rational(c);
    rational = rational && own;
    return own.value_or(0);
  };
  for (const MatrixOver<F>& g : action.finite)
    std::transform(g.entries().begin(), g.entries().end(),
                   plain.finite.emplace_back(g.rows(), g.cols()).entries().begin(), take);
  for (const bool raising : {true, false})
    for (const LieOperator<F>& x : raising ? action.raising : action.lowering) {
      LieOperator<Rationals>& own = (raising ? plain.raising : plain.lowering).emplace_back();
      for (const auto& [place, c] : x) own[place] = take(c);
    }
  if (!rational) return {};
  return without_idle_roots(std::move(plain));
}

/// If the finite generators are all diagonal, they become factors modulo 2.
inline WeightAction<Rationals> signs_as_factors(const WeightAction<Rationals>& action) {
  WeightAction<Rationals> plain{action.size, action.diagonal, action.raising, action.lowering};
  for (const Matrix<Rational>& g : action.finite) {
    plain.diagonal.push_back({Weights(action.size), 2});
    for (std::size_t i = 0; i < action.size; ++i)
      for (std::size_t j = 0; j < action.size; ++j) {
        if (abs(g(i, j)) != (i == j ? 1 : 0)) return action;
        if (g(i, j) < 0) plain.diagonal.back().weights[i] = 1;
      }
  }
  return plain;
}

class SummandSearch {
 public:
  explicit SummandSearch(const WeightAction<Rationals>& action)
      : action_{action},
        moduli_{moduli_of(action.diagonal)},
        weights_{variable_weights(action.size, action.diagonal)},
        labels_(action.size) {}

  /// It leaves out the finite generators. Nothing without roots, beyond limits::lie_rank, or if a
  /// diagonal factor mixes root spaces.
  std::optional<Summands> find(const Run& run) {
    if (!choose_generators()) return {};
    std::vector<Dynkin> simple;
    for (const Derivation& x : up_) {
      const auto moved =
          std::find_if(x.begin(), x.end(), [](const auto& image) { return !image.empty(); });
      simple.push_back(shifted(labels_[moved->front().first],
                               labels_[static_cast<std::size_t>(moved - x.begin())], -1));
    }
    Summands found{RootSystem{simple}, up_, down_};
    std::map<Weights, Indices> spaces;
    for (std::uint32_t i = 0; i < action_.size; ++i)
      if (is_dominant(labels_[i])) spaces[weights_[i]].push_back(i);
    for (const auto& [weight, variables] : spaces) {
      std::vector<Combination<Rationals>> images(variables.size());
      for (std::size_t c = 0; c < variables.size(); ++c)
        for (const Derivation& x : up_)
          images[c].insert(images[c].end(), x[variables[c]].begin(), x[variables[c]].end());
      const auto kernel = dependence(Rationals{}, images, nullptr, run);
      for (const std::uint32_t column : kernel.free_columns()) {
        found.list.push_back({labels_[variables[0]], {}});
        for (const auto& [c, x] : kernel.relation({}, column))
          found.list.back().top[variables[c]] = x;
      }
    }
    std::sort(found.list.begin(), found.list.end(), [](const auto& a, const auto& b) {
      return a.top.rbegin()->first < b.top.rbegin()->first;
    });
    if (!add_charges(found, run)) return {};
    return found;
  }

 private:
  [[nodiscard]] std::optional<Weights> root_of(const LieOperator<Rationals>& x) const {
    std::optional<Weights> root;
    for (const auto& [place, c] : x) {
      const Weights own = add_weights(moduli_, weights_[place.second], weights_[place.first], -1);
      if (root.value_or(own) != own) return {};
      root = own;
    }
    return root;
  }

  bool choose_generators() {
    std::map<Weights, const LieOperator<Rationals>*> lowering;
    std::vector<Weights> roots;
    for (const auto& x : action_.lowering) lowering[root_of(x).value_or(Weights{})] = &x;
    for (const auto& x : action_.raising) roots.push_back(root_of(x).value_or(Weights{}));
    if (std::count(roots.begin(), roots.end(), Weights{}) != 0) return false;
    for (const std::uint32_t r : simple_roots_among(roots, moduli_)) {
      const auto partner =
          lowering.find(add_weights(moduli_, Weights(moduli_.size()), roots[r], -1));
      if (partner == lowering.end() || up_.size() == limits::lie_rank) return false;
      simple_.push_back(roots[r]);
      add_triple(action_.raising[r], *partner->second);
    }
    return !up_.empty();
  }

  /// Scales f so that h = [e, f] takes the value 2 on e, and reads the labels off h.
  void add_triple(const LieOperator<Rationals>& e, const LieOperator<Rationals>& f) {
    std::vector<Rational> h(action_.size);
    for (const auto& [place, c] : e)
      if (const auto back = f.find({place.second, place.first}); back != f.end()) {
        h[place.second] += c * back->second;
        h[place.first] -= c * back->second;
      }
    const Rational scale = 2 / (h[e.begin()->first.second] - h[e.begin()->first.first]);
    for (std::size_t i = 0; i < h.size(); ++i)
      labels_[i][up_.size()] = numerator(Rational{scale * h[i]}).convert_to<std::int16_t>();
    Derivation& up = up_.emplace_back(action_.size);
    Derivation& down = down_.emplace_back(action_.size);
    for (const auto& [place, c] : e) up[place.first].emplace_back(place.second, c);
    for (const auto& [place, c] : f) down[place.first].emplace_back(place.second, c * scale);
  }

  /// A term of an invariant lies below the product of the tops by a sum of simple roots. That sum
  /// must be whole, and it gives the term's weight under every diagonal factor.
  bool add_charges(Summands& found, const Run& run) const {
    const std::size_t rank = up_.size();
    const Matrix<Rational> cartan = found.cartan_matrix();
    const Rational index = determinant(Rationals{}, cartan, run);
    const Matrix<Rational> in_roots = *inverse(Rationals{}, cartan, run);
    const auto whole = [](const Rational& q) { return numerator(q).convert_to<std::int64_t>(); };
    found.charges.assign(rank, {{}, whole(index)});
    for (const std::int64_t modulus : moduli_)
      found.charges.push_back({{}, modulus * whole(index)});
    for (const Summands::Summand& summand : found.list) {
      Weights charge = weights_[summand.top.begin()->first];
      for (std::int64_t& c : charge) c *= whole(index);
      for (std::size_t j = 0; j < rank; ++j) {
        Rational depth = 0;
        for (std::size_t i = 0; i < rank; ++i) depth += index * summand.highest[i] * in_roots(i, j);
        found.charges[j].weights.push_back(whole(depth));
        for (std::size_t c = 0; c < charge.size(); ++c) charge[c] -= whole(depth) * simple_[j][c];
      }
      for (std::size_t c = 0; c < charge.size(); ++c) {
        Congruence& own = found.charges[rank + c];
        own.weights.push_back(own.modulus == 0 ? charge[c] : charge[c] % own.modulus);
        found.is_semisimple = found.is_semisimple && own.weights.back() == 0;
        if (std::abs(charge[c]) > INT32_MAX) return false;
      }
    }
    return true;
  }

  const WeightAction<Rationals>& action_;
  std::vector<std::int64_t> moduli_;
  std::vector<Weights> weights_;
  std::vector<Dynkin> labels_;
  std::vector<Weights> simple_;
  std::vector<Derivation> up_;
  std::vector<Derivation> down_;
};

}  // namespace invar::detail
