#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include <invar/algebra/detail/quotient_tables.hpp>
#include <invar/invariant/detail/primary/primaries.hpp>
#include <invar/poly/detail/dense_products.hpp>

// Secondary invariants in the non-modular case.
namespace invar::detail {

template <Field F>
using PlainDecomposition = HironakaDecomposition<DynamicRing<F>>;

inline RationalSeries over_degrees(const RationalSeries& series,
                                   const std::vector<Exponent>& degrees) {
  std::vector<Multidegree> factors;
  for (const Exponent d : degrees) factors.push_back({d});
  return series.over(factors).value();
}

/// Lists a product of irreducible secondaries as the next secondary.
template <Field F>
class ProductLister {
 public:
  using Plain = DynamicRing<F>;

  ProductLister(Plain ring, PlainDecomposition<F>& result)
      : ring_{std::move(ring)},
        result_{result},
        factors_{
            std::make_shared<const std::vector<Invariant<Plain>>>(result.irreducible.invariants)} {}

  void add(const Labels& word) {
    Exponent degree = 0;
    for (const std::uint32_t i : word) degree += result_.irreducible.degrees[i];
    result_.secondary.degrees.push_back(degree);
    result_.factors.emplace_back(word.begin(), word.end());
    result_.secondary.invariants.emplace_back(
        degree, [ring = ring_, factors = factors_, word](const Run& run) {
          Polynomial<Plain> product = ring.one();
          for (std::size_t i = word.size(); i-- > 0;)
            product = form_product(product, (*factors)[word[i]].expand(run), run);
          return product;
        });
  }

 private:
  Plain ring_;
  PlainDecomposition<F>& result_;
  std::shared_ptr<const std::vector<Invariant<Plain>>> factors_;
};

/// The fundamental invariants that the primaries do not replace. King starts his algorithm from the
/// primaries to get these; but only in the degree of a primary is there anything left to test.
template <Field F>
SecondaryInvariants<DynamicRing<F>> irreducible_secondaries(
    FiniteSpace<F>& space, const PlainPrimaries<F>& primary,
    const std::vector<Invariant<DynamicRing<F>>>& fundamental) {
  using Plain = DynamicRing<F>;
  Exponent last = 0;
  for (const Invariant<Plain>& f : fundamental)
    if (std::count(primary.degrees.begin(), primary.degrees.end(), f.degree()) != 0)
      last = std::max(last, f.degree());
  const Subalgebra<F> algebra{space.ring, primary.invariants, space.symmetry()};
  return with_good_prime(space.field(), space.order, space.run, [&](const ResidueMap<F>& modulo) {
    SecondaryInvariants<Plain> kept;
    const auto keep = [&](const Invariant<Plain>& f) {
      kept.degrees.push_back(f.degree());
      kept.invariants.push_back(f);
    };
    ProductBasis<WorkField<F>> steps = algebra.product_basis(modulo, space.run);
    std::size_t next = 0;
    for (Exponent d = 0; d <= last; ++d) {
      const std::size_t first = next;
      const std::size_t wanted = space.dimension(d);
      while (next < fundamental.size() && fundamental[next].degree() == d) ++next;
      if (steps.advance(wanted) == wanted) continue;
      Polynomials<Plain> offers;
      for (std::size_t i = first; i < next; ++i) offers.push_back(fundamental[i].expand(space.run));
      for (const std::uint32_t i : steps.adopt(algebra.image(modulo, offers), wanted))
        keep(fundamental[first + i]);
      if (steps.basis(d).size() != wanted)
        throw MaybeUnluckyPrime{"the generators fail modulo three primes"};
    }
    for (; next < fundamental.size(); ++next) keep(fundamental[next]);
    return kept;
  });
}

/// Picks products of irreducible secondaries that are a basis modulo the primaries. The series
/// gives their number in each degree; normal forms are needed only where there is a choice.
template <Field F>
class SecondarySearch {
 public:
  using Tables = QuotientTables<F>;

  SecondarySearch(const PlainDecomposition<F>& result, const ResidueMap<F>& modulo, const Run& run)
      : result_{result},
        degrees_{result.irreducible.degrees},
        modulo_{modulo},
        work_{result.primary.degrees.size(), modulo.field},
        run_{run} {}

  std::vector<std::vector<Labels>> words() {
    const std::vector<Integer> counts = dense_numerator(result_.series);
    std::vector<std::vector<Labels>> basis{{Labels{}}};
    while (basis.size() < counts.size()) {
      const std::size_t degree = basis.size();
      const auto wanted = counts[degree].template convert_to<std::size_t>();
      std::vector<Labels> chosen;
      if (wanted != 0) chosen = next_words(basis, degrees_, run_);
      if (chosen.size() > wanted) chosen = select(chosen, wanted, degree);
      if (chosen.size() != wanted)
        throw MaybeUnluckyPrime{"the secondaries fail modulo three primes"};
      basis.push_back(std::move(chosen));
      run_.report({"secondary invariants", degree, wanted});
    }
    return basis;
  }

 private:
  Tables& tables() {
    if (!tables_) {
      auto basis =
          groebner_basis(work_, residues(modulo_, work_, result_.primary.invariants), {}, run_);
      if (codimension(basis, run_) < work_.variable_count())
        throw MaybeUnluckyPrime{"the primaries fail modulo three primes"};
      tables_.emplace(std::move(basis), run_);
    }
    return *tables_;
  }

  /// The irreducible ones, which come last, need no test.
  std::vector<Labels> select(const std::vector<Labels>& words, std::size_t wanted,
                             std::size_t degree) {
    const auto singles =
        std::find_if(words.begin(), words.end(), [](const Labels& w) { return w.size() == 1; });
    const auto count = static_cast<std::size_t>(words.end() - singles);
    std::vector<Labels> chosen;
    std::optional<Echelon<typename Tables::K>> span;
    for (auto at = words.begin(); at != singles && chosen.size() + count < wanted;) {
      if (!span) span.emplace(tables().field(), tables().standard(degree).size());
      const auto end =
          at + std::min<std::ptrdiff_t>(
                   singles - at, static_cast<std::ptrdiff_t>(wanted - count - chosen.size()));
      const std::vector<Labels> batch(at, end);
      const typename Tables::Rows forms = rows(batch, degree);
      for (const std::uint32_t i : span->add(view(forms), run_)) chosen.push_back(batch[i]);
      at = end;
    }
    chosen.insert(chosen.end(), singles, words.end());
    return chosen;
  }

  typename Tables::Rows rows(const std::vector<Labels>& words, std::size_t degree) {
    if (degree == 0) return identity_matrix(tables().field(), 1);
    std::map<std::uint32_t, std::vector<Labels>> tails;
    for (const Labels& word : words)
      if (!known_.contains(word)) tails[word[0]].emplace_back(word.begin() + 1, word.end());
    for (auto& [i, list] : tails) {
      if (!reduced_.contains(i)) {
        const Polynomials<DynamicRing<F>> f{result_.irreducible.invariants[i].expand(run_)};
        reduced_.emplace(i, tables().reduced(residues(modulo_, work_, f)[0]));
      }
      const std::size_t rest = degree - degrees_[i];
      const auto products = tables().times(reduced_.at(i), degrees_[i], rows(list, rest), rest);
      for (std::size_t j = 0; j < list.size(); ++j) {
        list[j].insert(list[j].begin(), i);
        known_[list[j]].assign(products.row(j).begin(), products.row(j).end());
      }
    }
    typename Tables::Rows result(0, tables().standard(degree).size());
    for (const Labels& word : words) result.append_row(known_.at(word));
    return result;
  }

  const PlainDecomposition<F>& result_;
  const std::vector<Exponent>& degrees_;
  ResidueMap<F> modulo_;
  WorkRing<F> work_;
  const Run& run_;
  std::optional<Tables> tables_;
  std::map<std::uint32_t, Polynomial<WorkRing<F>>> reduced_;
  std::map<Labels, std::vector<Element<typename Tables::K>>> known_;
};

/// Fills in all secondaries, given the irreducible ones.
template <Field F>
void list_secondaries(const FiniteSpace<F>& space, PlainDecomposition<F>& result) {
  const Integer count = degree_product(result.primary.degrees) / space.order;
  if (count > limits::secondaries)
    throw LimitError{"there are " + count.str() + " secondary invariants, above the limit of " +
                     std::to_string(limits::secondaries) + "; ask for the irreducible ones alone"};
  const auto basis =
      with_good_prime(space.field(), space.order, space.run, [&](const ResidueMap<F>& modulo) {
        return SecondarySearch<F>{result, modulo, space.run}.words();
      });
  ProductLister<F> lister{space.ring, result};
  for (const std::vector<Labels>& words : basis)
    for (const Labels& word : words) lister.add(word);
}

}  // namespace invar::detail
