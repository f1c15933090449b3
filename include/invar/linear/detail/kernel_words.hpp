#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>

#include <invar/field/detail/modular.hpp>
#include <invar/linear/detail/view.hpp>

// The product modulo a prime below 2^16 with integer dot products, for every instruction set.
//
// Sums have 32 bits and wrap. So a tile takes two passes. The first finds the high part of each
// sum. The second starts from minus the multiple of p nearest to that part, and so ends on a true
// 32-bit value however often it wrapped. See Method for what the passes multiply.
//
// An instruction set is a class `Ops` derived from Shape, with these static functions. A vector
// has `lanes` sums, or twice as many words. Vectors pass by reference, since the functions here
// have no target of their own and would pass them by value in another way.
//
//   call<f>(arguments...)     f(arguments...), compiled for the instruction set
//   load_words(x, from, n)    n words, or as many as fit; then zeros
//   load_sums(x, from, n)     the same, with a word in each sum
//   store_sums(to, x, n)      the reverse of load_sums
//   scale(x, factor)          each signed sum times a float, rounded to nearest
//   broadcast(a, from)        four bytes as the `Factor` of a dot product
//   dot_bytes(x, a, b)        adds to each sum four products of bytes; those of a are unsigned
// For the estimates:
//   dot_words(x, a, b)        adds to each sum two products of signed words
//   center(x, p)              words from [0, p] to [-p/2, p/2]
//   round_high(x)             word / step, rounded, into the high byte of each word
//   store_high(to, x)         the high bytes, each four in the order 0, 2, 1, 3
//   add_halves(x)             short_estimate only: each sum from its two signed words
// For tiles, in place of broadcast and dot_bytes, on eight registers of 16 vectors:
//   open_tiles(), close_tiles(), zero_tile<t>(), load_tile<t>(from, stride), store_tile<t>(to),
//   dot_tiles<x, a, b>()
namespace invar::detail::words {

enum class Method {
  /// The first pass multiplies the residues rounded to steps of 256, as bytes, which estimates the
  /// sums to within 2^31. The second multiplies them exactly, as words, at twice the cost.
  estimate,
  /// The same where dot_bytes adds two products to each word of a sum, not four to the whole. The
  /// steps are 1024 so that the words hold the estimates, and a block takes several short runs.
  short_estimate,
  /// For processors that are fast on bytes alone, all unsigned. The low byte of an entry of a
  /// multiplies an entry of b, and the high byte 256 times that entry, reduced. The first pass
  /// takes the high bytes of these two, and the second their low bytes.
  bytes,
  /// The same, with both passes at once in tile registers.
  tiles
};

/// A tile of the product is Rows rows of up to Width vectors.
template <Method M, std::size_t Lanes, std::size_t Rows, std::size_t Width>
struct Shape {
  static constexpr Method method = M;
  static constexpr bool estimates = M == Method::estimate || M == Method::short_estimate;
  static constexpr std::size_t lanes = Lanes;
  static constexpr std::size_t tile_rows = Rows;
  static constexpr std::size_t tile_width = Width;
  static constexpr std::size_t tile_cols = Width * Lanes;
  /// Room for the deepest block.
  static constexpr std::size_t line = M == Method::short_estimate ? 384 : 256;
  static constexpr int step_bits = M == Method::short_estimate ? 10 : 8;
  /// What is added to the rounded entries of a, to make them unsigned.
  static constexpr std::uint32_t offset = 1U << (15 - step_bits);

  using Sums [[gnu::vector_size(4 * Lanes)]] = std::uint32_t;
  using SignedSums [[gnu::vector_size(4 * Lanes)]] = std::int32_t;
  using Words [[gnu::vector_size(4 * Lanes)]] = std::uint16_t;

  /// A vector in memory.
  struct alignas(4 * Lanes) Packed {
    Sums x;
  };
  struct alignas(64) PackedRows {
    std::uint16_t exact[Rows][line];
    std::uint8_t high[estimates ? Rows : 1][line];
  };
};

/// Stores the lowest n < 4 words, for instruction sets without masked stores.
inline void store_few(std::uint16_t* to, std::uint64_t few, std::size_t n) {
  if (n >= 2) __builtin_memcpy(to, &few, 4);
  if (n % 2 != 0) to[n - 1] = static_cast<std::uint16_t>(few >> 16 * (n - 1));
}

/// How deep the sums may go for one prime.
struct Plan {
  std::uint32_t p;
  float reciprocal;
  std::uint32_t run;    ///< Products for each estimate, a multiple of 4.
  std::uint32_t depth;  ///< Products for each block, a multiple of the run.

  /// Whether 248 products of centred residues can pass 2^31 at all.
  [[nodiscard]] bool wraps() const { return p > 5800; }
};

template <class Ops>
Plan plan_for(std::uint32_t p) {
  Plan plan{p, 1.0F / static_cast<float>(p), Ops::estimates ? 248 : Ops::line, 0};
  // A product's estimate is off by less than 2^23, or 2^24 where a rounded high byte saturates, and
  // the sum of these errors must stay below 2^31.
  if (Ops::method == Method::estimate && p >= small_prime_bound) plan.run = 120;
  plan.depth = plan.run;
  if (Ops::method == Method::short_estimate && plan.wraps()) {
    // Here the errors leave 2^24 for the roundings between the passes, and half of the rounded
    // products must fit in a signed word.
    const std::uint32_t error = p / 2 * 1024 + 512 * 512;
    const std::uint32_t rounded = (p / 2 + 512) / 1024;
    plan.run = std::min({plan.run, (127U << 24) / error, 32767 / (rounded * rounded) * 2}) / 4 * 4;
    plan.depth = Ops::line / plan.run * plan.run;
  }
  return plan;
}

/// Groups of four products in a run of that depth. Tile registers take eight groups at once.
template <class Ops>
constexpr std::size_t quads_in(std::size_t depth) {
  return Ops::method == Method::tiles ? (depth + 31) / 32 * 8 : (depth + 3) / 4;
}

/// Packed vectors for each vector of columns in a run: the start of the first pass, and what each
/// of the passes multiplies.
template <class Ops>
constexpr std::size_t vectors_in(std::size_t quads) {
  return 1 + (Ops::estimates ? 3 : 4) * quads;
}

/// Turns x into the multiple of p that is nearest to factor * x.
template <class Ops>
[[gnu::always_inline]] inline void nearest_multiple(typename Ops::Sums& x, float factor,
                                                    const Plan& plan) {
  Ops::scale(x, factor * plan.reciprocal);
  x *= plan.p;
}

/// Signed sums to [0, p).
template <class Ops>
[[gnu::always_inline]] inline void reduce(typename Ops::Sums& x, const Plan& plan) {
  using Sums = typename Ops::Sums;
  Sums multiple = x;
  nearest_multiple<Ops>(multiple, 1, plan);
  x -= multiple;
  x += reinterpret_cast<Sums>(reinterpret_cast<typename Ops::SignedSums>(x) >> 31) & plan.p;
}

/// Turns x into a small number congruent to 256 x.
template <class Ops>
[[gnu::always_inline]] inline void shift_byte(typename Ops::Sums& x, const Plan& plan) {
  typename Ops::Sums multiple = x;
  nearest_multiple<Ops>(multiple, 256, plan);
  x = (x << 8) - multiple;
}

/// Interleaves the high bytes of the words of x and y.
template <class Sums>
[[gnu::always_inline]] inline void merge_high(Sums& to, const Sums& x, const Sums& y) {
  to = (x >> 8 & 0x00ff00ffU) | (y & 0xff00ff00U);
}

template <class Ops>
[[gnu::always_inline]] inline void pack_rows(const View<const std::uint16_t>* block, bool subtract,
                                             std::uint32_t p, typename Ops::PackedRows* packed) {
  using Sums = typename Ops::Sums;
  using Words = typename Ops::Words;
  const View<const std::uint16_t> a = *block;
  for (std::size_t i = 0; i < Ops::tile_rows; ++i) {
    const std::uint16_t* row = a[std::min(i, a.rows - 1)];
    for (std::size_t t = 0; t < a.cols; t += 2 * Ops::lanes) {
      Sums x;
      Ops::load_words(x, row + t, a.cols - t);
      if (subtract) x = p * 0x10001U - x;
      if constexpr (Ops::estimates) Ops::center(x, p);
      __builtin_memcpy(&packed->exact[i][t], &x, sizeof x);
      if constexpr (Ops::estimates) {
        Ops::round_high(x);
        x = reinterpret_cast<Sums>(reinterpret_cast<Words>(x) + std::uint16_t{Ops::offset << 8});
        Ops::store_high(&packed->high[i][t], x);
      }
    }
  }
}

/// Packs group q of four rows, whose vectors lie `width` apart. The first pass of the estimates
/// starts from minus what the offset adds.
template <class Ops>
[[gnu::always_inline]] inline void pack_quad(typename Ops::Sums (&row)[4], std::size_t q,
                                             std::size_t quads, typename Ops::Packed* to,
                                             std::size_t width, const Plan& plan) {
  using Sums = typename Ops::Sums;
  using Words = typename Ops::Words;
  Sums pair[2] = {row[0] | row[1] << 16, row[2] | row[3] << 16};
  if constexpr (Ops::estimates) {
#pragma GCC unroll 2
    for (std::size_t h = 0; h < 2; ++h) {
      Ops::center(pair[h], plan.p);
      to[(1 + quads + 2 * q + h) * width].x = pair[h];
      Ops::round_high(pair[h]);
    }
    Sums high;
    merge_high(high, pair[0], pair[1]);
    to[(1 + q) * width].x = high;
    const Sums offsets = Sums{} + Ops::offset * 0x01010101U;
    Sums added{};
    Ops::dot_bytes(added, offsets, high);
    Sums start{};
    if (q != 0) start = to->x;
    if constexpr (Ops::method == Method::short_estimate)
      to->x =
          reinterpret_cast<Sums>(reinterpret_cast<Words>(start) - reinterpret_cast<Words>(added));
    else
      to->x = start - added;
  } else {
#pragma GCC unroll 4
    for (Sums& x : row) reduce<Ops>(x <<= 8, plan);
#pragma GCC unroll 2
    for (std::size_t h = 0; h < 2; ++h) {
      const Sums shifted = row[2 * h] | row[2 * h + 1] << 16;
      merge_high(to[(1 + 2 * q + h) * width].x, pair[h], shifted);
      merge_high<Sums>(to[(1 + 2 * (quads + q) + h) * width].x, pair[h] << 8, shifted << 8);
    }
  }
}

/// Packs one run of rows. The columns of each tile have `slot` vectors, in which the run begins
/// after `before` for each vector of columns. It reads along the rows, which may lie anywhere in
/// memory.
template <class Ops>
[[gnu::always_inline]] inline void pack_columns(const View<const std::uint16_t>* run, Plan plan,
                                                typename Ops::Packed* slots, std::size_t slot,
                                                std::size_t before) {
  const View<const std::uint16_t> b = *run;
  const std::size_t quads = quads_in<Ops>(b.rows);
  for (std::size_t q = 0; q < quads; ++q) {
    const std::uint16_t* rows[4];
    const std::uint16_t* ahead[4];
#pragma GCC unroll 4
    for (std::size_t r = 0; r < 4; ++r) {
      rows[r] = b[std::min(4 * q + r, b.rows - 1)];
      ahead[r] = b[std::min(4 * q + r + 8, b.rows - 1)];
    }
    for (std::size_t first = 0; first < b.cols; first += Ops::tile_cols) {
      const std::size_t width = std::min(Ops::tile_width, (b.cols - first - 1) / Ops::lanes + 1);
      typename Ops::Packed* to = slots + first / Ops::tile_cols * slot + before * width;
      for (std::size_t v = 0, j = first; v < width; ++v, j += Ops::lanes) {
        typename Ops::Sums row[4];
#pragma GCC unroll 4
        for (std::size_t r = 0; r < 4; ++r) {
          __builtin_prefetch(ahead[r] + j);
          Ops::load_sums(row[r], rows[r] + j, b.cols - j);
        }
        if (4 * q + 4 > b.rows) {
#pragma GCC unroll 4
          for (std::size_t r = 0; r < 4; ++r) row[r] &= 4 * q + r < b.rows ? ~0U : 0U;
        }
        pack_quad<Ops>(row, q, quads, to + v, width, plan);
      }
    }
  }
}

/// One pass over a tile, four bytes of each row of a at a step. Those rows are `line` entries long.
template <class Ops, std::size_t Width, bool Bytes, class Entry>
[[gnu::always_inline]] inline void accumulate(typename Ops::Sums (&sum)[Ops::tile_rows * Width],
                                              const Entry (*a)[Ops::line], std::size_t first,
                                              const typename Ops::Packed* b, std::size_t steps) {
  const auto* from = reinterpret_cast<const unsigned char*>(a) + first * sizeof(Entry);
  for (const auto* const end = b + steps * Width; b != end; b += Width, from += 4) {
    typename Ops::Sums column[Width];
#pragma GCC unroll 4
    for (std::size_t v = 0; v < Width; ++v) column[v] = b[v].x;
#pragma GCC unroll 6
    for (std::size_t i = 0; i < Ops::tile_rows; ++i) {
      typename Ops::Factor x;
      Ops::broadcast(x, from + i * sizeof *a);
#pragma GCC unroll 4
      for (std::size_t v = 0; v < Width; ++v)
        if constexpr (Bytes)
          Ops::dot_bytes(sum[i * Width + v], x, column[v]);
        else
          Ops::dot_words(sum[i * Width + v], x, column[v]);
    }
  }
}

/// Both passes over the run that begins at product `first`. With short estimates they continue
/// from `done`, whose high part joins the estimate.
template <class Ops, std::size_t Width>
[[gnu::always_inline]] inline void sum_run(typename Ops::Packed* done,
                                           const typename Ops::PackedRows& a, std::size_t first,
                                           const typename Ops::Packed* b, std::size_t quads,
                                           const Plan& plan) {
  using Sums = typename Ops::Sums;
  constexpr std::size_t size = Ops::tile_rows * Width;
  Sums sum[size];
#pragma GCC unroll 24
  for (std::size_t s = 0; s < size; ++s) sum[s] = Ops::estimates ? b[s % Width].x : Sums{};
  b += Width;
  if constexpr (Ops::estimates) {
    accumulate<Ops, Width, true>(sum, a.high, first, b, plan.wraps() ? quads : 0);
    const float factor = plan.wraps() ? -float{1 << 2 * Ops::step_bits} : 0;
#pragma GCC unroll 24
    for (std::size_t s = 0; s < size; ++s) {
      if constexpr (Ops::method == Method::short_estimate) {
        Ops::add_halves(sum[s]);
        sum[s] += reinterpret_cast<Sums>(reinterpret_cast<typename Ops::SignedSums>(done[s].x) >>
                                         2 * Ops::step_bits);
      }
      nearest_multiple<Ops>(sum[s], factor, plan);
      if constexpr (Ops::method == Method::short_estimate) sum[s] += done[s].x;
    }
    accumulate<Ops, Width, false>(sum, a.exact, first, b + quads * Width, 2 * quads);
  } else {
    accumulate<Ops, Width, true>(sum, a.exact, first, b, 2 * quads);
#pragma GCC unroll 24
    for (std::size_t s = 0; s < size; ++s) shift_byte<Ops>(sum[s], plan);
    accumulate<Ops, Width, true>(sum, a.exact, first, b + 2 * quads * Width, 2 * quads);
  }
#pragma GCC unroll 24
  for (std::size_t s = 0; s < size; ++s) done[s].x = sum[s];
}

/// The same for 32 rows of one vector. Registers 0 and 1 sum the high bytes, 2 and 3 the low ones.
template <class Ops>
[[gnu::always_inline]] inline void sum_tiles(typename Ops::Packed* done,
                                             const typename Ops::PackedRows& a,
                                             const typename Ops::Packed* b, std::size_t quads,
                                             const Plan& plan) {
  Ops::template zero_tile<0>();
  Ops::template zero_tile<1>();
  Ops::template zero_tile<2>();
  Ops::template zero_tile<3>();
  for (std::size_t q = 0; q < quads; q += 8) {
    Ops::template load_tile<4>(&a.exact[0][4 * q], sizeof a.exact[0]);
    Ops::template load_tile<6>(b + 1 + 2 * q, sizeof *b);
    Ops::template dot_tiles<0, 4, 6>();
    Ops::template load_tile<5>(&a.exact[16][4 * q], sizeof a.exact[0]);
    Ops::template dot_tiles<1, 5, 6>();
    Ops::template load_tile<7>(b + 1 + 2 * (quads + q), sizeof *b);
    Ops::template dot_tiles<2, 4, 7>();
    Ops::template dot_tiles<3, 5, 7>();
  }
  typename Ops::Packed low[32];
  Ops::template store_tile<0>(done);
  Ops::template store_tile<1>(done + 16);
  Ops::template store_tile<2>(low);
  Ops::template store_tile<3>(low + 16);
  for (std::size_t i = 0; i < 32; ++i) {
    shift_byte<Ops>(done[i].x, plan);
    done[i].x += low[i].x;
  }
}

template <class Ops, std::size_t Width>
[[gnu::always_inline]] inline void multiply_tile(const View<std::uint16_t>* tile,
                                                 const typename Ops::PackedRows* a,
                                                 const typename Ops::Packed* b, std::size_t quads,
                                                 Plan plan) {
  for (std::size_t i = 0; i < tile->rows; ++i) {
    __builtin_prefetch((*tile)[i]);
    __builtin_prefetch((*tile)[i] + tile->cols - 1);
  }
  typename Ops::Packed done[Ops::tile_rows * Width];
  if constexpr (Ops::method == Method::tiles) {
    sum_tiles<Ops>(done, *a, b, quads, plan);
  } else if constexpr (Ops::method == Method::short_estimate) {
#pragma GCC unroll 24
    for (typename Ops::Packed& zero : done) zero.x = typename Ops::Sums{};
    for (std::size_t q = 0; q < quads; q += plan.run / 4) {
      const std::size_t count = std::min<std::size_t>(plan.run / 4, quads - q);
      sum_run<Ops, Width>(done, *a, 4 * q, b, count, plan);
      b += vectors_in<Ops>(count) * Width;
    }
  } else {
    sum_run<Ops, Width>(done, *a, 0, b, quads, plan);
  }
  const View<std::uint16_t> c = *tile;
  for (std::size_t i = 0; i < c.rows; ++i) {
    std::uint16_t* row = c[i];
#pragma GCC unroll 4
    for (std::size_t v = 0; v < Width; ++v) {
      const std::size_t count = v + 1 < Width ? Ops::lanes : c.cols - v * Ops::lanes;
      typename Ops::Sums x;
      Ops::load_sums(x, row + v * Ops::lanes, count);
      reduce<Ops>(x += done[i * Width + v].x, plan);
      Ops::store_sums(row + v * Ops::lanes, x, count);
    }
  }
}

/// multiply_tile for the fewest vectors that cover the tile.
template <class Ops, std::size_t Width = Ops::tile_width>
void multiply_any_tile(const View<std::uint16_t>& tile, const typename Ops::PackedRows& a,
                       const typename Ops::Packed* b, std::size_t quads, const Plan& plan) {
  if constexpr (Width > 1)
    if (tile.cols <= (Width - 1) * Ops::lanes)
      return multiply_any_tile<Ops, Width - 1>(tile, a, b, quads, plan);
  Ops::template call<multiply_tile<Ops, Width>>(&tile, &a, b, quads, plan);
}

/// c += a b or c -= a b, for a c narrow enough that a packed block of b stays in the cache.
/// @pre p < 2^16, and no matrix is empty.
template <class Ops>
void multiply_panel(View<std::uint16_t> c, View<const std::uint16_t> a, View<const std::uint16_t> b,
                    bool subtract, std::uint32_t p) {
  const Plan plan = plan_for<Ops>(p);
  const std::size_t deepest = std::min<std::size_t>(a.cols, plan.depth);
  const std::size_t slot =
      Ops::tile_width * (vectors_in<Ops>(quads_in<Ops>(deepest)) + (deepest - 1) / plan.run);
  const std::unique_ptr<typename Ops::Packed[]> columns{
      new typename Ops::Packed[slot * ((c.cols + Ops::tile_cols - 1) / Ops::tile_cols)]};
  typename Ops::PackedRows rows;
  if constexpr (Ops::method == Method::tiles) Ops::open_tiles();
  for (std::size_t t = 0; t < a.cols; t += plan.depth) {
    const std::size_t depth = std::min<std::size_t>(plan.depth, a.cols - t);
    for (std::size_t s = 0, before = 0; s < depth; s += plan.run) {
      const auto run = b.row_range(t + s, std::min<std::size_t>(plan.run, depth - s));
      Ops::template call<pack_columns<Ops>>(&run, plan, columns.get(), slot, before);
      before += vectors_in<Ops>(plan.run / 4);
    }
    for (std::size_t i = 0; i < c.rows; i += Ops::tile_rows) {
      const std::size_t height = std::min(Ops::tile_rows, c.rows - i);
      const auto block = a.row_range(i, height).col_range(t, depth);
      Ops::template call<pack_rows<Ops>>(&block, subtract, p, &rows);
      for (std::size_t next = i + height; next < std::min(i + 2 * Ops::tile_rows, c.rows); ++next)
        for (std::size_t at = 0; at < depth; at += 32) __builtin_prefetch(a[next] + t + at);
      for (std::size_t j = 0; j < c.cols; j += Ops::tile_cols)
        multiply_any_tile<Ops>(
            c.row_range(i, height).col_range(j, std::min(Ops::tile_cols, c.cols - j)), rows,
            &columns[j / Ops::tile_cols * slot], quads_in<Ops>(depth), plan);
    }
  }
  if constexpr (Ops::method == Method::tiles) Ops::close_tiles();
}

}  // namespace invar::detail::words
