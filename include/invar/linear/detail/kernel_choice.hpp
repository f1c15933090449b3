#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include <invar/core/detail/processor.hpp>
#include <invar/core/detail/random.hpp>
#include <invar/core/error.hpp>
#include <invar/field/detail/modular.hpp>
#include <invar/linear/detail/kernel_doubles.hpp>
#include <invar/linear/detail/kernel_neon.hpp>
#include <invar/linear/detail/kernel_words.hpp>
#include <invar/linear/detail/kernel_x86.hpp>
#include <invar/linear/detail/view.hpp>

// Picks the kernel of the product for the prime, the shape and the processor.
namespace invar::detail {

/// The product for any prime up to 2^62, with sums kept below p 2^64.
template <class Word>
void multiply_wide(View<Word> c, View<const Word> a, View<const Word> b, bool subtract,
                   std::uint64_t p) {
  if (c.cols == 0) return;
  const std::uint64_t reciprocal = wide_reciprocal(p);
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
    for (std::size_t j = 0; j < c.cols; ++j)
      c[i][j] = static_cast<Word>(wide_residue(sums[j], p, reciprocal));
  }
}

/// words::multiply_panel for some instruction set.
using WordKernel = void (*)(View<std::uint16_t>, View<const std::uint16_t>,
                            View<const std::uint16_t>, bool, std::uint32_t);

/// Whether the kernel agrees with multiply_wide on a ragged tile of each width, and on more than
/// one block of the widest. The first row and column make sums that wrap as often as can be.
inline bool kernel_agrees(WordKernel kernel, std::size_t rows, std::size_t lanes, std::size_t width,
                          std::size_t line) {
  constexpr std::uint32_t p = 65269;
  Random random{0};
  for (std::size_t w = 1; w <= width; ++w) {
    const std::size_t cols = w * lanes - 1;
    const std::size_t depth = w == width ? line + 7 : 7;
    std::vector<std::uint16_t> entries((rows + cols) * depth + 2 * rows * cols);
    for (std::uint16_t& x : entries) x = static_cast<std::uint16_t>(random.below(p));
    const View<std::uint16_t> a{entries.data(), rows, depth, depth};
    const View<std::uint16_t> b{a[rows], depth, cols, cols};
    const View<std::uint16_t> c{b[depth], rows, cols, cols};
    const View<std::uint16_t> expected{c[rows], rows, cols, cols};
    for (std::size_t t = 0; t < depth; ++t) a[0][t] = b[t][0] = p / 2;
    std::copy_n(c.data, rows * cols, expected.data);
    kernel(c, a, b, w % 2 != 0, p);
    multiply_wide<std::uint16_t>(expected, a, b, w % 2 != 0, p);
    if (!std::equal(c.data, expected.data, expected.data)) return false;
  }
  return true;
}

/// The kernel for Ops, which is checked on first use; null if it failed.
/// @throws Error if it failed and INVAR_ISA names its level.
template <class Ops>
WordKernel checked_kernel(Isa level) {
  static const bool agrees = kernel_agrees(words::multiply_panel<Ops>, Ops::tile_rows, Ops::lanes,
                                           Ops::tile_width, Ops::line);
  if (agrees) return words::multiply_panel<Ops>;
  if (forced_isa() != name_of(level)) return nullptr;
  throw Error{std::string{"INVAR_ISA is '"}
                  .append(name_of(level))
                  .append("', whose kernel gives wrong products on this processor")};
}

/// The best kernel on words within the level, or null. AMX takes only the products that fill its
/// tiles. It is a template so that only the code that multiplies compiles the kernels.
template <class = void>
WordKernel word_kernel([[maybe_unused]] Isa isa, [[maybe_unused]] bool fills_tiles) {
  WordKernel kernel = nullptr;
#if INVAR_X86
  if (isa == Isa::amx && fills_tiles) kernel = checked_kernel<words::Amx>(Isa::amx);
  if (kernel == nullptr && isa >= Isa::avx512_vnni)
    kernel = checked_kernel<words::Avx512Vnni>(Isa::avx512_vnni);
  if (isa == Isa::avx_vnni) kernel = checked_kernel<words::AvxVnni>(Isa::avx_vnni);
  if (kernel == nullptr && base_of(isa) == Isa::avx2)
    kernel = checked_kernel<words::Avx2>(Isa::avx2);
#elif INVAR_NEON
  if (isa == Isa::neon) kernel = checked_kernel<words::Neon>(Isa::neon);
#endif
  return kernel;
}

/// Copies into words of another size, in runs of eight, which compilers vectorise.
template <class From, class To>
void copy_residues(View<From> from, View<To> to) {
  for (std::size_t i = 0; i < from.rows; ++i) {
    const From* source = from[i];
    To* target = to[i];
    std::size_t j = 0;
    for (; j + 8 <= from.cols; j += 8)
      for (std::size_t l = 0; l < 8; ++l) target[j + l] = static_cast<To>(source[j + l]);
    for (; j < from.cols; ++j) target[j] = static_cast<To>(source[j]);
  }
}

/// c += a b or c -= a b. @pre No matrix is empty, and the processor has the level.
template <class Word>
void multiply_residues(View<Word> c, View<const Word> a, View<const Word> b, bool subtract,
                       std::uint64_t p, Isa isa) {
  // Packing does not pay for a few products, nor for a few more that leave the vectors hollow.
  // Longer words must be copied too, which a hollow product of any size does not repay.
  const std::size_t work = c.rows * c.cols * a.cols;
  const bool hollow = c.rows * c.cols < 8 || c.cols * a.cols < 4;
  const std::size_t few = hollow || sizeof(Word) > 2 ? 512 : (c.rows == 1 ? 256 : 100);
  if (work <= few) return multiply_wide(c, a, b, subtract, p);
  const bool fills_tiles = c.rows >= 32 && a.cols >= 64;
  const bool in_words = p < 1 << 16 && (sizeof(Word) == 2 || !hollow);
  if (const WordKernel kernel = in_words ? word_kernel(isa, fills_tiles) : nullptr) {
    const auto modulus = static_cast<std::uint32_t>(p);
    if constexpr (sizeof(Word) == 2) {
      kernel(c, a, b, subtract, modulus);
    } else {
      const std::unique_ptr<std::uint16_t[]> store{
          new std::uint16_t[(c.rows + c.cols) * a.cols + c.rows * c.cols]};
      const View<std::uint16_t> left{store.get(), a.rows, a.cols, a.cols};
      const View<std::uint16_t> right{left[a.rows], b.rows, b.cols, b.cols};
      const View<std::uint16_t> sum{right[b.rows], c.rows, c.cols, c.cols};
      copy_residues(a, left);
      copy_residues(b, right);
      copy_residues(c, sum);
      kernel(sum, left, right, subtract, modulus);
      copy_residues(sum, c);
    }
    return;
  }
  const std::size_t panel = 256;
  for (std::size_t j = 0; j < c.cols; j += panel) {
    const std::size_t width = std::min(panel, c.cols - j);
    if (static_cast<int>(std::bit_width(p)) <= doubles::max_bits && c.rows * width * a.cols > 512)
      doubles::multiply_panel(c.col_range(j, width), a, b.col_range(j, width), subtract, p, isa);
    else
      multiply_wide(c.col_range(j, width), a, b.col_range(j, width), subtract, p);
  }
}

}  // namespace invar::detail
