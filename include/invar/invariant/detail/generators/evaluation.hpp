#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include <invar/core/detail/parallel.hpp>
#include <invar/group/detail/spectra.hpp>
#include <invar/invariant/detail/generators/arrangements.hpp>
#include <invar/invariant/detail/generators/degree_search.hpp>
#include <invar/invariant/detail/generators/monomial_stream.hpp>
#include <invar/linear/echelon.hpp>

// The method evaluation.
namespace invar::detail {

/// How many secondary invariants each multidegree has over the elementary symmetric polynomials of
/// the orbits, by Molien's formula. The sums run modulo a prime that is far above these counts.
inline std::map<ShortVector, std::size_t> secondary_counts(const PermutationGroup& group,
                                                           const Run& run) {
  const PrimeField<(std::uint64_t{1} << 61) - 1> k;
  const std::vector<Indices> orbits = group.orbits();
  std::vector<std::uint64_t> sum;
  for (const auto& [type, weight] : cycle_index(group, orbits, run)) {
    run.check();
    std::vector<std::uint64_t> term{
        k.mul(from_integer(k, weight), k.inv(from_integer(k, group.order())))};
    for (std::size_t o = 0; o < orbits.size(); ++o) {
      const std::size_t n = orbits[o].size();
      std::vector<std::uint64_t> factor(n * (n - 1) / 2 + 1);
      factor[0] = 1;
      for (std::size_t d = 1; d <= n; ++d)
        for (std::size_t i = factor.size(); i-- > d;) factor[i] = k.sub(factor[i], factor[i - d]);
      for (const std::uint32_t length : type[o])
        for (std::size_t i = length; i < factor.size(); ++i)
          factor[i] = k.add(factor[i], factor[i - length]);
      std::vector<std::uint64_t> outer;
      for (const std::uint64_t b : factor)
        for (const std::uint64_t a : term) outer.push_back(k.mul(a, b));
      term = std::move(outer);
    }
    sum.resize(term.size());
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] = k.add(sum[i], term[i]);
  }
  std::map<ShortVector, std::size_t> counts;
  for (std::size_t i = 0; i < sum.size(); ++i) {
    if (sum[i] == 0) continue;
    ShortVector degrees;
    std::size_t rest = i;
    for (const Indices& orbit : orbits) {
      const std::size_t size = orbit.size() * (orbit.size() - 1) / 2 + 1;
      degrees.push_back(static_cast<std::uint16_t>(rest % size));
      rest /= size;
    }
    counts[degrees] = sum[i];
  }
  return counts;
}

/// An estimate of the seconds that the evaluation method takes; infinite where it cannot run.
inline double evaluation_seconds(const PermutationGroup& group) {
  std::size_t longest = 0;
  double classes = 1;
  double multidegrees = 1;
  for (const Indices& orbit : group.orbits()) {
    const auto n = static_cast<double>(orbit.size());
    classes *= n;
    longest = std::max(longest, orbit.size());
    multidegrees *= n * (n - 1) / 2 + 1;
  }
  if (young_index(group) > 10'000'000 || multidegrees > 1e7 || Arrangements::period(group) > 4096)
    return HUGE_VAL;
  const auto index = young_index(group).convert_to<double>();
  const double points = std::ceil(index / classes);
  // The number of orbit sums that are tried is fitted: some 30 for 8 variables, and 200 for 10.
  const double orbit_sums = std::min(group.order().convert_to<double>(), 1e12) * (points + 60) *
                            1e-9 * std::pow(static_cast<double>(longest) / 5.5, 9);
  return 1e-11 * index * points * (points / 3 + 1500) + orbit_sums + 1e-6 * index +
         1e-5 * multidegrees;
}

/// Finds all secondary invariants over the elementary symmetric polynomials as vectors of values,
/// products before orbit sums; the orbit sums that are needed are the generators. Reaching the
/// counts of the Molien series proves them complete.
/// Complexity: m^3/3 for each residue of the multidegree, where m is the number of points.
class EvaluationMethod {
 public:
  using M = Matrix<std::uint16_t>;

  EvaluationMethod(const SmallField& k, const PermutationGroup& group, DegreeSearch& search)
      : k_{k},
        ops_{k},
        group_{group},
        orbits_{group.orbits()},
        search_{search},
        run_{search.run},
        points_{k, group, run_} {
    for (const auto& [degrees, count] : secondary_counts(group, run_))
      pieces_[degrees].wanted = count;
    for (std::size_t o = 0; o < orbits_.size(); ++o)
      for (std::size_t d = 1; d <= orbits_[o].size(); ++d) {
        ShortVector degrees(orbits_.size());
        degrees[o] = static_cast<std::uint16_t>(d);
        ++pieces_[degrees].wanted;
        pieces_[degrees].elementary = orbits_[o][d - 1];
      }
    for (auto& [degrees, piece] : pieces_) {
      piece.vectors = M(0, points_.width());
      by_degree_[std::accumulate(degrees.begin(), degrees.end(), Exponent{0})].push_back(degrees);
    }
    M one(1, points_.points());
    std::fill_n(one.entries().data(), one.cols(), 1);
    class_of(ShortVector(orbits_.size())).add(view(one));
  }

  void run(std::optional<std::uint64_t> prime) {
    search_.start(FundamentalMethod::evaluation, prime, [this](Archive& archive) {
      for (auto& [degrees, piece] : pieces_) {
        archive(piece.products);
        exchange_matrix(archive, piece.vectors);
        if (archive.reading())
          class_of(degrees).add(view(piece.vectors).col_range(0, points_.points()), run_);
      }
    });
    while (search_.goes_on()) {
      const Exponent degree = search_.finished + 1;
      std::vector<GeneratorRecipe> recipes;
      if (const auto entry = by_degree_.find(degree); entry != by_degree_.end())
        for (auto degrees = entry->second.rbegin(); degrees != entry->second.rend(); ++degrees)
          fill(*degrees, degree, recipes);
      search_.finish_degree(recipes, degree >= by_degree_.rbegin()->first);
    }
  }

 private:
  struct Piece {
    std::size_t wanted = 0;
    /// If e_d of an orbit has this multidegree, the d-th variable of that orbit.
    std::optional<std::uint32_t> elementary;
    M vectors;  // the products, then the generators
    std::size_t products = 0;
  };
  struct Factors {
    View<const std::uint16_t> generators;
    View<const std::uint16_t> others;
  };
  using Offer = std::function<Indices(const M&)>;

  /// As e_n is constant, the secondaries whose degrees agree modulo the orbits' sizes share a
  /// space.
  Echelon<SmallField>& class_of(ShortVector degrees) {
    for (std::size_t o = 0; o < degrees.size(); ++o) degrees[o] %= orbits_[o].size();
    return classes_.try_emplace(degrees, k_, points_.points()).first->second;
  }

  void fill(const ShortVector& degrees, Exponent degree, std::vector<GeneratorRecipe>& recipes) {
    Piece& piece = pieces_.at(degrees);
    run_.reserve(6.0 * static_cast<double>(piece.wanted * points_.width()) +
                     static_cast<double>(points_.points() * points_.points()),
                 "set a degree cap");
    piece.vectors.reserve_rows(piece.wanted);
    // Whether e_d is a product shows in its own column of derivatives, or for d = n in the
    // constants.
    Indices columns = iota(points_.points());
    if (piece.elementary && std::none_of(orbits_.begin(), orbits_.end(), [&](const Indices& orbit) {
          return orbit.back() == *piece.elementary;
        }))
      columns.push_back(static_cast<std::uint32_t>(points_.points() + *piece.elementary));
    Echelon<SmallField> own{k_, piece.elementary ? columns.size() : 0};
    Echelon<SmallField>& shared = class_of(degrees);
    const Offer offer = [&](const M& rows) {
      Indices kept = piece.elementary ? own.add(view(columns_of(view(rows), columns)), run_)
                                      : shared.add(view(rows).col_range(0, columns.size()), run_);
      for (const std::uint32_t i : kept) piece.vectors.append_row(rows.row(i));
      return kept;
    };
    offer_products(degrees, piece, offer);
    piece.products = piece.vectors.rows();
    if (piece.products < piece.wanted) offer_orbit_sums(degrees, degree, piece, offer, recipes);
    if (piece.elementary) shared.add(view(piece.vectors).col_range(0, points_.points()), run_);
  }

  /// Adds the product of two vectors, whose derivatives follow the product rule.
  void add_product(std::uint16_t* to, const std::uint16_t* a, const std::uint16_t* b,
                   bool derivatives) const {
    ops_.add_product(to, a, b, points_.points());
    for (std::size_t j = points_.points(); derivatives && j < points_.width(); ++j)
      to[j] = k_.add(to[j], k_.add(k_.mul(a[0], b[j]), k_.mul(a[j], b[0])));
  }

  [[nodiscard]] std::vector<Factors> factors_of(const ShortVector& degrees) const {
    std::vector<Factors> all;
    for (const auto& [lower, piece] : pieces_) {
      if (piece.vectors.rows() == piece.products) continue;
      ShortVector rest = degrees;
      for (std::size_t o = 0; o < rest.size(); ++o) rest[o] -= lower[o];  // may wrap to no piece
      if (const auto other = pieces_.find(rest);
          other != pieces_.end() && other->second.vectors.rows() != 0)
        all.push_back(
            {view(piece.vectors).row_range(piece.products, piece.vectors.rows() - piece.products),
             view(other->second.vectors)});
    }
    return all;
  }

  /// Sums of a few plain products are cheap and nearly always enough. Only products of dense random
  /// combinations can show that no more are independent.
  void offer_products(const ShortVector& degrees, const Piece& piece, const Offer& offer) {
    const std::vector<Factors> all = factors_of(degrees);
    if (all.empty()) return;
    const bool derivatives =
        std::accumulate(degrees.begin(), degrees.end(), std::size_t{0}) < group_.variable_count();
    Random random{run_.seed, RangeHash{}(degrees)};
    const std::size_t spare = spare_rows(k_);
    std::vector<std::size_t> ends;
    for (const Factors& f : all)
      ends.push_back((ends.empty() ? 0 : ends.back()) + f.generators.rows * f.others.rows);
    std::size_t stalled = 0;
    for (bool dense = false; piece.vectors.rows() < piece.wanted && stalled < spare;) {
      run_.check();
      const std::size_t missing = piece.wanted - piece.vectors.rows();
      M rows(dense ? std::min<std::size_t>(missing + spare, 48)
                   : std::min<std::size_t>({missing + 2, ends.back() + 2, 1536}),
             points_.width());
      if (dense) {
        const auto mixed = [&](View<const std::uint16_t> vectors) {
          M coefficients(rows.rows(), vectors.rows);
          for (std::uint16_t& c : coefficients.entries()) c = random_element(k_, random);
          return product(k_, view(coefficients), vectors, run_);
        };
        for (const Factors& f : all) {
          const M a = mixed(f.generators);
          const M b = mixed(f.others);
          for (std::size_t i = 0; i < rows.rows(); ++i)
            add_product(rows.row(i).data(), a.row(i).data(), b.row(i).data(), derivatives);
        }
      }
      for (std::size_t i = 0; !dense && i < 6 * rows.rows(); ++i) {
        const Factors& f =
            all[i % 2 == 0 ? random.below(all.size())
                           : std::upper_bound(ends.begin(), ends.end(), random.below(ends.back())) -
                                 ends.begin()];
        const std::uint16_t* generator = f.generators[random.below(f.generators.rows)];
        add_product(rows.row(i / 6).data(), generator, f.others[random.below(f.others.rows)],
                    derivatives);
      }
      const std::size_t gain = offer(rows).size();
      if (dense) stalled = rows.rows() - gain;
      dense = dense || 4 * gain < 3 * rows.rows();
    }
  }

  void offer_orbit_sums(const ShortVector& degrees, Exponent degree, const Piece& piece,
                        const Offer& offer, std::vector<GeneratorRecipe>& recipes) {
    const std::size_t wanted = search_.wants_monomials() ? piece.wanted - piece.products : 0;
    MonomialStream stream{orbits_, degrees, {&group_, wanted, true}, run_};
    const double work =
        group_.order().convert_to<double>() * static_cast<double>(points_.points() + 50);
    for (std::size_t round = 0; piece.vectors.rows() < piece.wanted; ++round) {
      std::vector<ShortVector> batch(piece.wanted - piece.vectors.rows() +
                                     std::min<std::size_t>(round, 32));
      for (ShortVector& monomial : batch) monomial = stream.next();
      M rows(batch.size(), points_.width());
      parallel_for(work * static_cast<double>(batch.size()) > 4e5 ? run_.thread_count() : 1,
                   batch.size(), [&](std::size_t i) {
                     run_.check();
                     points_.evaluate(batch[i], rows.row(i), run_);
                   });
      for (const std::uint32_t i : offer(rows))
        recipes.push_back({degree, {batch[i].begin(), batch[i].end()}});
    }
  }

  SmallField k_;
  RowOps<SmallField> ops_;
  const PermutationGroup& group_;
  std::vector<Indices> orbits_;
  DegreeSearch& search_;
  const Run& run_;
  Arrangements points_;
  std::map<ShortVector, Piece> pieces_;
  std::map<Exponent, std::vector<ShortVector>> by_degree_;
  std::map<ShortVector, Echelon<SmallField>> classes_;
};

}  // namespace invar::detail
