#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include <invar/group/action.hpp>
#include <invar/group/detail/power_orbit.hpp>
#include <invar/series/detail/class_sums.hpp>

// The invariants of one degree of a matrix group, as the span of power sums.
namespace invar::detail {

/// Of the invariants that have the degree in the variables before the last `tags`, and if there are
/// such, degree 1 in these.
template <Field F>
Integer invariant_count(const MatrixGroup<F>& group, Exponent degree, std::size_t tags,
                        const Run& run) {
  const std::size_t n = group.variable_count() - tags;
  std::vector<Indices> parts{iota(n)};
  if (tags != 0) parts.push_back(iota(tags, n));
  const auto term = [&](const PrimeField<>& k, std::uint64_t zeta,
                        const std::vector<Indices>& eigenvalues) {
    std::vector<std::uint64_t> c(degree + std::size_t{1});
    c[0] = 1;
    over_determinant(k, zeta, eigenvalues[0], c, run);
    return std::vector{k.mul(c.back(), tags == 0 ? 1 : trace_of(k, zeta, eigenvalues[1]))};
  };
  return class_average(spectra(group, parts, run), group.order(),
                       binomial(n + degree, n) * (tags + 1), term, run)[0];
}

/// Sums over orbits of products of powers span the invariants. One prime finds as many independent
/// ones as the Molien series asks for. Their echelon form is lifted from further primes, and proved
/// invariant. Each orbit of degrees in the cells is a summand of its own.
template <Ring R>
class PowerBasis {
 public:
  using F = FieldOf<R>;
  using K = WorkField<F>;

  PowerBasis(const R& ring, const MatrixGroup<F>& group, const Cells& cells, const Run& run)
      : ring_{ring}, group_{group}, product_{ring.field(), group.generators(), cells}, run_{run} {}

  /// Nothing if an orbit is too long, or the first prime misleads.
  std::optional<Polynomials<R>> find(Exponent degree, std::size_t tags, std::size_t dimension) {
    list_summands(degree, tags);
    const auto search = [&](const ResidueMap<F>& map) -> std::optional<Polynomials<R>> {
      if (!reach(map, dimension)) return {};
      std::erase_if(summands_, [](const Summand& s) { return s.sources.empty(); });
      for (Summand& s : summands_) choose_columns(map.field, s);
      if constexpr (Reducible<F>)
        return lifted_basis();
      else
        return polynomials(echelon_forms(map));
    };
    return with_good_prime(ring_.field(), group_.order(), run_, search, lifting_bound);
  }

 private:
  struct Source {
    std::vector<Element<F>> start;
    std::vector<Indices> images;
    OrbitLayout layout;
  };
  struct Summand {
    BlockDegrees degrees;
    std::vector<Source> sources = {};
    std::optional<Echelon<K>> span = {};
    /// The positions where a sum is nonzero, by descending monomials.
    Indices columns = {};
    std::vector<typename R::monomial_type> monomials = {};
    Indices pivots = {};
  };
  /// Forms are sums of one, two or three vectors that the group permutes, and then generic.
  static constexpr std::size_t generic = 4;

  void list_summands(Exponent degree, std::size_t tags) {
    std::vector<Indices> blocks(tags == 0 ? 1 : 2);
    for (std::uint32_t c = 0; c < product_.degrees.size(); ++c)
      blocks[product_.shape.cells[c][0] + tags < ring_.variable_count() ? 0 : 1].push_back(c);
    std::set<BlockDegrees> met;
    MonomialBox{blocks, {degree, 1}}.for_each([&](std::size_t /*i*/, Exponents degrees) {
      if (met.erase({degrees.begin(), degrees.end()}) != 0) return;
      summands_.push_back({{degrees.begin(), degrees.end()}});
      const auto orbit = monomial_orbit(product_.moves, Monomial<>{degrees}, run_);
      for (std::size_t i = 1; i < orbit.size(); ++i) met.emplace(orbit[i].begin(), orbit[i].end());
    });
  }

  bool reach(const ResidueMap<F>& map, std::size_t dimension) {
    const std::vector<MatrixOver<K>> generators = residues(map, product_.generators);
    for (Summand& s : summands_) s = {s.degrees};
    std::size_t rank = 0;
    for (std::size_t round = group_.order() > 200 ? 1 : generic; round < 200; ++round)
      for (Summand& s : summands_)
        while (true) {
          if (rank == dimension) return true;
          draw(s.degrees, std::min(round, generic));
          std::vector<Element<K>> start(product_.start.size());
          std::transform(product_.start.begin(), product_.start.end(), start.begin(), map);
          auto orbit =
              plain_orbit<K>(map.field, generators, start, limits::orbit / 4, run_, product_.shape);
          if (!orbit) return false;
          OrbitLayout layout{product_, orbit->images, run_};
          if (!s.span) s.span.emplace(map.field, layout.size());
          if (!s.span->add_row(layout.sum(map.field, orbit->points, run_), run_)) break;
          work_ += static_cast<double>(layout.size() * (orbit->points.rows() + s.span->rank()));
          s.sources.push_back({product_.start, std::move(orbit->images), std::move(layout)});
          ++rank;
        }
    return false;
  }

  void draw(const BlockDegrees& degrees, std::size_t terms) {
    const F& k = ring_.field();
    const MatrixOver<F>& points = group_data(group_).points;
    for (std::size_t c = 0; c < degrees.size(); ++c) {
      const Indices& cell = product_.shape.cells[c];
      std::vector<Element<F>> form(points.cols());
      const auto vanishes = [&](std::uint32_t i) { return is_zero(k, form[i]); };
      while (degrees[c] != 0 && std::all_of(cell.begin(), cell.end(), vanishes))
        for (std::size_t t = 0; t < (terms == generic ? 1 : terms); ++t) {
          const std::size_t row = random_.below(points.rows());
          for (const std::uint32_t i : cell)
            form[i] = terms == generic ? random_element(k, random_, 1 << 20)
                                       : k.add(form[i], points(row, i));
        }
      product_.set(k, c, form, degrees[c]);
    }
  }

  void choose_columns(const K& k, Summand& s) const {
    const MatrixOver<K> rows = s.span->rows(run_);
    s.span.reset();
    std::vector<std::pair<typename R::monomial_type, std::uint32_t>> columns;
    s.sources[0].layout.for_each([&](std::size_t j, Exponents m) {
      for (std::size_t i = 0; i < rows.rows(); ++i)
        if (rows(i, j) != Element<K>{}) {
          columns.emplace_back(typename R::monomial_type{m}, static_cast<std::uint32_t>(j));
          return;
        }
    });
    std::sort(columns.begin(), columns.end(), [&](const auto& a, const auto& b) {
      return std::is_gt(ring_.order().compare(a.first, b.first));
    });
    for (auto& [monomial, j] : columns) {
      s.monomials.push_back(std::move(monomial));
      s.columns.push_back(j);
    }
    s.pivots = row_space(k, columns_of(view(rows), s.columns, run_), run_).pivots();
    std::sort(s.pivots.begin(), s.pivots.end());
  }

  /// Those of all summands in a row. @throws BadPrime
  [[nodiscard]] std::vector<Element<K>> echelon_forms(const ResidueMap<F>& map) const {
    std::vector<Element<K>> all;
    for (const Summand& s : summands_) {
      MatrixOver<K> sums(0, s.sources[0].layout.size());
      for (const Source& source : s.sources)
        sums.append_row(source.layout.template sum<F>(map, product_.generators, source.start,
                                                      source.images, run_));
      const Echelon<K> space = row_space(map.field, columns_of(view(sums), s.columns, run_), run_);
      Indices pivots = space.pivots();
      std::sort(pivots.begin(), pivots.end());
      if (pivots != s.pivots) throw BadPrime{};
      const MatrixOver<K> rows = space.rows(run_);
      all.insert(all.end(), rows.entries().begin(), rows.entries().end());
    }
    return all;
  }

  [[nodiscard]] Polynomials<R> polynomials(std::vector<Element<F>> entries) const {
    Polynomials<R> basis;
    auto c = entries.begin();
    for (const Summand& s : summands_)
      for (std::size_t i = 0; i < s.sources.size(); ++i) {
        std::vector<Term<R>> terms;
        for (const auto& monomial : s.monomials)
          if (!is_zero(ring_.field(), *c++)) terms.push_back({monomial, std::move(c[-1])});
        basis.emplace_back(ring_, std::move(terms), run_);
      }
    std::sort(basis.begin(), basis.end(), [&](const Polynomial<R>& a, const Polynomial<R>& b) {
      return std::is_gt(ring_.order().compare(a.leading_monomial(), b.leading_monomial()));
    });
    return basis;
  }

  [[nodiscard]] std::optional<Polynomials<R>> lifted_basis() const {
    const F& k = ring_.field();
    const bool small = summands_[0].sources.back().layout.suits_small_primes();
    Lift<F> lift{k, lifting_primes(k, small),
                 [&](const ResidueMap<F>& m) { return echelon_forms(m); }, run_};
    for (int failures = 0; failures < 3 && lift.grow(work_ > 1e5 ? run_.thread_count() : 1);) {
      std::optional<std::vector<Element<F>>> entries = lift.fractions(16);
      if (!entries) continue;
      Polynomials<R> basis = polynomials(std::move(*entries));
      if (std::all_of(group_.generators().begin(), group_.generators().end(),
                      [&](const MatrixOver<F>& g) { return fixes<R>(g, basis, run_); }))
        return basis;
      ++failures;
    }
    return {};
  }

  const R& ring_;
  const MatrixGroup<F>& group_;
  ShapedProduct<F> product_;
  const Run& run_;
  Random random_{0};
  std::vector<Summand> summands_;
  double work_ = 0;  // of one image
};

/// Nothing where kernels are the better way: for monomial matrices, in a small characteristic, and
/// where the group is far larger than the space.
template <Ring R>
std::optional<Polynomials<R>> power_basis(const R& ring, const MatrixGroup<FieldOf<R>>& group,
                                          Exponent degree, std::size_t tags,
                                          std::optional<std::size_t> dimension, const Run& run) {
  const FieldOf<R>& k = ring.field();
  const std::size_t n = ring.variable_count();
  const double size =
      monomial_count(n - tags, degree) * static_cast<double>(std::max<std::size_t>(tags, 1));
  if (degree == 0 || is_modular(k, group.order()) || !powers_span(k, degree) ||
      (Reducible<FieldOf<R>> && !is_liftable(k)) ||
      (!dimension && group.order().template convert_to<double>() > 2000 * size))
    return {};
  const Cells cells = variable_cells(k, n, group.generators());
  if (cells.are_single()) return {};
  run.reserve(250 * size, "ask for a lower degree");
  if (!dimension)
    dimension = invariant_count(group, degree, tags, run).template convert_to<std::size_t>();
  if (*dimension == 0) return Polynomials<R>{};
  return PowerBasis<R>{ring, group, cells, run}.find(degree, tags, *dimension);
}

}  // namespace invar::detail
