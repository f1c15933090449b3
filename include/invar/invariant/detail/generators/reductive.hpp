#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include <invar/field/detail/compiled.hpp>
#include <invar/invariant/detail/generators/degree_search.hpp>
#include <invar/invariant/detail/generators/derksen.hpp>
#include <invar/invariant/detail/generators/proofs.hpp>
#include <invar/invariant/detail/spaces/weight_space.hpp>
#include <invar/invariant/fundamental_result.hpp>
#include <invar/poly/detail/archived.hpp>
#include <invar/series/detail/weyl.hpp>

// Minimal generators of the invariants and of modules of covariants, in weight coordinates.
namespace invar::detail {

/// The series in one variable, unless the group has unknown components or the table passes the
/// budget.
template <AlgebraicField F>
std::optional<RationalSeries> weyl_series(const WeightSpace<F>& space, std::size_t budget,
                                          const Run& run) {
  const std::optional<WeightAction<F>> action = space.integrable(run);
  if (!action) return {};
  try {
    return WeylIntegral<F>{space.group.field, *action, Indices(space.n), budget, run}.series();
  } catch (const LimitError&) {
    return {};
  }
}

template <Field F>
struct Generators : FundamentalInvariants<DynamicRing<F>> {
  /// Takes the status of a search that found the first of the polynomials.
  void cut_to(const FundamentalInvariants<DynamicRing<F>>& status) {
    FundamentalInvariants<DynamicRing<F>>::operator=(status);
    this->invariants.clear();
    while (polynomials.size() > status.degrees.size()) polynomials.pop_back();
  }

  /// In weight coordinates. They stand in place of `invariants`.
  WorkPolynomials<F> polynomials = {};
  /// Of the whole ring or module, if it was needed.
  std::optional<RationalSeries> series = {};
  /// The sum of the degrees of a system of parameters, if the proof found one.
  std::optional<std::int64_t> parameter_degrees = {};
  /// Of chains, in a grading that is finer than the degree.
  std::vector<Indices> multidegrees = {};
};

/// Large enough that an accident is rare, and that representations in all degrees within reach
/// split as they do in characteristic 0.
inline constexpr std::uint64_t structure_prime_bound = std::uint64_t{1} << 31;

/// Products that start empty, or for covariants as a module over some invariants.
template <AlgebraicField F>
ProductBasis<PrimeField<>> start_product_basis(const WeightSpace<F>& space,
                                               const ResidueMap<F>& modulo,
                                               const WorkPolynomials<F>& invariants, bool module,
                                               const Run& run) {
  const ModularRing ring{space.n + space.m, modulo.field};
  ProductBasis<PrimeField<>> steps{ring, module, {}, run};
  std::size_t i = 0;
  for (const auto& f : residues(modulo, ring, invariants))
    steps.add_generator(f, static_cast<Exponent>(invariants[i++].degree()));
  return steps;
}

/// Those offers, sorted by degree, that generate the same algebra minimally, or the same module
/// over the invariants.
template <AlgebraicField F>
Indices minimal_offers(const WeightSpace<F>& space, const WorkPolynomials<F>& offers,
                       const WorkPolynomials<F>& invariants, bool module, const Run& run) {
  return with_good_prime(
      space.group.field, 1, run,
      [&](const ResidueMap<F>& modulo) {
        ProductBasis<PrimeField<>> steps =
            start_product_basis(space, modulo, invariants, module, run);
        const ModularRing ring{space.n + space.m, modulo.field};
        Indices taken;
        for (std::uint32_t first = 0, end = 0; first < offers.size(); first = end) {
          WorkPolynomials<F> batch;
          while (end < offers.size() && offers[end].degree() == offers[first].degree())
            batch.push_back(offers[end++]);
          while (steps.finished() <= space.degree(offers[first])) steps.advance();
          for (const std::uint32_t i : steps.adopt(residues(modulo, ring, batch)))
            taken.push_back(first + i);
        }
        return taken;
      },
      structure_prime_bound);
}

/// What tells this search from others in a checkpoint.
template <AlgebraicField F>
std::string subject_text(const WeightSpace<F>& space) {
  const F& k = space.group.field;
  std::string text = field_name(k) + ";" + std::to_string(space.n) + "+" + std::to_string(space.m);
  for (const Congruence& c : space.joint.diagonal) {
    text += ";mod " + std::to_string(c.modulus);
    for (const std::int64_t weight : c.weights) text += "," + std::to_string(weight);
  }
  for (const LieOperator<F>& x : space.joint.raising)
    for (const auto& [place, c] : x)
      text += ";" + std::to_string(place.first) + "," + std::to_string(place.second) + ":" +
              k.to_string(c);
  for (const MatrixOver<F>& g : space.joint.finite)
    for (const Element<F>& c : g.entries()) text += ";" + k.to_string(c);
  if (const auto& family = space.group.family)
    for (const WorkPolynomials<F>* list : {&family->ideal, &family->entries})
      for (const WorkPolynomial<F>& f : *list) text += ";" + f.to_string();
  return text;
}

/// The Hilbert basis, or for covariants its elements that are linear in the u.
template <AlgebraicField F>
void monoid_method(const WeightSpace<F>& space, DegreeSearch& search, WorkPolynomials<F>& found) {
  search.start(FundamentalMethod::monoid, {});
  search.proof = "the completion of the monoid ended";
  const std::uint64_t extra = space.m == 0 ? 0 : 1;
  const HilbertBasis basis = capped_hilbert_basis(
      space.n + space.m, space.joint.diagonal, space.n,
      search.options.max_degree ? search.cap() + extra : UINT64_MAX, search.run);
  std::vector<GeneratorRecipe> recipes;
  for (const Indices& m : basis.elements) {
    if (total_degree(Exponents{m}.subspan(space.n)) != extra) continue;
    if (found.size() % 1024 == 1023) search.run.check();
    recipes.push_back({space.degree(found.emplace_back(space.ring.monomial(m)))});
  }
  const Exponent top = recipes.empty() ? 0 : recipes.back().degree;
  search.finish(basis.complete ? top : search.cap(), recipes, basis.complete);
}

/// The methods lie and derksen: where the products fall short of the series, a kernel supplies the
/// rest.
template <AlgebraicField F>
class KernelMethod {
 public:
  /// A module needs the invariants, up to the same degree. Of `found` it fills the polynomials,
  /// the series and the degrees of the parameters.
  KernelMethod(const WeightSpace<F>& space, const Generators<F>& invariants, DegreeSearch& search,
               Generators<F>& found)
      : space_{space},
        invariants_{invariants},
        search_{search},
        options_{search.options},
        run_{search.run},
        found_{found} {}

  void run() {
    plan();
    with_good_prime(
        space_.group.field, 1, run_, [&](const ResidueMap<F>& modulo) { climb(modulo); },
        structure_prime_bound);
  }

 private:
  void plan() {
    search_.method = FundamentalMethod::lie;
    const bool forced = !search_.allows(FundamentalMethod::lie);
    if (space_.m == 0 && !forced) bound_ = space_.group.degree_bound;
    search_.proof =
        bound_ ? first_fundamental_theorem : "that of the run that saved the checkpoint";
    if (bound_) return;
    if (!forced)
      found_.series =
          weyl_series(space_, limits::weight_table / (options_.max_degree ? 16 : 1), run_);
    if (found_.series || (options_.max_degree && !forced)) return;
    by_nullcone_ =
        !forced && space_.group.family && family_roots(*space_.group.family, space_.n, run_);
    if (by_nullcone_) return;
    search_.method = FundamentalMethod::derksen;
    search_.proof = "Derksen's ideal gives the degrees";
    wanted_ = derksen_degrees(space_, run_);
    bound_ = wanted_->empty() ? 0 : *wanted_->rbegin();
  }

  void climb(const ResidueMap<F>& modulo) {
    const std::uint64_t prime = modulo.field.characteristic();
    ProductBasis<PrimeField<>> steps =
        start_product_basis(space_, modulo, invariants_.polynomials, space_.m != 0, run_);
    found_.polynomials.clear();
    proof_ = SubalgebraProof{};
    impatient_ = impatient_ || !found_.series;
    // The words and the relations hold modulo one prime only.
    const auto state = [&](Archive& archive) {
      std::uint64_t saved = prime;
      archive(saved);
      if (saved != prime) return search_.forget();
      Exponent bound = bound_.value_or(limits::degree);
      archive(bound, impatient_);
      if (bound != limits::degree) bound_ = bound;
      exchange_polynomials(archive, space_.ring, found_.polynomials);
      steps.exchange(archive);
      proof_.exchange(archive);
    };
    search_.start(search_.method, options_.certify ? std::nullopt : std::optional{prime}, state);
    if (search_.complete || steps.finished() > search_.finished + 1) return;
    found_.degrees.clear();
    for (const auto& f : found_.polynomials)
      steps.add_generator(
          residues(modulo, ModularRing{space_.n, modulo.field}, WorkPolynomials<F>{f})[0],
          found_.degrees.emplace_back(space_.degree(f)));
    if (steps.finished() == 0) step(modulo, steps);
    for (;; step(modulo, steps)) {
      if (!bound_ && found_.series) seek_bound(modulo, steps);
      if (!bound_ && by_nullcone_) seek_nullcone(modulo);
      if (bound_ && search_.finished >= *bound_) search_.conclude();
      if (!search_.goes_on()) return;
    }
  }

  void step(const ResidueMap<F>& modulo, ProductBasis<PrimeField<>>& steps) {
    const Exponent d = steps.finished();
    const std::size_t before = found_.polynomials.size();
    std::size_t dimension = found_.series ? dimension_in(*found_.series, d) : SIZE_MAX;
    const std::size_t rank = steps.advance(dimension);
    if (rank < dimension && (d > 0 || space_.m != 0) && (!wanted_ || wanted_->contains(d))) {
      WorkPolynomials<F> offers = space_.basis(d, run_);
      std::stable_sort(offers.begin(), offers.end(),
                       [](const auto& a, const auto& b) { return a.size() < b.size(); });
      if (found_.series && offers.size() != dimension)
        throw Error{"the series and the kernel disagree in degree " + std::to_string(d)};
      dimension = offers.size();
      const ModularRing ring{space_.n + space_.m, modulo.field};
      const Indices taken =
          rank < dimension ? steps.adopt(residues(modulo, ring, offers), dimension) : Indices{};
      if (rank + taken.size() != dimension) throw BadPrime{};
      if (options_.certify && !taken.empty()) check_exactly(steps.corners(), steps.basis(d), rank);
      for (const std::uint32_t i : taken) found_.polynomials.push_back(std::move(offers[i]));
      found_.degrees.resize(found_.polynomials.size(), d);
    }
    search_.finish(d, std::vector(found_.polynomials.size() - before, GeneratorRecipe{d}), false);
  }

  /// The products that depend on others modulo the prime must do so in the field.
  void check_exactly(const std::vector<Labels>& corners, const std::vector<Labels>& basis,
                     std::size_t rank) {
    const auto product = [&](const Labels& word) {
      WorkPolynomial<F> f = space_.ring.one();
      for (const std::uint32_t i : word)
        f = f.times(space_.m != 0 && i < first_unit
                        ? change_ring(space_.ring, invariants_.polynomials[i])
                        : found_.polynomials[i % first_unit],
                    run_);
      return f;
    };
    PolynomialSpan<F> span{run_};
    for (std::size_t i = 0; i < rank && !corners.empty(); ++i) span.enlarges(product(basis[i]));
    for (const Labels& word : corners)
      if (span.enlarges(product(word))) throw BadPrime{};
  }

  void seek_bound(const ResidueMap<F>& modulo, ProductBasis<PrimeField<>>& steps) {
    const Exponent d = search_.finished;
    const RationalSeries& series = *found_.series;
    const ModularRing ring{space_.n, modulo.field};
    search_.proof = nullcone_proof;
    if (series.denominator().empty()) {
      search_.proof = "the series is a polynomial";
      bound_ = series.numerator().empty()
                   ? 0
                   : static_cast<Exponent>(series.numerator().rbegin()->first[0]);
      return;
    }
    if (space_.m != 0 && invariants_.parameter_degrees && meets_stanley_criterion(space_)) {
      search_.proof = stanley_proof;
      bound_ = last_free_degree(series, *invariants_.parameter_degrees);
      return;
    }
    if (space_.m != 0) {
      // With a degree cap, the proof is tried only if the last degree brought nothing.
      if (!invariants_.complete ||
          (options_.max_degree &&
           (d < *options_.max_degree || (!found_.degrees.empty() && found_.degrees.back() == d))))
        return;
      bound_ = nullcone_bound(space_, modulo, invariants_.polynomials, run_);
      if (!bound_) throw BadPrime{};
      return;
    }
    // With roots, the Gröbner basis of the invariants is dear, and their relations come first.
    bool patient = !space_.joint.raising.empty() && dimension_in(series, d) <= 600 && !impatient_;
    if (patient) proof_.record(steps);
    impatient_ = !patient;
    if (checked_ != found_.degrees.size()) {
      checked_ = found_.degrees.size();
      plausible_ = may_be_finite(ring, residues(modulo, ring, found_.polynomials));
    }
    if (!plausible_) return;
    if (patient) {
      if (!proof_.is_ready(found_.degrees, series, run_)) return;
      found_.parameter_degrees = proof_.holds(modulo.field, found_.degrees, series, run_);
      if (found_.parameter_degrees) {
        search_.proof = "the relations define a domain with the series of the ring";
        bound_ = d;
        return;
      }
      impatient_ = true;
    }
    bound_ = nullcone_bound(space_, modulo, found_.polynomials, run_);
    plausible_ = false;
  }

  /// That proof asks only for the connected part of the group.
  void seek_nullcone(const ResidueMap<F>& modulo) {
    if (search_.finished > 0 && checked_ == found_.degrees.size()) return;
    checked_ = found_.degrees.size();
    search_.proof = nullcone_proof;
    bound_ =
        nullcone_bound(space_, modulo, (space_.m == 0 ? found_ : invariants_).polynomials, run_);
    if (!bound_ && space_.m != 0) throw BadPrime{};
  }

  /// What a system of parameters among the generators needs: enough degrees for each pole, and the
  /// full dimension.
  bool may_be_finite(const ModularRing& ring, const Polynomials<ModularRing>& generators) {
    Poles poles = true_poles(*found_.series, run_);
    for (const auto& pole : poles)
      if (std::count_if(found_.degrees.begin(), found_.degrees.end(), [&](Exponent e) {
            return e % pole.first == 0;
          }) < static_cast<std::ptrdiff_t>(pole.second))
        return false;
    Random random{run_.seed};
    for (int attempt = 0; attempt < 3; ++attempt)
      if (jacobian_rank(ring, generators, random, run_) == poles[1]) return true;
    return false;
  }

  const WeightSpace<F>& space_;
  const Generators<F>& invariants_;
  DegreeSearch& search_;
  const FundamentalOptions& options_;
  const Run& run_;
  Generators<F>& found_;
  std::optional<Exponent> bound_;
  std::optional<std::set<Exponent>> wanted_;
  SubalgebraProof proof_;
  std::size_t checked_ = 0;
  bool plausible_ = false;
  bool impatient_ = false;
  bool by_nullcone_ = false;
};

/// For covariants, pass the invariants. A stop is recorded in the result.
template <AlgebraicField F>
Generators<F> reductive_generators(const WeightSpace<F>& space, const Generators<F>& invariants,
                                   const FundamentalOptions& options, const Run& run) {
  using Method = FundamentalMethod;
  const bool diagonal = space.joint.is_diagonal() && !space.group.family;
  const Method method = options.method;
  if (method != Method::automatic && method != Method::derksen &&
      (method != Method::monoid || !diagonal) && method != Method::lie)
    throw InputError{"the method '" + to_string(method) + "' does not suit this group; there are " +
                     (diagonal ? "monoid, lie and derksen" : "evaluation, lie and derksen")};
  if (options.max_degree) check_limit("the degree", *options.max_degree, limits::degree);
  DegreeSearch search{options, run, [&] { return subject_text(space); }};
  Generators<F> found;
  search.drive([&] {
    if (diagonal && search.allows(Method::monoid))
      monoid_method(space, search, found.polynomials);
    else
      KernelMethod<F>{space, invariants, search, found}.run();
  });
  found.cut_to(search.summary<DynamicRing<F>>());
  return found;
}

#ifdef INVAR_COMPILED
extern INVAR_INSTANCE(reductive_generators<Rationals>);
extern INVAR_INSTANCE(reductive_generators<NumberField>);
#endif

/// The same without partial results. @throws Stopped
template <AlgebraicField F>
Generators<F> generators_of(const WeightSpace<F>& space, const Generators<F>& invariants,
                            const FundamentalOptions& options, const Run& run) {
  Generators<F> found = reductive_generators(space, invariants, options, run);
  if (found.stopped) throw Stopped{*found.stopped};
  return found;
}

}  // namespace invar::detail
