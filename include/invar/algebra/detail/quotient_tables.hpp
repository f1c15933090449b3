#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <type_traits>
#include <unordered_map>
#include <utility>
#include <vector>

#include <invar/groebner/basis.hpp>
#include <invar/groebner/division.hpp>
#include <invar/poly/detail/residues.hpp>

// Computing in the quotient by an ideal.
namespace invar::detail {

/// The quotient by a homogeneous ideal, modulo a prime, as dense multiplication tables. An element
/// of degree d is a row with one entry for each standard monomial. Degrees are built on demand.
template <Field F>
class QuotientTables {
 public:
  using Work = WorkRing<F>;
  using K = std::conditional_t<Reducible<F>, SmallField, F>;
  using Rows = MatrixOver<K>;

  QuotientTables(GroebnerBasis<Work> basis, const Run& run)
      : basis_{std::move(basis)}, k_{narrow_field(basis_.ring.field())}, ops_{k_}, run_{run} {
    levels_.emplace_back().standard.push_back(Monomial<>::one(variables()));
    levels_[0].place.emplace(levels_[0].standard[0], 0);
  }

  [[nodiscard]] const K& field() const { return k_; }
  [[nodiscard]] std::size_t variables() const { return basis_.ring.variable_count(); }
  /// Ascending.
  const std::vector<Monomial<>>& standard(std::size_t degree) {
    while (levels_.size() <= degree) build();
    return levels_[degree].standard;
  }

  [[nodiscard]] Polynomial<Work> reduced(const Polynomial<Work>& f) const {
    return normal_form(f, basis_, run_);
  }

  /// The products of f, which is homogeneous of degree e, with rows of degree d.
  Rows times(const Polynomial<Work>& f, std::size_t e, const Rows& rows, std::size_t d) {
    Rows result(rows.rows(), standard(d + e).size());
    std::vector<const Term<Work>*> terms;
    for (const Term<Work>& term : f.terms()) terms.push_back(&term);
    Monomial<> divisor = Monomial<>::one(variables());
    horner(terms, divisor, e, rows, d, result);
    return result;
  }

  /// Each row of degree d times the linear form in the same row of `forms`.
  Rows times_forms(const Rows& forms, const Rows& rows, std::size_t d) {
    Rows result(rows.rows(), standard(d + 1).size());
    for (std::size_t l = 0; l < variables(); ++l) {
      Rows scaled(rows.rows(), rows.cols());
      for (std::size_t i = 0; i < rows.rows(); ++i)
        ops_.add_multiple(scaled.row(i).data(), forms(i, l), rows.row(i).data(), rows.cols());
      add_times_variable(view(result), view(std::as_const(scaled)), l, d + 1);
    }
    return result;
  }

  /// Row b is the image of the standard monomial b under f(x) -> f(M x), given the degree before.
  Rows action(const Rows& m, const Rows& before, std::size_t degree) {
    const std::vector<Monomial<>>& monomials = standard(degree);
    Rows result(monomials.size(), monomials.size(), run_);
    for (std::size_t l = 0; l < variables(); ++l) {
      Indices targets;
      Rows sources(0, before.cols());
      std::vector<Element<K>> row;
      for (std::uint32_t b = 0; b < monomials.size(); ++b) {
        Monomial<> parent = monomials[b];
        std::size_t j = variables() - 1;
        while (parent[j] == 0) --j;
        if (is_zero(k_, m(j, l))) continue;
        --parent[j];
        row.assign(before.cols(), {});
        ops_.add_multiple(row.data(), m(j, l), &before(levels_[degree - 1].place.at(parent), 0),
                          row.size());
        sources.append_row(row);
        targets.push_back(b);
      }
      add_times_variable(view(result).select(targets), view(sources), l, degree);
    }
    return result;
  }

 private:
  struct Level {
    std::vector<Monomial<>> standard;
    /// The rows of `forms`: first the standard monomials, then the other x[i] b.
    std::unordered_map<Monomial<>, std::uint32_t, RangeHash> place;
    Rows forms;
    /// products[i][b] is the place of x[i] times the standard monomial b of the degree before.
    std::vector<Indices> products;
  };

  static K narrow_field(const WorkField<F>& k) {
    if constexpr (Reducible<F>)
      return K{k.characteristic()};
    else
      return k;
  }

  void add_row_times_variable(Element<K>* sum, const Element<K>* row, const Level& level,
                              std::size_t variable) const {
    const std::size_t width = level.standard.size();
    const Indices& products = level.products[variable];
    for (std::size_t b = 0; b < products.size() && width > 0; ++b) {
      if (is_zero(k_, row[b])) continue;
      if (products[b] < width)
        sum[products[b]] = k_.add(sum[products[b]], row[b]);
      else
        ops_.add_multiple(sum, row[b], &level.forms(products[b], 0), width);
    }
  }

  void add_times_variable(View<Element<K>> sum, View<const Element<K>> rows, std::size_t variable,
                          std::size_t degree) const {
    const Level& level = levels_[degree];
    if (rows.rows >= 8)
      return multiply_add(k_, sum, rows, view(level.forms).select(level.products[variable]), run_);
    for (std::size_t i = 0; i < rows.rows; ++i)
      add_row_times_variable(sum[i], rows[i], level, variable);
  }

  /// Adds the rows times the terms over their common divisor, which leaves degree e.
  void horner(const std::vector<const Term<Work>*>& terms, Monomial<>& divisor, std::size_t e,
              const Rows& rows, std::size_t d, Rows& sum) const {
    if (e == 0) {
      for (const Term<Work>* term : terms)
        ops_.add_multiple(sum.entries().data(), static_cast<Element<K>>(term->coefficient),
                          rows.entries().data(), rows.entries().size());
      return;
    }
    run_.check();
    std::map<std::size_t, std::vector<const Term<Work>*>> by_variable;
    for (const Term<Work>* term : terms) {
      std::size_t j = variables() - 1;
      while (term->monomial[j] == divisor[j]) --j;
      by_variable[j].push_back(term);
    }
    for (const auto& [j, part] : by_variable) {
      Rows lower(rows.rows(), levels_[d + e - 1].standard.size());
      ++divisor[j];
      horner(part, divisor, e - 1, rows, d, lower);
      --divisor[j];
      add_times_variable(view(sum), view(std::as_const(lower)), j, d + e);
    }
  }

  /// A product x[i] b is standard, or leads an element of the basis, or is x[j] times a monomial
  /// that is not standard, and then a combination of smaller products.
  void build() {
    const std::size_t degree = levels_.size();
    const Level& lower = levels_.back();
    const std::size_t n = variables();
    std::unordered_map<Monomial<>, const Polynomial<Work>*, RangeHash> leaders;
    for (const Polynomial<Work>& g : basis_.polynomials)
      if (g.leading_monomial().degree() == degree) leaders.emplace(g.leading_monomial(), &g);
    const auto bad_divisor = [&](Monomial<> m) {
      for (std::size_t j = n; j-- > 0;) {
        if (m[j] == 0) continue;
        --m[j];
        const auto at = lower.place.find(m);
        if (at != lower.place.end() && at->second >= lower.standard.size())
          return std::pair{j, at->second};
        ++m[j];
      }
      return std::pair{n, std::uint32_t{0}};
    };
    Level level;
    std::vector<Monomial<>> border;
    run_.reserve(static_cast<double>(n * lower.standard.size()) *
                 (200.0 + 8.0 * static_cast<double>(n)));
    for (Monomial<> m : lower.standard)
      for (std::size_t i = 0; i < n; --m[i++]) {
        if (i == 0) run_.check();
        ++m[i];
        if (level.place.emplace(m, 0).second)
          (leaders.contains(m) || bad_divisor(m).first < n ? border : level.standard).push_back(m);
      }
    std::uint32_t next = 0;
    for (std::vector<Monomial<>>* list : {&level.standard, &border}) {
      std::sort(list->begin(), list->end(),
                [](Exponents a, Exponents b) { return std::is_lt(Grevlex{}.compare(a, b)); });
      for (const Monomial<>& m : *list) level.place[m] = next++;
    }
    level.products.resize(n);
    for (Monomial<> m : lower.standard)
      for (std::size_t i = 0; i < n; --m[i++]) {
        ++m[i];
        level.products[i].push_back(level.place.at(m));
      }
    const std::size_t width = level.standard.size();
    run_.reserve(static_cast<double>(next) * static_cast<double>(width * sizeof(Element<K>)),
                 "the irreducible secondaries alone need much less");
    level.forms = Rows(next, width, run_);
    for (std::size_t b = 0; b < width; ++b) level.forms(b, b) = k_.from_int(1);
    for (std::size_t i = 0; i < border.size(); ++i) {
      run_.check();
      Element<K>* row = level.forms.row(width + i).data();
      if (const auto at = leaders.find(border[i]); at != leaders.end()) {
        for (std::size_t t = 1; t < at->second->size(); ++t) {
          const Term<Work>& term = at->second->terms()[t];
          row[level.place.at(term.monomial)] =
              negate(k_, static_cast<Element<K>>(term.coefficient));
        }
      } else {
        const auto [j, place] = bad_divisor(border[i]);
        add_row_times_variable(row, lower.forms.row(place).data(), level, j);
      }
    }
    levels_.push_back(std::move(level));
  }

  GroebnerBasis<Work> basis_;
  K k_;
  RowOps<K> ops_;
  const Run& run_;
  std::deque<Level> levels_;
};

}  // namespace invar::detail
