#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <utility>
#include <vector>

#include <invar/field/extension_field.hpp>
#include <invar/field/radicals.hpp>
#include <invar/group/detail/classes.hpp>
#include <invar/group/matrix_group.hpp>
#include <invar/linear/square.hpp>

// The eigenvalues of a group's elements, which is all that its series depend on.
namespace invar::detail {

/// How many elements have each list of cycle lengths, one list for each part of the variables.
inline std::map<std::vector<Indices>, Integer> cycle_index(const PermutationGroup& group,
                                                           const std::vector<Indices>& parts,
                                                           const Run& run) {
  const Indices part_of = part_index(parts);
  std::map<std::vector<Indices>, Integer> counts;
  std::vector<Indices> type(parts.size());
  for_each_class(
      group,
      [&](const Permutation& g, const Integer& weight) {
        for (Indices& lengths : type) lengths.clear();
        g.for_each_cycle([&](std::uint32_t start, std::uint32_t length) {
          type[part_of[start]].push_back(length);
        });
        for (Indices& lengths : type) std::sort(lengths.begin(), lengths.end());
        counts[type] += weight;
      },
      run);
  return counts;
}

/// How many elements have each list of eigenvalues, one list for each part of the variables. An
/// eigenvalue is given by its exponent a in zeta(exponent)^a. In characteristic p these are the
/// Brauer lifts. In any characteristic they are right up to one Galois automorphism for all, which
/// no sum over the group that is rational can see.
struct Spectra {
  std::uint64_t exponent = 1;  ///< Of the group.
  std::vector<std::pair<std::vector<Indices>, Integer>> classes;
};

/// The order of the element that takes the witnesses to these points.
inline std::uint64_t element_order(const PermutationGroup& action, const Indices& images,
                                   const Run& run) {
  const std::uint64_t order = exponent_of({chain_of(action, run).permutation(images)});
  check_limit("the order of an element", order, limits::orbit);
  return order;
}

/// The characteristic polynomials of the parts, for each class, with its size and one element.
template <Field F>
struct PolynomialClass {
  std::vector<std::vector<Element<F>>> polynomials;
  Integer count;
  Indices element;
};

template <Field F>
std::vector<std::vector<Element<F>>> part_polynomials(const MatrixGroupData<F>& data,
                                                      const Indices& images,
                                                      const std::vector<Indices>& parts,
                                                      const Run& run) {
  const MatrixOver<F> g = data.element(images);
  std::vector<std::vector<Element<F>>> polynomials;
  for (const Indices& part : parts)
    polynomials.push_back(
        characteristic_polynomial(data.field, columns_of(view(g).select(part), part), run));
  return polynomials;
}

template <Field F>
std::vector<PolynomialClass<F>> polynomial_classes(const MatrixGroup<F>& group,
                                                   const std::vector<Indices>& parts,
                                                   const Run& run) {
  const MatrixGroupData<F>& data = group_data(group);
  const StabilizerChain& chain = chain_of(data.action, run);
  std::vector<PolynomialClass<F>> classes;
  std::map<std::string, std::size_t> index;
  chain.for_each_weighted(
      chain.witnesses(),
      [&](const Indices& images, std::uint64_t weight) {
        std::vector<std::vector<Element<F>>> polynomials =
            part_polynomials(data, images, parts, run);
        std::string key;
        for (const std::vector<Element<F>>& f : polynomials) key += vector_key<F>(data.field, f);
        const auto [entry, fresh] = index.try_emplace(std::move(key), classes.size());
        if (fresh) classes.push_back({std::move(polynomials), 0, images});
        classes[entry->second].count += weight;
      },
      run);
  return classes;
}

/// The exponents of the roots of f, which are all powers of zeta^step; zeta has order `exponent`.
template <Field K>
Indices root_exponents(const K& k, std::vector<Element<K>> f, const Element<K>& zeta,
                       std::uint64_t step, std::uint64_t exponent) {
  const Univariate<K> ring{k};
  const Element<K> stride = power(k, zeta, step);
  Element<K> root = k.from_int(1);
  Indices found;
  for (std::uint64_t a = 0; a < exponent && f.size() > 1; a += step, root = k.mul(root, stride))
    while (is_zero(k, ring.evaluate(f, root))) {
      f = ring.quotient(std::move(f), {negate(k, root), k.from_int(1)});
      found.push_back(static_cast<std::uint32_t>(a));
    }
  return found;
}

/// Factors the polynomials of the classes over K, where `embed` takes their coefficients.
template <Field F, Field K, class Embed>
Spectra factor_classes(const std::vector<PolynomialClass<F>>& classes,
                       const std::vector<std::uint64_t>& orders, std::uint64_t exponent, const K& k,
                       const Element<K>& zeta, const Embed& embed, const Run& run) {
  Spectra spectra{exponent, {}};
  for (std::size_t c = 0; c < classes.size(); ++c) {
    run.check();
    std::vector<Indices> eigenvalues;
    for (const std::vector<Element<F>>& f : classes[c].polynomials) {
      std::vector<Element<K>> image;
      for (const Element<F>& x : f) image.push_back(embed(x));
      eigenvalues.push_back(
          root_exponents(k, std::move(image), zeta, exponent / orders[c], exponent));
    }
    spectra.classes.emplace_back(std::move(eigenvalues), classes[c].count);
  }
  return spectra;
}

/// GF(q^degree) over GF(q).
template <FiniteField F>
class FiniteTower : public Extension<F> {
 public:
  FiniteTower(const F& base, std::size_t degree)
      : Extension<F>{base, irreducible_polynomial(base, degree), "b"} {}

  /// @pre n divides the number of units.
  [[nodiscard]] std::vector<Element<F>> root_of_order(std::uint64_t n) const {
    const Integer units = pow(field_size(this->base()), static_cast<unsigned>(this->degree())) - 1;
    const std::vector<std::uint64_t> primes = prime_factors(n);
    for (Random random{0};;) {
      std::vector<Element<F>> a(this->degree());
      for (Element<F>& c : a) c = random_element(this->base(), random);
      a = big_power<FiniteTower>(*this, Univariate<F>{this->base()}.trimmed(a), units / n);
      if (!a.empty() && std::none_of(primes.begin(), primes.end(), [&](std::uint64_t p) {
            return power(*this, a, n / p) == this->from_int(1);
          }))
        return a;
    }
  }
};

/// The group modulo the largest prime below the bound that is 1 modulo the step and suits it.
template <Reducible F>
MatrixGroup<PrimeField<>> reduce_below(const MatrixGroup<F>& group, std::uint64_t bound,
                                       std::uint64_t step) {
  for (Primes primes{bound, std::lcm(step, prime_step(group.field()))};;)
    if (const auto image = reduce_group(group, primes.next())) return *image;
}

template <Field F>
std::uint64_t class_orders(const MatrixGroup<F>& group,
                           const std::vector<PolynomialClass<F>>& classes,
                           std::vector<std::uint64_t>& orders, const Run& run) {
  std::uint64_t exponent = 1;
  for (const PolynomialClass<F>& c : classes) {
    run.check();
    orders.push_back(element_order(group_data(group).action, c.element, run));
    exponent = std::lcm(exponent, orders.back());
    check_limit("the exponent of the group", exponent, std::uint64_t{1} << 31);
  }
  return exponent;
}

/// @pre The characteristic does not divide the order, and the matrices are block diagonal along the
/// parts.
template <Field F>
Spectra spectra(const MatrixGroup<F>& group, const std::vector<Indices>& parts, const Run& run) {
  std::vector<std::uint64_t> orders;
  if constexpr (Reducible<F>) {
    // Distinct roots of unity stay distinct modulo a prime that does not divide the order.
    // The classes show the exponent, and a prime that is 1 modulo it has all eigenvalues.
    const auto first = reduce_below(group, std::uint64_t{1} << 31, 1);
    auto classes = polynomial_classes(first, parts, run);
    const std::uint64_t exponent = class_orders(first, classes, orders, run);
    const auto second = reduce_below(group, limits::prime, exponent);
    for (PolynomialClass<PrimeField<>>& c : classes)
      c.polynomials = part_polynomials(group_data(second), c.element, parts, run);
    return factor_classes(
        classes, orders, exponent, second.field(),
        root_of_unity_mod(exponent, second.field().characteristic()),
        [](std::uint64_t x) { return x; }, run);
  } else if constexpr (FiniteField<F>) {
    const auto classes = polynomial_classes(group, parts, run);
    const std::uint64_t exponent = class_orders(group, classes, orders, run);
    std::size_t degree = 1;
    const std::uint64_t q = residue(field_size(group.field()), exponent);
    for (std::uint64_t x = q; x != 1 % exponent; x = mul_mod(x, q, exponent))
      check_limit("the degree of the field of the eigenvalues", ++degree, limits::field_degree);
    const FiniteTower<F> k{group.field(), degree};
    return factor_classes(
        classes, orders, exponent, k, k.root_of_order(exponent),
        [&](const Element<F>& x) { return k.from_base(x); }, run);
  } else {
    throw InputError{
        "a matrix group's series needs Q, a NumberField, or a field that meets FiniteField"};
  }
}

}  // namespace invar::detail
