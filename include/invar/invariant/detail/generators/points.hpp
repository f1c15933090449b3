#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <invar/group/detail/scaled_orbits.hpp>
#include <invar/invariant/detail/generators/degree_search.hpp>
#include <invar/invariant/detail/generators/product_stream.hpp>
#include <invar/invariant/detail/generators/short_vectors.hpp>
#include <invar/invariant/detail/tables/adapted.hpp>
#include <invar/poly/detail/values.hpp>
#include <invar/poly/series_form.hpp>
#include <invar/series/detail/hypersurface.hpp>

// The method points.
namespace invar::detail {

/// Works with the values of invariants at random points, until each degree has the dimension that
/// the Molien series gives. Generators are sums over an orbit, of powers of a linear form or of
/// monomials.
///
/// It proves completeness for polynomial rings and hypersurfaces. If the generators have a Jacobian
/// of rank n, there are no relations among n of them, and one among n + 1, whose degree is at least
/// that of the shape when all products below are independent. So their algebra has the whole
/// series.
/// It is a template so that permutation groups do not instantiate it.
template <std::same_as<MatrixGroup<SmallField>> Group>
class PointMethod {
 public:
  using M = Matrix<std::uint16_t>;

  PointMethod(const Group& group, const RationalSeries& series, DegreeSearch& search)
      : k_{group.field()},
        ops_{k_},
        group_{group},
        search_{search},
        run_{search.run},
        shape_{hypersurface_shape(series, group.variable_count())},
        gradients_(0, group.variable_count()) {
    const std::size_t horizon =
        std::min<std::size_t>(search.cap(), shape_ ? shape_->horizon : SIZE_MAX);
    check_limit("the degree", horizon, k_.characteristic() / 2);
    // Above the last generator but one, the shape may spare the check of the products.
    const std::vector<Integer> all = series.coefficients(horizon + 1);
    checked_ = shape_ && shape_->odd_one == group.variable_count()
                   ? static_cast<std::size_t>(shape_->degrees[group.variable_count() - 1])
                   : horizon;
    double total = 0;
    std::size_t largest = 0;
    for (std::size_t d = 0; d <= horizon; ++d) {
      const Integer wanted = d <= checked_ ? all[d] : Integer{d == shape_->horizon ? 1 : 0};
      run_.reserve(wanted.convert_to<double>() * 4 * (total += wanted.convert_to<double>()),
                   "set a lower degree cap");
      largest = std::max(largest, dimensions_.emplace_back(wanted.convert_to<std::size_t>()));
    }
    points_ = M(group.variable_count(), largest + 8);
    Random random{run_.seed, 1};
    for (std::uint16_t& x : points_.entries()) x = random_element(k_, random);
  }

  /// False if it reached neither the degree cap nor a proof.
  bool run(std::optional<std::uint64_t> prime) {
    search_.start(FundamentalMethod::points, prime);
    bases_.emplace_back(0, points_.cols());
    while (search_.goes_on()) {
      const Exponent degree = search_.finished + 1;
      std::vector<GeneratorRecipe> recipes;
      if (degree >= dimensions_.size() || !fill(degree, recipes)) return false;
      search_.finish_degree(recipes, shape_ && degree == shape_->horizon && has_shape());
    }
    if (search_.complete) search_.prime.reset();  // the series leaves no room for fewer generators
    return true;
  }

 private:
  struct Generator {
    Exponent degree;
    ShortVector values;
  };

  bool fill(Exponent degree, std::vector<GeneratorRecipe>& recipes) {
    const std::size_t wanted = dimensions_[degree];
    M basis(0, points_.cols());
    Echelon<SmallField> space{k_, points_.cols()};
    for (const Generator& g : generators_) {
      if (space.rank() == wanted || degree > checked_) break;
      const M& lower = bases_[degree - g.degree];
      M rows(lower.rows(), lower.cols());
      for (std::size_t i = 0; i < rows.rows(); ++i)
        ops_.add_product(rows.row(i).data(), g.values.data(), lower.row(i).data(), rows.cols());
      for (const std::uint32_t i : space.add(view(rows), run_)) basis.append_row(rows.row(i));
    }
    for (std::size_t attempt = 0, failures = 0; space.rank() < wanted; ++attempt) {
      if (failures == 40) return false;
      GeneratorRecipe recipe{degree, {}, {{degree, form(attempt)}}};
      ShortVector gradient(group_.variable_count());
      ShortVector values = power_sum(recipe, degree > checked_ ? 4 : points_.cols(), gradient);
      values.resize(points_.cols());
      failures = space.contains(values) ? failures + 1 : 0;
      if (failures != 0) continue;
      if (search_.wants_monomials()) prefer_orbit_sum(space, recipe, values, gradient);
      for (RecipeFactor& factor : recipe.factors)
        for (auto& term : factor.form) term.first += group_.variable_count();
      space.add_row(values, run_);
      basis.append_row(values);
      gradients_.append_row(gradient);
      generators_.push_back({degree, std::move(values)});
      recipes.push_back(std::move(recipe));
    }
    bases_.push_back(std::move(basis));
    return true;
  }

  /// For monomial matrices, a power sum has far more terms than the orbit sum of a monomial. This
  /// takes the first one that will do instead, unless it has seen millions of terms in vain.
  void prefer_orbit_sum(const Echelon<SmallField>& space, GeneratorRecipe& recipe,
                        ShortVector& values, ShortVector& gradient) {
    using Work = DynamicRing<SmallField>;
    const std::size_t n = group_.variable_count();
    const auto moves = as_scaled_permutations(k_, group_.generators());
    if (!moves) return;
    if (!cells_) cells_ = CellAction::of(variable_cells(k_, n, group_.generators()), run_);
    const std::vector<Indices> blocks{iota(n)};
    ProductStream stream{blocks, *cells_, {static_cast<std::uint16_t>(recipe.degree)}, 1, run_};
    const Work ring{n, k_};
    ScaledOrbits<Work> orbits{k_, *moves};
    const double draws = 20 * monomial_count(n, recipe.degree);
    for (std::size_t i = 0;
         static_cast<double>(i) < std::min(draws, 1e6) && orbits.met() < 2'000'000; ++i) {
      GeneratorRecipe offer =
          i < n ? GeneratorRecipe{recipe.degree, std::vector<Exponent>(n)} : stream.next();
      if (i < n) offer.monomial[i] = recipe.degree;
      const Polynomial<Work> sum{ring, orbits.sum(offer.monomial, run_, 500'000), run_};
      if (sum.is_zero()) continue;
      ShortVector own = values_at(k_, sum, points_, run_);
      if (space.contains(own)) continue;
      const M first = copy_of(view(points_).col_range(0, 1));
      for (std::size_t j = 0; j < n; ++j)
        gradient[j] = values_at(k_, derivative(sum, j), first, run_)[0];
      recipe = std::move(offer);
      values = std::move(own);
      return;
    }
  }

  /// First the vectors that the group is known to permute, then sums of a few, then generic ones.
  [[nodiscard]] std::vector<std::pair<std::uint32_t, std::int32_t>> form(
      std::size_t attempt) const {
    const MatrixGroupData<SmallField>& data = group_data(group_);
    const std::vector<Indices> orbits = data.action.orbits();
    if (attempt < std::min<std::size_t>(orbits.size(), 4)) return {{orbits[attempt][0], 1}};
    Random random{0, attempt};
    std::vector<std::pair<std::uint32_t, std::int32_t>> terms;
    const Indices& orbit = orbits[attempt % orbits.size()];
    if (attempt < 10)
      for (std::size_t i = 0; i < 2 + attempt / 7; ++i)
        terms.emplace_back(orbit[random.below(orbit.size())], 1);
    else
      for (const std::uint32_t w : group_data(data.action).witnesses)
        terms.emplace_back(w, random.between(-3, 3) * (attempt / 4) + random.between(-2, 2));
    return terms;
  }

  /// The values at the first points, and the gradient at the very first, each up to one factor.
  ShortVector power_sum(const GeneratorRecipe& recipe, std::size_t count, ShortVector& gradient) {
    const std::size_t n = group_.variable_count();
    M forms(1, n);
    for (const auto& [row, c] : recipe.factors[0].form)
      ops_.add_multiple(forms.row(0).data(), k_.from_int(c),
                        group_data(group_).points.row(row).data(), n);
    ShortVector values(count);
    const auto add_powers = [&](const M& some) {
      for (std::size_t first = 0, most = 1 + (1 << 18) / count; first < some.rows();
           first += most) {
        run_.check();
        const View<const std::uint16_t> part =
            view(some).row_range(first, std::min(most, some.rows() - first));
        const M linear = product(k_, view(transposed(view(points_).col_range(0, count))),
                                 view(transposed(part)), run_);
        const M lower = entrywise_power(linear, recipe.degree - 1);
        multiply_add(k_, View<std::uint16_t>{gradient.data(), 1, n, n}, view(lower).row_range(0, 1),
                     part, run_);
        for (std::size_t j = 0; j < count; ++j) {
          std::uint64_t sum = values[j];
          for (std::size_t i = 0; i < part.rows; ++i)
            sum += std::uint64_t{lower(j, i)} * linear(j, i);
          values[j] = static_cast<std::uint16_t>(sum % k_.characteristic());
        }
      }
    };
    if (const auto orbit =
            plain_orbit<SmallField>(k_, group_.generators(), forms.row(0), 4000, run_)) {
      add_powers(orbit->points);
      return values;
    }
    if (levels_.empty()) levels_ = transversal_matrices(group_, run_);
    for (std::size_t l = 0; l + 1 < levels_.size(); ++l) {
      run_.reserve(static_cast<double>(2 * forms.entries().size() * levels_[l].size()));
      M more(forms.rows() * levels_[l].size(), n);
      for (std::size_t u = 0; u < levels_[l].size(); ++u)
        multiply_add(k_, view(more).row_range(u * forms.rows(), forms.rows()), view(forms),
                     view(levels_[l][u]), run_);
      forms = std::move(more);
    }
    for (const M& u : levels_.back()) add_powers(multiply(k_, forms, u, run_));
    return values;
  }

  [[nodiscard]] M entrywise_power(const M& base, Exponent exponent) const {
    M result(base.rows(), base.cols());
    std::fill(result.entries().begin(), result.entries().end(), 1);
    const auto times = [&](const M& factor) {
      M next(base.rows(), base.cols());
      ops_.add_product(next.entries().data(), result.entries().data(), factor.entries().data(),
                       next.entries().size());
      result = std::move(next);
    };
    for (int bit = static_cast<int>(std::bit_width(exponent)); bit-- > 0;) {
      times(result);
      if ((exponent >> bit & 1U) != 0) times(base);
    }
    return result;
  }

  [[nodiscard]] bool has_shape() const {
    const auto same = [](const Generator& g, std::int64_t degree) { return g.degree == degree; };
    if (!std::equal(generators_.begin(), generators_.end(), shape_->degrees.begin(),
                    shape_->degrees.end(), same))
      return false;
    Indices rows = iota(generators_.size());
    if (shape_->odd_one) rows.erase(rows.begin() + static_cast<std::ptrdiff_t>(*shape_->odd_one));
    return rank(k_, copy_of(view(gradients_).select(rows))) == group_.variable_count();
  }

  SmallField k_;
  RowOps<SmallField> ops_;
  const MatrixGroup<SmallField>& group_;
  DegreeSearch& search_;
  const Run& run_;
  std::optional<SeriesShape> shape_;
  std::vector<std::size_t> dimensions_;
  std::size_t checked_ = 0;
  M points_;  // as columns
  std::vector<M> bases_;
  std::vector<Generator> generators_;
  M gradients_;
  std::vector<std::vector<M>> levels_;
  std::optional<CellAction> cells_;
};

}  // namespace invar::detail
