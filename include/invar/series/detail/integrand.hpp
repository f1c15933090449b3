#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <utility>
#include <vector>

#include <invar/group/detail/components.hpp>
#include <invar/linear/square.hpp>
#include <invar/series/detail/coset.hpp>

// On the coset of an element g, the Weyl factor is det(1 - g z) on the raising operators, which
// holds on every component of the group.
namespace invar::detail {

/// Builds the integrand of each coset.
class Integrand {
 public:
  /// The variables beyond the labels are the u of covariants. A numerator, by weight and degree,
  /// makes the integral that of a quotient of the polynomial ring.
  Integrand(const PrimeField<>& k, const WeightAction<PrimeField<>>& action, const Indices& labels,
            const RationalSeries::Numerator* numerator)
      : k_{k},
        action_{action},
        labels_{labels},
        moduli_{moduli_of(action.diagonal)},
        weights_{variable_weights(action.size, action.diagonal)},
        roots_{positive_roots(action)},
        none_(*std::max_element(labels.begin(), labels.end()) + 1),
        numerator_{numerator} {
    std::map<std::pair<std::uint32_t, Weights>, std::uint32_t> known;
    for (std::uint32_t i = 0; i < labels.size(); ++i) {
      const auto [entry, fresh] = known.try_emplace({labels[i], weights_[i]}, spaces_.size());
      (fresh ? spaces_.emplace_back() : spaces_[entry->second]).push_back(i);
      space_of_.push_back(entry->second);
    }
  }

  [[nodiscard]] Coset coset(const Residues& g, const Run& run) const {
    Coset result;
    add_factors(g, result, run);
    const Weights zero(moduli_.size());
    CosetNumerator& top = result.numerator;
    if (labels_.size() == action_.size) top[{zero, none_}] = 1;
    for (std::size_t i = labels_.size(); i < action_.size; ++i)
      add(top, weights_[i], none_, g(i, i));
    LieOperator<PrimeField<>> forth, back;
    if (!roots_.empty()) {
      forth = sparse_operator(k_, g);
      back = sparse_operator(k_, *inverse(k_, g, run));
    }
    std::vector<bool> done(roots_.size());
    for (std::size_t first = 0; first < roots_.size(); ++first) {
      if (done[first]) continue;
      LieOperator<PrimeField<>> x = action_.raising[first];
      Weights sum = zero;
      for (std::size_t at = first; !done[at];) {
        done[at] = true;
        sum = add_weights(moduli_, sum, roots_[at]);
        x = operator_product(k_, operator_product(k_, forth, x), back);
        const auto [i, j] = x.begin()->first;
        at =
            static_cast<std::size_t>(std::find(roots_.begin(), roots_.end(),
                                               add_weights(moduli_, weights_[j], weights_[i], -1)) -
                                     roots_.begin());
      }
      const std::uint64_t c = negate(
          k_, k_.mul(x.begin()->second, k_.inv(action_.raising[first].at(x.begin()->first))));
      for (const auto& [place, value] : CosetNumerator{top})
        add(top, add_weights(moduli_, place.first, sum), none_, k_.mul(c, value));
      check_limit("the number of terms of the Weyl factor", top.size(), limits::components);
      run.check();
    }
    if (numerator_ == nullptr) return result;
    for (const auto& [place, value] : std::exchange(top, {})) {
      run.check();
      for (const auto& [key, c] : *numerator_)
        add(top, add_weights(moduli_, place.first, key), {key.back()},
            k_.mul(value, from_integer(k_, c)));
    }
    return result;
  }

 private:
  void add(CosetNumerator& top, const Weights& w, const Multidegree& d, std::uint64_t c) const {
    const auto at = top.try_emplace({w, d}, 0).first;
    at->second = k_.add(at->second, c);
    if (at->second == 0) top.erase(at);
  }

  /// One factor for each cycle of weight spaces.
  void add_factors(const Residues& g, Coset& coset, const Run& run) const {
    std::vector<bool> done(spaces_.size());
    for (std::size_t first = 0; first < spaces_.size(); ++first) {
      if (done[first]) continue;
      const Residues one = identity_matrix(k_, spaces_[first].size());
      Residues turn = one;
      CosetFactor factor{Weights(moduli_.size()), none_, {}};
      for (std::size_t at = first; !done[at];) {
        done[at] = true;
        const std::uint32_t i = spaces_[at][0];
        factor.weight = add_weights(moduli_, factor.weight, weights_[i]);
        ++factor.degree[labels_[i]];
        std::size_t j = 0;
        while (g(i, j) == 0) ++j;
        turn = multiply(k_, turn, columns_of(view(g).select(spaces_[at]), spaces_[space_of_[j]]));
        at = space_of_[j];
      }
      std::uint64_t order = 1;
      for (Residues h = turn; h != one; h = multiply(k_, h, turn, run), run.check()) ++order;
      coset.order = std::lcm(coset.order, order);
      const std::vector<std::uint64_t> c = characteristic_polynomial(k_, turn, run);
      factor.c = order == 1 ? std::vector{k_.from_int(-1)} : std::vector(c.rbegin() + 1, c.rend());
      coset.factors.insert(coset.factors.end(), order == 1 ? one.rows() : 1, factor);
    }
    std::sort(coset.factors.begin(), coset.factors.end());
  }

  const PrimeField<>& k_;
  const WeightAction<PrimeField<>>& action_;
  const Indices& labels_;
  std::vector<std::int64_t> moduli_;
  std::vector<Weights> weights_;
  std::vector<Weights> roots_;
  Multidegree none_;
  const RationalSeries::Numerator* numerator_;
  std::vector<Indices> spaces_;
  Indices space_of_;
};

}  // namespace invar::detail
