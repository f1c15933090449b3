#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <invar/core/detail/parallel.hpp>
#include <invar/field/detail/heights.hpp>
#include <invar/field/detail/residue_map.hpp>
#include <invar/linear/detail/remainders.hpp>
#include <invar/linear/echelon.hpp>

// Vectors and matrices from characteristic 0 to prime fields, and back.
namespace invar::detail {

/// @throws BadPrime
template <Field F, Field K>
MatrixOver<K> residues(const ResidueMap<F, K>& map, const MatrixOver<F>& m) {
  MatrixOver<K> result(m.rows(), m.cols());
  for (std::size_t i = 0; i < m.entries().size(); ++i) result.entries()[i] = map(m.entries()[i]);
  return result;
}

template <Field F, Field K>
std::vector<MatrixOver<K>> residues(const ResidueMap<F, K>& map,
                                    const std::vector<MatrixOver<F>>& list) {
  std::vector<MatrixOver<K>> result;
  for (const MatrixOver<F>& m : list) result.push_back(residues(map, m));
  return result;
}

/// The image of a list of elements under one map. It may throw BadPrime.
template <Field F>
using ImageOf = std::function<std::vector<Element<WorkField<F>>>(const ResidueMap<F>&)>;

/// A list of elements of Q or a number field, known by its images modulo primes that split
/// completely: one image for each embedding.
template <Reducible F>
class Lift {
 public:
  Lift(F k, Primes primes, ImageOf<F> image, Run run)
      : k_{std::move(k)}, primes_{primes}, image_{std::move(image)}, run_{std::move(run)} {}

  [[nodiscard]] const Integer& modulus() const { return sums_.modulus(); }

  /// Takes up to so many more primes, and shares their images among so many threads.
  void extend(std::size_t count = 1, std::size_t threads = 1) {
    std::vector<ResidueMap<F>> maps;
    while (maps.size() < count * degree()) {
      run_.check();
      for (const ResidueMap<F>& map : all_residue_maps(k_, primes_.next())) maps.push_back(map);
    }
    std::vector<std::optional<std::vector<std::uint64_t>>> images(maps.size());
    parallel_for(threads, maps.size(), [&](std::size_t i) {
      try {
        images[i] = image_(maps[i]);
      } catch (const BadPrime&) {
        images[i].reset();
      }
    });
    for (std::size_t first = 0; first < maps.size(); first += degree())
      absorb(std::span{maps}.subspan(first, degree()), std::span{images}.subspan(first, degree()));
  }

  /// Takes primes until the modulus is above the bound, or `patience` times in a row none serves.
  void extend_beyond(const Integer& bound, std::size_t threads = 1,
                     std::size_t patience = SIZE_MAX) {
    for (std::size_t step = 60, failures = 0; modulus() <= bound && failures < patience;) {
      const std::size_t bits = bit_length(modulus());
      const std::size_t missing = 1 + (bit_length(bound) - bits) / step;
      const std::size_t count = std::min(missing, (2 * threads - 2 + degree()) / degree());
      extend(count, threads);
      failures = bit_length(modulus()) == bits ? failures + 1 : 0;
      step = std::max<std::size_t>((bit_length(modulus()) - bits) / count, 16);
    }
  }

  /// Lengthens the modulus by a quarter, and by a word at least. False if primes keep failing.
  bool grow(std::size_t threads = 1) {
    const Integer bound = modulus() << std::max<std::size_t>(bit_length(modulus()) / 4, 56);
    extend_beyond(bound, threads, 8);
    return modulus() > bound;
  }

  /// The elements, if their coordinates are fractions; see Remainders::fractions.
  [[nodiscard]] std::optional<std::vector<Element<F>>> fractions(std::size_t spare) const {
    if (modulus() == 1) return {};
    std::optional<std::vector<Rational>> all =
        sums_.fractions(0, sums_.values().size(), spare, run_);
    if (!all) return {};
    return elements(
        all->size(), [&](std::size_t i) { return !(*all)[i].is_zero(); },
        [&](std::size_t i, Rational& c) { c.swap((*all)[i]); });
  }

  /// The elements, if their coordinates are integers, over the greatest common divisor of these,
  /// which goes to `content`.
  [[nodiscard]] std::vector<Element<F>> primitive(Integer& content) && {
    std::vector<Integer> all = std::move(sums_).integers();
    content = 0;
    const mpz_ptr divisor = content.backend().data();
    for (const Integer& c : all)
      if (content != 1 && mpz_divisible_p(c.backend().data(), divisor) == 0)
        mpz_gcd(divisor, divisor, c.backend().data());
    return elements(
        all.size(), [&](std::size_t i) { return !all[i].is_zero(); },
        [&](std::size_t i, Rational& c) {
          const mpz_ptr whole = all[i].backend().data();
          if (content != 1) mpz_divexact(whole, whole, divisor);
          mpz_swap(mpq_numref(c.backend().data()), whole);
        });
  }

 private:
  /// From so many coordinates, one element after another. `take` moves a nonzero one into place.
  template <class IsNonzero, class Take>
  [[nodiscard]] std::vector<Element<F>> elements(std::size_t count, const IsNonzero& nonzero,
                                                 const Take& take) const {
    std::vector<Element<F>> list(count / degree());
    for (std::size_t i = count; i-- > 0;) {
      if (i % 4096 == 4095) run_.check();
      if (!nonzero(i)) continue;
      if constexpr (std::same_as<F, Rationals>) {
        take(i, list[i]);
      } else {
        Element<F>& a = list[i / degree()];
        if (a.empty()) a.resize(i % degree() + 1);
        take(i, a[i % degree()]);
      }
    }
    return list;
  }

  [[nodiscard]] std::size_t degree() const {
    if constexpr (std::same_as<F, NumberField>) return k_.degree();
    return 1;
  }

  /// Interpolation turns the images under the maps of one prime into coordinates.
  void absorb(std::span<const ResidueMap<F>> maps,
              std::span<std::optional<std::vector<std::uint64_t>>> images) {
    if (!std::all_of(images.begin(), images.end(), [](const auto& v) { return v.has_value(); }))
      return;
    const PrimeField<>& k = maps[0].field;
    const std::size_t count = images[0]->size();
    run_.reserve(50.0 * static_cast<double>(count * degree()));
    if (degree() == 1) return sums_.add(k.characteristic(), *images[0]);
    Matrix<std::uint64_t> values(count, degree(), run_);
    for (std::size_t i = 0; i < degree(); ++i) {
      for (std::size_t j = 0; j < count; ++j) values(j, i) = (*images[i])[j];
      images[i].reset();
    }
    sums_.add(k.characteristic(), multiply(k, values, lagrange_basis(maps), run_).entries());
  }

  /// Row i holds the polynomial that is 1 at root i and 0 at the others.
  [[nodiscard]] Matrix<std::uint64_t> lagrange_basis(std::span<const ResidueMap<F>> maps) const {
    const PrimeField<>& k = maps[0].field;
    const Univariate<PrimeField<>> ring{k};
    std::vector<std::uint64_t> f = ring.one();
    for (const ResidueMap<F>& map : maps) f = ring.mul(f, {negate(k, map.root), 1});
    Matrix<std::uint64_t> basis(0, degree());
    for (const ResidueMap<F>& map : maps) {
      const std::vector<std::uint64_t> g = ring.quotient(f, {negate(k, map.root), 1});
      basis.append_row(ring.scale(g, k.inv(ring.evaluate(g, map.root))));
    }
    return basis;
  }

  F k_;
  Primes primes_;
  ImageOf<F> image_;
  Run run_;
  Remainders sums_;
};

/// A list of elements of F, from its images modulo as many primes as it takes to pass `accept`.
/// Several threads may call `image` at once.
template <Field F>
std::vector<Element<F>> lifted(const F& k, const ImageOf<F>& image,
                               const std::function<bool(const std::vector<Element<F>>&)>& accept,
                               const Run& run) {
  if constexpr (Reducible<F>) {
    for (Lift<F> lift{k, Primes{small_prime_bound, prime_step(k), run.seed}, image, run};;) {
      // Long numbers take many primes, and each attempt to read them is dear.
      const std::size_t count = bit_length(lift.modulus()) / 128 + 1;
      lift.extend(count, count > 1 ? run.thread_count() : 1);
      if (auto elements = lift.fractions(0); elements && accept(*elements))
        return std::move(*elements);
    }
  } else {
    return image(ResidueMap<F>{k});
  }
}

/// What one prime says about a space: its basis in reduced form, and the pivots that gave it that
/// form. An unlucky prime has more rows, or later pivots.
struct ModularImage {
  Indices pivots;
  Matrix<std::uint16_t> rows;
};

/// The matrix over Q with these images, from as many primes as it takes for `accept` to take each
/// row. `pivots` is set to those of the lucky primes.
inline MatrixOver<Rationals> lifted_space(
    const std::function<std::optional<ModularImage>(const SmallField&)>& image,
    const std::function<bool(std::span<const Rational>)>& accept, Indices& pivots, const Run& run) {
  std::size_t rows = SIZE_MAX;
  Remainders sums;
  Primes primes{small_prime_bound, 1, run.seed};
  for (std::uint64_t used = 0, due = 1; const auto p = primes.next_above(256);) {
    std::optional<ModularImage> next = image(SmallField{*p});
    if (!next) continue;
    std::sort(next->pivots.begin(), next->pivots.end());
    const std::size_t count = next->rows.rows();
    if (count < rows || (count == rows && next->pivots < pivots)) {
      rows = count;
      pivots = next->pivots;
      sums = {};
    }
    if (count != rows || next->pivots != pivots) continue;
    const std::size_t width = next->rows.cols();
    run.reserve(150.0 * static_cast<double>(rows * width), "ask for a lower degree");
    sums.add(*p, next->rows.entries());
    if (++used < due) continue;
    due += 1 + due / 4;
    MatrixOver<Rationals> result(0, width);
    while (result.rows() < rows) {
      const auto row = sums.fractions(result.rows() * width, width, 0, run);
      run.check();
      if (!row || !accept(*row)) break;
      result.append_row(*row);
    }
    if (result.rows() == rows) return result;
  }
  throw LimitError{"the coefficients of a kernel exceed the product of all primes below 2^16"};
}

}  // namespace invar::detail
