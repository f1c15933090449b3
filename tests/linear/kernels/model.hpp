#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include <invar/linear/detail/kernel_words.hpp>

// The vector operations of kernel_words.hpp as scalar loops, which wrap and saturate where the
// instructions do. They run the kernel of any instruction set on any processor.
namespace test {

template <invar::detail::words::Method M, std::size_t Lanes, std::size_t Rows, std::size_t Width>
struct Model : invar::detail::words::Shape<M, Lanes, Rows, Width> {
  using Method = invar::detail::words::Method;
  using Sums = typename invar::detail::words::Shape<M, Lanes, Rows, Width>::Sums;
  using Factor = Sums;

  template <auto Function, class... Arguments>
  static void call(Arguments... arguments) {
    Function(arguments...);
  }

  [[gnu::noinline]] static void load_words(Sums& x, const std::uint16_t* from, std::size_t n) {
    x = Sums{};
    std::memcpy(&x, from, 2 * std::min(n, 2 * Lanes));
  }
  [[gnu::noinline]] static void load_sums(Sums& x, const std::uint16_t* from, std::size_t n) {
    Parts<std::uint32_t> sums{};
    std::copy_n(from, std::min(n, Lanes), sums.begin());
    join(x, sums);
  }
  [[gnu::noinline]] static void store_sums(std::uint16_t* to, const Sums& x, std::size_t n) {
    std::copy_n(split<std::uint32_t>(x).begin(), std::min(n, Lanes), to);
  }
  [[gnu::noinline]] static void scale(Sums& x, float factor) {
    auto sums = split<std::int32_t>(x);
    for (auto& s : sums) s = static_cast<std::int32_t>(std::lrint(static_cast<float>(s) * factor));
    join(x, sums);
  }
  [[gnu::noinline]] static void broadcast(Factor& a, const void* from) {
    Parts<std::uint32_t> sums;
    for (auto& s : sums) std::memcpy(&s, from, 4);
    join(a, sums);
  }
  [[gnu::noinline]] static void dot_bytes(Sums& x, const Factor& a, const Sums& b) {
    if constexpr (M == Method::short_estimate) {
      auto words = split<std::uint16_t>(x);
      const auto u = split<std::uint8_t>(a);
      const auto v = split<std::int8_t>(b);
      for (std::size_t l = 0; l < 2 * Lanes; ++l)
        words[l] += saturate(u[2 * l] * v[2 * l] + u[2 * l + 1] * v[2 * l + 1]);
      join(x, words);
    } else if constexpr (M == Method::estimate) {
      dot<std::uint8_t, std::int8_t>(x, a, b);
    } else {
      dot<std::uint8_t, std::uint8_t>(x, a, b);
    }
  }
  [[gnu::noinline]] static void dot_words(Sums& x, const Factor& a, const Sums& b) {
    dot<std::int16_t, std::int16_t>(x, a, b);
  }
  [[gnu::noinline]] static void center(Sums& x, std::uint32_t p) {
    auto words = split<std::uint16_t>(x);
    for (auto& w : words) w -= w > p / 2 ? p : 0;
    join(x, words);
  }
  [[gnu::noinline]] static void round_high(Sums& x) {
    auto words = split<std::int16_t>(x);
    for (auto& w : words) w = saturate((w >> (Model::step_bits - 8)) + 128);
    join(x, words);
  }
  [[gnu::noinline]] static void store_high(std::uint8_t* to, const Sums& x) {
    const auto bytes = split<std::uint8_t>(x);
    for (std::size_t l = 0; l < 2 * Lanes; l += 4)
      for (const std::size_t word : {0, 2, 1, 3}) *to++ = bytes[2 * (l + word) + 1];
  }
  [[gnu::noinline]] static void add_halves(Sums& x) {
    const auto words = split<std::int16_t>(x);
    Parts<std::int32_t> sums;
    for (std::size_t l = 0; l < Lanes; ++l) sums[l] = words[2 * l] + words[2 * l + 1];
    join(x, sums);
  }

  static void open_tiles() { open_ = true; }
  static void close_tiles() { open_ = false; }
  template <int T>
  static void zero_tile() {
    assert(open_);
    std::memset(tiles_[T], 0, sizeof tiles_[T]);
  }
  template <int T>
  static void load_tile(const void* from, std::size_t stride) {
    for (std::size_t i = 0; i < 16; ++i)
      std::memcpy(tiles_[T][i], static_cast<const char*>(from) + i * stride, 64);
  }
  template <int T>
  static void store_tile(void* to) {
    std::memcpy(to, tiles_[T], sizeof tiles_[T]);
  }
  template <int X, int A, int B>
  static void dot_tiles() {
    static_assert(X != A && X != B && A != B);
    for (std::size_t i = 0; i < 16; ++i)
      for (std::size_t t = 0; t < 16; ++t)
        for (std::size_t j = 0; j < 16; ++j)
          for (int bit = 0; bit < 32; bit += 8)
            tiles_[X][i][j] += (tiles_[A][i][t] >> bit & 255) * (tiles_[B][t][j] >> bit & 255);
  }

 private:
  template <class T>
  using Parts = std::array<T, 4 * Lanes / sizeof(T)>;

  template <class T>
  static Parts<T> split(const Sums& x) {
    Parts<T> parts;
    std::memcpy(parts.data(), &x, sizeof x);
    return parts;
  }
  template <class Array>
  static void join(Sums& x, const Array& parts) {
    std::memcpy(&x, parts.data(), sizeof x);
  }
  static std::int16_t saturate(int x) {
    return static_cast<std::int16_t>(std::clamp(x, -32768, 32767));
  }
  template <class A, class B>
  static void dot(Sums& x, const Sums& a, const Sums& b) {
    auto sums = split<std::uint32_t>(x);
    const auto u = split<A>(a);
    const auto v = split<B>(b);
    for (std::size_t l = 0; l < u.size(); ++l)
      sums[l * sizeof(A) / 4] += static_cast<std::uint32_t>(u[l] * v[l]);
    join(x, sums);
  }

  static inline bool open_ = false;
  static inline std::uint32_t tiles_[8][16][16];
};

}  // namespace test
