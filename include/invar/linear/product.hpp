#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <functional>

#include <invar/core/detail/parallel.hpp>
#include <invar/core/detail/processor.hpp>
#include <invar/core/run.hpp>
#include <invar/field/concepts.hpp>
#include <invar/linear/detail/kernel_choice.hpp>
#include <invar/linear/detail/kernel_doubles.hpp>
#include <invar/linear/detail/rows.hpp>
#include <invar/linear/detail/view.hpp>
#include <invar/linear/matrix.hpp>
#include <invar/linear/transpose.hpp>

// The product of matrices.
namespace invar {
namespace detail {

enum class Sign { plus, minus };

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
/// @throws Error if the environment variable INVAR_ISA names no level that the processor has.
template <Field F>
[[nodiscard]] MatrixOver<F> multiply(const F& k, const MatrixOver<F>& a, const MatrixOver<F>& b,
                                     const Run& run = {}) {
  if (a.cols() != b.rows()) throw InputError{"the sizes of the matrices do not fit for a product"};
  return detail::product(k, detail::view(a), detail::view(b), run);
}

}  // namespace invar
