#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include <invar/group/detail/weight_action.hpp>
#include <invar/poly/series_form.hpp>

// The series of a torus from the cone of its invariant monomials.
namespace invar::detail {

/// Counts the monomials of weight zero by degree, at a cost that the degree hardly affects: their
/// cone is cut into half-open simplices, whose parallelepipeds are listed. If there is one more
/// variable than n, it counts those that are linear in it, without its degree.
/// Source: Stanley, "Linear Diophantine equations and local cohomology" (1982).
class ConeSeries {
 public:
  /// @pre There is a condition, and at most 64 variables.
  ConeSeries(std::vector<Congruence> conditions, std::size_t n, const Run& run)
      : n_{n}, width_{conditions[0].weights.size()}, run_{run} {
    std::uint64_t used = 0;
    const HilbertBasis basis = hilbert_basis(width_, conditions, UINT64_MAX, run);
    std::map<std::uint64_t, const Indices*> least;  // a subset comes before its supersets
    for (const Indices& v : basis.elements) {
      std::uint64_t support = 0;
      for (std::size_t i = 0; i < width_; ++i) support |= std::uint64_t{v[i] != 0 ? 1U : 0U} << i;
      least.try_emplace(support, &v);
      used |= support;
    }
    for (const auto& entry : least)
      if (std::none_of(rays_.begin(), rays_.end(),
                       [&](const Ray& ray) { return (ray.support & ~entry.first) == 0; }))
        rays_.push_back({*entry.second, entry.first,
                         static_cast<std::int64_t>(total_degree(Exponents{*entry.second}.first(n))),
                         n < width_ ? entry.second->back() : 0});
    std::stable_sort(rays_.begin(), rays_.end(),
                     [](const Ray& a, const Ray& b) { return a.degree < b.degree; });
    for (std::size_t i = 0; i < width_; ++i)
      if ((used >> i & 1U) == 0)
        conditions.emplace_back(Congruence{Weights(width_)}).weights[i] = 1;
    const auto lattice = solution_lattice(width_, conditions, run);
    targets_ = Matrix<Rational>(width_, lattice.size() + 1);
    for (std::size_t j = 0; j < lattice.size(); ++j)
      for (std::size_t i = 0; i < width_; ++i) targets_(i, j) = lattice[j][i];
    Random random{run.seed};
    for (const Ray& ray : rays_) {
      const Integer c = random.next();
      for (std::size_t i = 0; i < width_; ++i) targets_(i, lattice.size()) += c * ray.entries[i];
    }
    triangulate(used);
  }

  /// Adds `times` the first coefficients.
  void add_to(std::vector<Integer>& sum, std::size_t times) const {
    for (const auto& [factors, top] : terms_) {
      run_.check();
      std::vector<Integer> c(top.begin(), top.end());
      c.resize(sum.size());
      for (const std::int64_t d : factors) over_factor(c, static_cast<std::size_t>(d));
      for (std::size_t i = 0; i < c.size(); ++i) sum[i] += c[i] * times;
    }
  }

 private:
  struct Ray {
    Indices entries;
    std::uint64_t support;
    std::int64_t degree, level;
  };

  /// A face is named by the variables that occur in it. Its first ray is joined to the far facets.
  void triangulate(std::uint64_t face) {
    run_.check();
    if (face == 0) return add_simplex();
    std::set<std::uint64_t> sides;
    for (std::size_t i = 0; i < width_; ++i) {
      std::uint64_t side = 0;
      for (const Ray& ray : rays_)
        if ((ray.support & ~face) == 0 && (ray.support >> i & 1U) == 0) side |= ray.support;
      if (side != face) sides.insert(side);
    }
    const Ray& apex = *std::find_if(rays_.begin(), rays_.end(),
                                    [&](const Ray& ray) { return (ray.support & ~face) == 0; });
    simplex_.push_back(&apex);
    for (const std::uint64_t side : sides)
      if ((apex.support & ~side) != 0 &&
          std::none_of(sides.upper_bound(side), sides.end(),
                       [&](std::uint64_t other) { return (side & ~other) == 0; }))
        triangulate(side);
    simplex_.pop_back();
  }

  /// The points of the parallelepiped have the coordinates q/scale, where q runs over a group of
  /// residues. A facet is left out if a general point of the cone lies beyond it.
  void add_simplex() {
    const std::size_t d = simplex_.size();
    Matrix<Rational> columns(width_, d);
    for (std::size_t j = 0; j < d; ++j)
      for (std::size_t i = 0; i < width_; ++i) columns(i, j) = simplex_[j]->entries[i];
    const Matrix<Rational> x = solve(Rationals{}, columns, targets_, run_).value();
    Integer common = 1;
    for (const Rational& q : x.entries()) common = lcm(common, denominator(q));
    if (common > limits::cone_points)
      throw_limit("the volume of the cone of invariant monomials", limits::cone_points);
    scale_ = common.convert_to<std::int64_t>();
    steps_.assign(d, Weights(d));
    open_.clear();
    for (std::size_t i = 0; i < d; ++i) {
      if (x(i, d) == 0) throw Error{"a random point misled; try another seed"};
      open_.push_back(x(i, d) < 0 ? scale_ : 0);
      steps_[i][i] = scale_;
    }
    const Weights moduli(d, scale_);
    for (std::size_t j = 0; j < d; ++j) {  // brings the steps to triangular form
      Weights v;
      for (std::size_t i = 0; i < d; ++i)
        v.push_back(static_cast<std::int64_t>(
            residue(numerator(Rational{x(i, j) * common}), static_cast<std::uint64_t>(scale_))));
      for (std::size_t i = 0; i < d; ++i)
        for (; v[i] != 0; v.swap(steps_[i]))
          steps_[i] = add_weights(moduli, steps_[i], v, -(steps_[i][i] / v[i]));
    }
    double volume = 1;
    std::vector<std::int64_t> factors;
    std::int64_t reach = 1;
    for (std::size_t i = 0; i < d; ++i) {
      volume *= static_cast<double>(scale_) / static_cast<double>(steps_[i][i]);
      reach += 2 * simplex_[i]->degree;
      if (simplex_[i]->level == 0) factors.push_back(simplex_[i]->degree);
    }
    listed_ += volume + 1e4;
    if (listed_ > limits::cone_points)
      throw_limit("the volume of the cone of invariant monomials", limits::cone_points);
    std::sort(factors.begin(), factors.end());
    std::vector<std::uint64_t>& top = terms_[factors];
    top.resize(std::max(top.size(), static_cast<std::size_t>(reach)));
    points_.assign(d + 1, Weights(d));
    list(0, 0, 0, top);
  }

  /// The first i coordinates are settled, and bring this degree and level, times the scale.
  void list(std::size_t i, std::int64_t degree, std::int64_t level,
            std::vector<std::uint64_t>& top) {
    if (i == simplex_.size()) {
      if (++visited_ % (1U << 20) == 0) run_.check();
      if (level == (n_ < width_ ? scale_ : 0)) ++top[static_cast<std::size_t>(degree / scale_)];
      for (std::size_t j = 0; j < i && n_ < width_ && level == 0; ++j)
        if (simplex_[j]->level == 1)
          ++top[static_cast<std::size_t>(degree / scale_ + simplex_[j]->degree)];
      return;
    }
    Weights& q = points_[i + 1] = points_[i];
    for (std::int64_t done = 0; done < scale_; done += steps_[i][i]) {
      const std::int64_t c = q[i] == 0 ? open_[i] : q[i];
      if (const std::int64_t next = level + c * simplex_[i]->level; next <= scale_)
        list(i + 1, degree + c * simplex_[i]->degree, next, top);
      for (std::size_t j = i; j < q.size(); ++j)
        q[j] += steps_[i][j] - (q[j] + steps_[i][j] >= scale_ ? scale_ : 0);
    }
  }

  std::size_t n_;
  std::size_t width_;
  const Run& run_;
  std::vector<Ray> rays_;
  Matrix<Rational> targets_;  // as columns: a basis of the lattice, and a general point
  std::vector<const Ray*> simplex_;
  std::int64_t scale_ = 1;
  std::vector<Weights> steps_;
  std::vector<Weights> points_;
  Weights open_;
  double listed_ = 0;
  std::uint64_t visited_ = 0;
  std::map<std::vector<std::int64_t>, std::vector<std::uint64_t>> terms_;  // by their denominators
};

/// The first coefficients of the series of a diagonal group; its variables from n on are the u of
/// covariants. @throws LimitError beyond limits::cone_points.
inline std::vector<Integer> cone_coefficients(const std::vector<Congruence>& diagonal,
                                              std::size_t n, std::size_t count, const Run& run) {
  check_limit("the number of variables of a cone", n, 63);
  check_limit("the number of terms that determine the series", count, limits::series_terms);
  const std::vector<Weights> weights = variable_weights(diagonal[0].weights.size(), diagonal);
  std::map<Weights, std::size_t> targets;
  for (std::size_t i = n; i < weights.size(); ++i) ++targets[weights[i]];
  if (targets.empty()) targets[{}] = 1;
  std::vector<Integer> sum(count);
  for (const auto& [weight, times] : targets) {
    std::vector<Congruence> conditions = diagonal;
    for (std::size_t r = 0; r < conditions.size(); ++r) {
      conditions[r].weights.resize(n);
      if (!weight.empty()) conditions[r].weights.push_back(weight[r]);
    }
    ConeSeries{conditions, n, run}.add_to(sum, times);
  }
  return sum;
}

}  // namespace invar::detail
