#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <invar/linear/detail/kernel_choice.hpp>

// Checks of the kernels on words that need neither GMP nor Catch2, so that they cross-compile.
namespace test {

/// The levels that this processor has, ascending.
inline std::vector<invar::detail::Isa> levels() {
  std::vector<invar::detail::Isa> result;
  for (std::size_t i = 0; i < invar::detail::isa_names.size(); ++i)
    if (const auto isa = static_cast<invar::detail::Isa>(i); invar::detail::has_isa(isa))
      result.push_back(isa);
  return result;
}

/// The primes on both sides of each bound, and the largest for each length of the short runs.
inline std::vector<std::uint32_t> word_primes() {
  namespace words = invar::detail::words;
  std::vector<std::uint32_t> primes{2, 3, 251, 257, 5791, 5801, 32003, 55441, 65269, 65287};
  std::uint32_t run = 0;
  for (std::uint64_t p = 65521; p > 5800; p -= 2) {
    if (!invar::detail::is_prime(p)) continue;
    const words::Plan plan = words::plan_for<words::Shape<words::Method::short_estimate, 8, 6, 2>>(
        static_cast<std::uint32_t>(p));
    if (plan.run != run) primes.push_back(plan.p);
    run = plan.run;
  }
  return primes;
}

/// The shape of a product that came out wrong, if one did.
struct Mismatch {
  std::size_t rows = 0;
  std::size_t depth = 0;
  std::size_t cols = 0;

  explicit operator bool() const { return rows != 0; }
};

/// Compares with the plain product, for both signs. The rows of c are listed backwards and have a
/// margin, which must not change. The rows of a and b have none, so a sanitizer sees a stray read.
inline bool is_exact(invar::detail::WordKernel kernel, std::uint32_t p, const Mismatch& shape,
                     const std::vector<std::uint16_t>& a, const std::vector<std::uint16_t>& b,
                     invar::detail::Random& random) {
  const auto [rows, depth, cols] = shape;
  const std::size_t stride = cols + 2;
  std::vector<std::uint16_t> start(rows * stride);
  for (std::uint16_t& x : start)
    x = static_cast<std::uint16_t>(random.below(4) == 0 ? p - 1 : random.below(p));
  std::vector<std::uint32_t> order(rows);
  std::vector<std::uint16_t> expected = start;
  for (std::size_t i = 0; i < rows; ++i) {
    order[i] = static_cast<std::uint32_t>(rows - 1 - i);
    for (std::size_t j = 0; j < cols; ++j) {
      std::uint16_t& entry = expected[order[i] * stride + 1 + j];
      std::uint64_t sum = entry;
      for (std::size_t t = 0; t < depth; ++t)
        sum += std::uint64_t{a[i * depth + t]} * b[t * cols + j];
      entry = static_cast<std::uint16_t>(sum % p);
    }
  }
  std::vector<std::uint16_t> c = start;
  for (const bool subtract : {false, true}) {
    kernel({c.data() + 1, rows, cols, stride, order.data()}, {a.data(), rows, depth, depth},
           {b.data(), depth, cols, cols}, subtract, p);
    if (c != (subtract ? start : expected)) return false;
  }
  return true;
}

/// The residues that make sums, bytes, rounded values or rounding errors as large as can be.
inline std::vector<std::uint16_t> extreme_residues(std::uint32_t p) {
  const auto modulus = static_cast<int>(p);
  const int half = modulus / 2;
  std::vector<int> values{1, half, modulus - modulus / 256 * 256 + 1};
  for (const int step : {256, 1024})
    for (const int below : {1, 0})
      values.push_back((half - step / 2) / step * step + step / 2 - below);
  std::vector<std::uint16_t> result{0};
  for (const int x : values)
    for (const int sign : {1, -1})
      result.push_back(static_cast<std::uint16_t>((sign * x % modulus + modulus) % modulus));
  return result;
}

/// Tries every pair of extreme residues over several blocks, and then ragged random shapes.
inline Mismatch find_mismatch(invar::detail::WordKernel kernel, std::uint32_t p,
                              std::uint64_t seed) {
  invar::detail::Random random{seed, p};
  const std::vector<std::uint16_t> extremes = extreme_residues(p);
  for (int trial = 0; trial < 16; ++trial) {
    Mismatch shape{1 + random.below(trial % 4 == 1 ? 70 : 14),
                   1 + random.below(trial % 4 == 2 ? 800 : 70),
                   1 + random.below(trial % 2 == 0 ? 20 : 140)};
    if (trial == 0) shape = {extremes.size(), 777, extremes.size()};
    std::vector<std::uint16_t> a(shape.rows * shape.depth);
    std::vector<std::uint16_t> b(shape.depth * shape.cols);
    for (std::size_t s = 0; s < a.size(); ++s)
      a[s] = trial == 0 ? extremes[s / shape.depth] : static_cast<std::uint16_t>(random.below(p));
    for (std::size_t s = 0; s < b.size(); ++s)
      b[s] = trial == 0 ? extremes[s % shape.cols] : static_cast<std::uint16_t>(random.below(p));
    if (!is_exact(kernel, p, shape, a, b, random)) return shape;
  }
  return {};
}

}  // namespace test
