#pragma once

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <invar/core/detail/parallel.hpp>
#include <invar/core/detail/processor.hpp>
#include <invar/core/run.hpp>
#include <invar/field/concepts.hpp>
#include <invar/linear/detail/kernel_doubles.hpp>
#include <invar/linear/detail/kernel_words.hpp>
#include <invar/linear/detail/rows.hpp>
#include <invar/linear/detail/view.hpp>
#include <invar/linear/matrix.hpp>
#include <invar/linear/transpose.hpp>

// The product of matrices.
namespace invar {
namespace detail {

enum class Sign { plus, minus };

/// The product for any prime up to 2^62, with sums kept below p 2^64.
template <class Word>
void multiply_wide(View<Word> c, View<const Word> a, View<const Word> b, bool subtract,
                   std::uint64_t p) {
  std::vector<Wide> sums(c.cols);
  for (std::size_t i = 0; i < c.rows; ++i) {
    std::copy_n(c[i], c.cols, sums.begin());
    for (std::size_t t = 0; t < a.cols; ++t) {
      if (a[i][t] == 0) continue;
      const std::uint64_t factor = subtract ? p - a[i][t] : a[i][t];
      const Word* row = b[t];
      for (std::size_t j = 0; j < c.cols; ++j) {
        sums[j] += Wide{factor} * row[j];
        sums[j] -= Wide{static_cast<std::uint64_t>(sums[j] >> 64) >= p ? p : 0} << 64;
      }
    }
    for (std::size_t j = 0; j < c.cols; ++j) c[i][j] = static_cast<Word>(sums[j] % p);
  }
}

/// Picks the kernel for the prime and the processor.
template <class Word>
void multiply_residues(View<Word> c, View<const Word> a, View<const Word> b, bool subtract,
                       std::uint64_t p, Isa isa) {
#if INVAR_X86
  if (isa == Isa::avx512_vnni && p < 1 << 16) {
    const words::Modulus modulus{static_cast<int>(p)};
    if constexpr (sizeof(Word) == 2) {
      words::multiply_panel(c, a, b, subtract, modulus);
    } else {
      Matrix<std::uint16_t> sum = copy_as<std::uint16_t>(c);
      words::multiply_panel(view(sum), view(copy_as<std::uint16_t>(a)),
                            view(copy_as<std::uint16_t>(b)), subtract, modulus);
      for (std::size_t i = 0; i < c.rows; ++i) std::copy_n(sum.row(i).data(), c.cols, c[i]);
    }
    return;
  }
#endif
  const std::size_t panel = 256;
  for (std::size_t j = 0; j < c.cols; j += panel) {
    const std::size_t width = std::min(panel, c.cols - j);
    if (static_cast<int>(std::bit_width(p)) <= doubles::max_bits && c.rows * width * a.cols > 512)
      doubles::multiply_panel(c.col_range(j, width), a, b.col_range(j, width), subtract, p, isa);
    else
      multiply_wide(c.col_range(j, width), a, b.col_range(j, width), subtract, p);
  }
}

/// c += a b or c -= a b. @pre c shares no entry with a or b, and lists no row twice.
template <Field F>
void multiply_add(const F& k, View<Element<F>> c, View<const Element<F>> a,
                  View<const Element<F>> b, const Run& run, Sign sign = Sign::plus,
                  [[maybe_unused]] Isa isa = best_isa()) {
  assert(c.rows == a.rows && a.cols == b.rows && b.cols == c.cols);
  if (c.rows == 0 || c.cols == 0 || a.cols == 0) return;
  const double work = static_cast<double>(c.rows * c.cols) * static_cast<double>(a.cols);
  if constexpr (ResidueField<F>) {
    const auto threads =
        static_cast<std::size_t>(std::clamp<double>(work / 1.5e7, 1, run.thread_count()));
    // Tasks are at most 768 columns wide, short enough to stop between, and a multiple of the
    // threads.
    const std::size_t across = (c.cols + 767) / 768;
    const std::size_t width = ((c.cols + across - 1) / across + 15) / 16 * 16;
    const double longest = k.characteristic() >> doubles::max_bits != 0 ? 2e8 : 2e9;
    std::size_t down = 1 + static_cast<std::size_t>(work / static_cast<double>(across) / longest);
    while (across * down % threads != 0 && across * down < 8 * threads) ++down;
    const std::size_t height = (c.rows + down - 1) / down;
    const auto task = [&](std::size_t index) {
      const std::size_t i = index / across * height;
      const std::size_t j = index % across * width;
      if (i >= c.rows || j >= c.cols) return;
      if (work > 1e6) run.check();
      const std::size_t rows = std::min(height, c.rows - i);
      const std::size_t cols = std::min(width, c.cols - j);
      multiply_residues(c.row_range(i, rows).col_range(j, cols), a.row_range(i, rows),
                        b.col_range(j, cols), sign == Sign::minus, k.characteristic(), isa);
    };
    parallel_for(threads, across * down, std::cref(task));
  } else {
    const RowOps<F> ops{k};
    parallel_for(work > 2e4 ? run.thread_count() : 1, c.rows, [&](std::size_t i) {
      if (work > 1e3) run.check();
      for (std::size_t t = 0; t < a.cols; ++t)
        if (!is_zero(k, a[i][t]))
          ops.add_multiple(c[i], sign == Sign::minus ? negate(k, a[i][t]) : a[i][t], b[t], c.cols);
    });
  }
}

template <Field F>
MatrixOver<F> product(const F& k, View<const Element<F>> a, View<const Element<F>> b,
                      const Run& run) {
  MatrixOver<F> c(a.rows, b.cols, run);
  multiply_add(k, view(c), a, b, run);
  return c;
}

}  // namespace detail

/// The product a b. Over a prime field it runs on all cores with the best vector instructions that
/// the processor has, and is fastest for primes below 65280.
/// @throws InputError if the sizes do not fit.
template <Field F>
[[nodiscard]] MatrixOver<F> multiply(const F& k, const MatrixOver<F>& a, const MatrixOver<F>& b,
                                     const Run& run = {}) {
  if (a.cols() != b.rows()) throw InputError{"the sizes of the matrices do not fit for a product"};
  return detail::product(k, detail::view(a), detail::view(b), run);
}

}  // namespace invar
