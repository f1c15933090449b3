#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <set>
#include <tuple>
#include <utility>
#include <vector>

#include <invar/field/detail/factor.hpp>
#include <invar/group/detail/components.hpp>
#include <invar/group/reductive/group.hpp>
#include <invar/linear/square.hpp>

// Source: Gatermann, "Computer Algebra Methods for Equivariant Dynamical Systems", 3.1. The
// subgroups are found from their fixed spaces, so the lattice of all subgroups is never needed.
namespace invar {

/// A conjugacy class of isotropy subgroups, with one member. Classes are named by their positions.
template <Field F>
struct IsotropyClass {
  std::size_t order = 0;                       ///< Of each subgroup.
  std::size_t conjugates = 0;                  ///< The number of subgroups in the class.
  std::vector<MatrixOver<F>> generators = {};  ///< Of the member.
  MatrixOver<F> fixed_space = {};              ///< A basis, as rows.
  MatrixOver<F> equations = {};                ///< Of the fixed space, in reduced echelon form.
  /// The classes of the largest isotropy subgroups inside it: the edges of the lattice.
  std::vector<std::size_t> below = {};
  /// The classes of its bifurcation subgroups: the stabilisers of the lines that are fixed spaces
  /// in an absolutely irreducible real part of its action.
  std::vector<std::size_t> branches = {};
  /// Whether a chain of such branches leads here from the whole group.
  bool bifurcation = false;
};

namespace detail {

/// The fixed spaces modulo a prime at which all characters of all subgroups exist.
class FixedSpaces {
 public:
  struct Class {
    Residues equations;
    std::size_t conjugates = 0;
    Indices elements = {};
  };

  FixedSpaces(const PrimeField<>& k, const WeightAction<PrimeField<>>& action,
              const std::vector<Residues>& elements, const Run& run)
      : k_{k}, action_{action}, elements_{elements}, run_{run} {
    std::map<std::vector<std::uint64_t>, Residues> mirrors;
    for (const Residues& g : elements) {
      run.check();
      const Residues e = echelon_form(k, minus_scalar(k, g, 1));
      mirrors.emplace(key(e), e);
    }
    add_class(Residues(0, action.size));
    for (std::size_t i = 0; i < classes.size(); ++i)
      for (const auto& mirror : mirrors) add_class(meet(classes[i].equations, mirror.second));
    for (Class& c : classes) {
      const Residues basis = transpose(kernel(k, c.equations));
      for (std::uint32_t i = 0; i < elements.size(); ++i)
        if (multiply(k, elements[i], basis, run) == basis) c.elements.push_back(i);
      run.check();
    }
  }

  /// The equations and the class of each fixed space that contains that of a class.
  [[nodiscard]] std::vector<std::pair<const Residues*, std::size_t>> containing(
      const Class& c) const {
    const Residues basis = transpose(kernel(k_, c.equations));
    std::vector<std::pair<const Residues*, std::size_t>> found;
    for (const auto& entry : spaces_) {
      run_.check();
      if (const Residues& e = entry.second.first;
          multiply(k_, e, basis) == Residues(e.rows(), basis.cols()))
        found.emplace_back(&e, entry.second.second);
    }
    return found;
  }

  /// The eigenspaces of a random central element are the isotypic parts. On one of real type with
  /// multiplicity m, the mean of the g^2 has trace m (Frobenius and Schur).
  [[nodiscard]] std::set<std::size_t> branches(const Class& c) const {
    const std::size_t n = action_.size;
    Random random{run_.seed};
    Residues mixed(n, n), central(n, n), squares(n, n);
    for (const std::uint32_t i : c.elements) {
      run_.check();
      add(mixed, random_element(k_, random), elements_[i]);
      add(squares, k_.inv(c.elements.size()), multiply(k_, elements_[i], elements_[i]));
    }
    for (const std::uint32_t i : c.elements) {
      run_.check();
      add(central, 1, multiply(k_, multiply(k_, elements_[i], mixed), *inverse(k_, elements_[i])));
    }
    const auto larger = containing(c);
    std::set<std::size_t> found;
    for (const std::uint64_t value : roots(k_, characteristic_polynomial(k_, central, run_))) {
      const Residues part = echelon_form(k_, minus_scalar(k_, central, value));
      const Residues basis = kernel(k_, part);
      std::size_t column = 0;
      while (basis(0, column) == 0) ++column;
      const std::uint64_t image = multiply(k_, basis, transpose(squares))(0, column);
      const std::uint64_t m = k_.mul(k_.mul(image, k_.inv(basis(0, column))), basis.rows());
      if (m == 0 || m > n) continue;
      std::map<std::vector<std::uint64_t>, std::pair<std::size_t, std::size_t>> least;
      for (const auto& [equations, number] : larger)
        if (const Residues line = meet(part, *equations); n - line.rows() == m)
          least[key(line)] = std::max(least[key(line)], {equations->rows() + 1, number});
      for (const auto& entry : least)
        if (entry.second.first != c.equations.rows() + 1) found.insert(entry.second.second);
    }
    return found;
  }

  /// Elements that generate the subgroup.
  [[nodiscard]] Indices generators(const Class& c) const {
    WeightAction<PrimeField<>> subgroup{action_.size};
    std::set<std::vector<std::uint64_t>> reached{key(elements_[0])};
    Indices chosen;
    for (const std::uint32_t i : c.elements) {
      if (reached.contains(key(elements_[i]))) continue;
      chosen.push_back(i);
      subgroup.finite.push_back(elements_[i]);
      for (const Residues& g : finite_elements(k_, subgroup, run_)) reached.insert(key(g));
    }
    return chosen;
  }

  std::vector<Class> classes;

 private:
  static std::vector<std::uint64_t> key(const Residues& m) {
    return {m.entries().begin(), m.entries().end()};
  }

  void add(Residues& sum, std::uint64_t c, const Residues& m) const {
    for (std::size_t i = 0; i < m.entries().size(); ++i)
      sum.entries()[i] = k_.add(sum.entries()[i], k_.mul(c, m.entries()[i]));
  }

  [[nodiscard]] Residues meet(Residues a, const Residues& b) const {
    run_.check();
    for (std::size_t i = 0; i < b.rows(); ++i) a.append_row(b.row(i));
    return echelon_form(k_, a);
  }

  void add_class(const Residues& equations) {
    std::vector<const Residues*> orbit;
    const auto visit = [&](const Residues& e) {
      if (const auto [at, fresh] = spaces_.try_emplace(key(e), e, classes.size()); fresh)
        orbit.push_back(&at->second.first);
    };
    visit(equations);
    for (std::size_t i = 0; i < orbit.size(); ++i)
      for (const Residues& g : action_.finite) visit(meet(multiply(k_, *orbit[i], g), {}));
    check_limit("the number of isotropy subgroups", spaces_.size(), limits::components);
    if (!orbit.empty()) classes.push_back({equations, orbit.size()});
  }

  const PrimeField<>& k_;
  const WeightAction<PrimeField<>>& action_;
  const std::vector<Residues>& elements_;
  const Run& run_;
  std::map<std::vector<std::uint64_t>, std::pair<Residues, std::size_t>> spaces_;
};

template <AlgebraicField F>
bool is_finite(const ReductiveData<F>& group) {
  return group.action.diagonal.empty() && !group.family && group.action.raising.empty();
}

/// Sorts the classes by descending order, and fills in the edges.
template <Field F>
std::vector<IsotropyClass<F>> linked_classes(const FixedSpaces& spaces,
                                             std::vector<IsotropyClass<F>> given) {
  Indices sorted = iota(given.size());
  std::stable_sort(sorted.begin(), sorted.end(), [&](std::uint32_t a, std::uint32_t b) {
    return std::pair{given[a].order, given[a].equations.rows()} >
           std::pair{given[b].order, given[b].equations.rows()};
  });
  Indices place(sorted.size());
  for (std::uint32_t i = 0; i < sorted.size(); ++i) place[sorted[i]] = i;
  std::vector<std::set<std::size_t>> inside(sorted.size());
  std::vector<IsotropyClass<F>> classes;
  for (const std::uint32_t old : sorted) {
    for (const auto& space : spaces.containing(spaces.classes[old]))
      if (space.second != old) inside[place[old]].insert(place[space.second]);
    classes.push_back(std::move(given[old]));
    for (const std::size_t branch : spaces.branches(spaces.classes[old]))
      classes.back().branches.push_back(place[branch]);
    std::sort(classes.back().branches.begin(), classes.back().branches.end());
  }
  for (std::size_t i = 0; i < classes.size(); ++i) {
    for (const std::size_t j : inside[i])
      if (std::none_of(inside[i].begin(), inside[i].end(),
                       [&](std::size_t t) { return inside[t].contains(j); }))
        classes[i].below.push_back(j);
    for (const std::size_t j : classes[i].branches)
      classes[j].bifurcation |= i == 0 || classes[i].bifurcation;
  }
  return classes;
}

template <AlgebraicField F>
std::vector<IsotropyClass<F>> isotropy_classes(const ReductiveData<F>& group, const Run& run) {
  if (!is_finite(group))
    throw InputError{
        "the isotropy lattice needs a finite group, given by matrices or permutations"};
  const F& k = group.field;
  const WeightAction<F> action = user_action(group, run);
  const std::uint64_t order = with_good_prime(
      k, 1, run,
      [&](const ResidueMap<F>& modulo) {
        return finite_elements(modulo.field, reduced_action(modulo, action), run).size();
      },
      limits::prime);
  for (Primes primes{limits::prime, std::lcm(order, prime_step(k)), run.seed};;) {
    const PrimeField<> target = primes.next();
    const auto map = residue_map(k, target);
    if (!map) continue;
    const WeightAction<PrimeField<>> image = reduced_action(*map, action);
    std::vector<std::pair<std::size_t, std::size_t>> origins;
    const std::vector<Residues> elements = finite_elements(target, image, run, &origins);
    const FixedSpaces spaces{target, image, elements, run};
    std::vector<IsotropyClass<F>> classes;
    for (const FixedSpaces::Class& c : spaces.classes) {
      IsotropyClass<F>& next =
          classes.emplace_back(IsotropyClass<F>{c.elements.size(), c.conjugates});
      Echelon<F> equations{k, action.size};
      for (std::size_t i : spaces.generators(c)) {
        MatrixOver<F> g = identity_matrix(k, action.size);
        for (; i != 0; i = origins[i - 1].first)
          g = multiply(k, action.finite[origins[i - 1].second], g, run);
        const MatrixOver<F> moved = minus_scalar(k, g, k.from_int(1));
        equations.add(view(moved), run);
        next.generators.push_back(std::move(g));
      }
      next.equations = equations.rows();
      next.fixed_space = equations.kernel();
    }
    return linked_classes(spaces, std::move(classes));
  }
}

}  // namespace detail

/// The conjugacy classes of isotropy subgroups of a finite group, by descending order: the whole
/// group is first, and the trivial one last.
/// @throws InputError if the group is infinite, or its order passes limits::components.
template <AlgebraicField F, LinearGroup<F> G>
[[nodiscard]] std::vector<IsotropyClass<F>> isotropy_lattice(const F& k, const G& group,
                                                             const Run& run = {}) {
  const ReductiveGroup<F> g = detail::as_reductive(k, group, run);
  return detail::isotropy_classes(detail::group_data(g), run);
}

}  // namespace invar
