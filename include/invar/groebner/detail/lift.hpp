#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include <invar/core/detail/parallel.hpp>
#include <invar/field/detail/primes.hpp>
#include <invar/field/reduction.hpp>
#include <invar/groebner/detail/f4.hpp>
#include <invar/linear/detail/remainders.hpp>

// A basis over Q from its images modulo many primes.
namespace invar::detail {

/// Computes the basis at one prime from nothing. If it fills in the trace that it may be given, the
/// other primes replay that.
using ModularSolver = std::function<Solution<std::uint32_t>(
    const LaneField&, const System<std::uint32_t>&, const Run&, Trace*)>;
/// Yields primes below 2^31.
using PrimeSource = std::function<std::uint64_t()>;

/// Primes drawn by a hash of the input, so that no input is unlucky for a fixed list of them.
inline PrimeSource primes_for(const System<Rational>& input, std::uint64_t seed) {
  constexpr std::uint64_t modulus = (std::uint64_t{1} << 61) - 1;
  for (const TablePolynomial<Rational>& f : input.polynomials)
    for (const Rational& c : f.coefficients)
      seed = mix(mix(seed + residue(numerator(c), modulus) + bit_length(numerator(c))) +
                 residue(denominator(c), modulus));
  return [random = Random{seed}]() mutable {
    return Primes{lane_prime_bound - random.below(lane_prime_bound / 4), 2}.next().characteristic();
  };
}

/// Nothing if the prime divides a numerator or a denominator.
inline std::optional<System<std::uint32_t>> reduced_modulo(const LaneField& k,
                                                           const System<Rational>& input) {
  System<std::uint32_t> image{input.table};
  for (const TablePolynomial<Rational>& f : input.polynomials) {
    std::vector<std::uint32_t> coefficients;
    for (const Rational& c : f.coefficients) {
      coefficients.push_back(reduce_modulo(k, c).value_or(0));
      if (coefficients.back() == 0) return {};
    }
    image.polynomials.push_back({f.monomials, std::move(coefficients)});
  }
  return image;
}

/// The coefficients of a basis, which become fractions polynomial by polynomial.
class BasisRemainders {
 public:
  explicit BasisRemainders(const System<std::uint32_t>& first) : result_{first.table} {
    for (const TablePolynomial<std::uint32_t>& f : first.polynomials) {
      result_.polynomials.push_back({f.monomials, {}});
      remainders_.emplace_back();
    }
  }

  /// The coefficients of all polynomials in a row, modulo a new prime.
  void add(std::uint64_t p, std::span<const std::uint32_t> residues, const Run& run) {
    for (std::size_t i = 0; i < remainders_.size(); ++i) {
      const std::size_t size = result_.polynomials[i].monomials.size();
      if (i >= done_) remainders_[i].add(p, residues.first(size));
      residues = residues.subspan(size);
      run.check();
    }
  }
  /// Whether all polynomials are now known.
  bool advance(const Run& run) {
    constexpr std::size_t spare_bits = 28;
    for (; done_ < remainders_.size(); remainders_[done_++] = {}) {
      const Remainders& known = remainders_[done_];
      auto fractions = known.fractions(0, known.values().size(), spare_bits, run);
      if (!fractions) return false;
      result_.polynomials[done_].coefficients = std::move(*fractions);
    }
    return true;
  }
  System<Rational>& result() { return result_; }

 private:
  System<Rational> result_;
  std::vector<Remainders> remainders_;
  std::size_t done_ = 0;
};

/// The first prime sets the shape of the basis, further primes fill it in, and a run from nothing
/// at one more prime must agree. Anything else means bad luck, and all starts afresh.
class BasisLift {
 public:
  BasisLift(const System<Rational>& input, ModularSolver solver, PrimeSource primes, const Run& run)
      : input_{input}, solver_{std::move(solver)}, primes_{std::move(primes)}, run_{run} {}

  Solution<Rational> solve() {
    bool refused = false;
    for (int attempts = 0; attempts < 12; ++attempts) {
      try {
        if (std::optional<Solution<Rational>> found = attempt()) return std::move(*found);
      } catch (const InputError&) {
        // A series that is right over Q is wrong at an unlucky prime.
        if (std::exchange(refused, true)) throw;
      }
    }
    throw InputError{"no two primes give the same basis, which points to a wrong Hilbert series"};
  }

 private:
  using Residues = std::optional<std::vector<std::uint32_t>>;

  LaneField next_field() {
    for (;;)
      if (const std::uint64_t p = primes_(); used_.insert(p).second) return LaneField{p};
  }
  std::pair<LaneField, Solution<std::uint32_t>> full_run(Trace* trace) {
    for (;;) {
      const LaneField k = next_field();
      if (const auto image = reduced_modulo(k, input_)) return {k, solver_(k, *image, run_, trace)};
    }
  }

  std::optional<Solution<Rational>> attempt() {
    Trace trace;
    const auto first = full_run(&trace);
    const System<std::uint32_t>& shape = first.second.basis;
    BasisRemainders lifted{shape};
    lifted.add(first.first.characteristic(), *coefficients_in(shape, shape), run_);
    Solution<Rational> result{{}, first.second.status, first.second.essential};
    std::uint64_t& good = result.status.statistics.primes = 1;
    std::uint64_t bad = 0;
    const bool worth_threads = element_count(shape) > 1000;
    Run quiet = with_threads(run_, 1);
    quiet.progress = {};
    while (!lifted.advance(run_)) {
      if (bad > good) return {};
      std::vector<LaneField> fields;  // their number must not depend on the threads
      while (fields.size() < 2 * (1 + good / 24)) fields.push_back(next_field());
      std::vector<Residues> images(fields.size());
      run_.reserve(12.0 * static_cast<double>(fields.size() * element_count(shape)));
      parallel_for(worth_threads ? run_.thread_count() : 1, fields.size(),
                   [&](std::size_t i) { images[i] = follow(fields[i], trace, shape, quiet); });
      for (std::size_t i = 0; i < fields.size(); ++i) {
        ++(images[i] ? good : bad);
        if (images[i]) lifted.add(fields[i].characteristic(), *images[i], run_);
      }
      run_.report({"primes", 0, good});
    }
    trace = {};
    const auto check = full_run(nullptr);
    const auto expected = reduced_modulo_sparse(check.first, lifted.result());
    if (expected != check.second.basis.polynomials || result.essential != check.second.essential)
      return {};
    result.basis = std::move(lifted.result());
    result.status.proof = GroebnerProof::second_prime;
    return result;
  }

  Residues follow(const LaneField& k, const Trace& trace, const System<std::uint32_t>& shape,
                  const Run& run) const {
    std::optional<System<std::uint32_t>> image = reduced_modulo(k, input_);
    if (!image) return {};
    if (!trace.steps.empty()) return replay(k, trace, std::move(image->polynomials), run);
    image->table = std::make_shared<MonomialTable>(*input_.table);  // threads cannot share one
    return coefficients_in(shape, solver_(k, *image, run, nullptr).basis);
  }

  static Residues coefficients_in(const System<std::uint32_t>& shape, System<std::uint32_t> basis) {
    if (basis.polynomials.size() != shape.polynomials.size()) return {};
    std::vector<std::uint32_t> all;
    for (std::size_t i = 0; i < basis.polynomials.size(); ++i) {
      TablePolynomial<std::uint32_t>& f = basis.polynomials[i];
      if (!fit_to(shape.polynomials[i].monomials, f)) return {};
      all.insert(all.end(), f.coefficients.begin(), f.coefficients.end());
    }
    return all;
  }
  static std::size_t element_count(const System<std::uint32_t>& system) {
    std::size_t sum = 0;
    for (const TablePolynomial<std::uint32_t>& f : system.polynomials) sum += f.monomials.size();
    return sum;
  }
  /// The image without the terms that vanish.
  static std::vector<TablePolynomial<std::uint32_t>> reduced_modulo_sparse(
      const LaneField& k, const System<Rational>& system) {
    std::vector<TablePolynomial<std::uint32_t>> image;
    for (const TablePolynomial<Rational>& f : system.polynomials) {
      image.emplace_back();
      for (std::size_t i = 0; i < f.monomials.size(); ++i)
        if (const std::uint32_t c = reduce_modulo(k, f.coefficients[i]).value_or(0); c != 0)
          image.back().append(f.monomials[i], c);
    }
    return image;
  }

  const System<Rational>& input_;
  ModularSolver solver_;
  PrimeSource primes_;
  const Run& run_;
  std::set<std::uint64_t> used_;
};

}  // namespace invar::detail
