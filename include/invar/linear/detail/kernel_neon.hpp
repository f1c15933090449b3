#pragma once

#include <cstddef>
#include <cstdint>

#include <invar/core/detail/processor.hpp>
#include <invar/linear/detail/kernel_words.hpp>

#if INVAR_NEON
#include <arm_neon.h>

// The vector operations of kernel_words.hpp on 64-bit Arm.
namespace invar::detail::words {

/// One instruction for four products; doubles need two. Products of words would need more, and
/// most cores run them at half the rate.
struct Neon : Shape<Method::bytes, 4, 6, 4> {
  using Factor = float;  // four bytes in the first lane of a vector register

  template <auto Function, class... Arguments>
  [[gnu::flatten, gnu::noinline]] static void call(Arguments... arguments) {
    Function(arguments...);
  }

  static void load_words(Sums& x, const std::uint16_t* from, std::size_t n) {
    const uint16x4_t rest = n > 4 ? load_four(from + 4, n - 4) : vdup_n_u16(0);
    x = vreinterpretq_u32_u16(n >= 8 ? vld1q_u16(from) : vcombine_u16(load_four(from, n), rest));
  }
  static void load_sums(Sums& x, const std::uint16_t* from, std::size_t n) {
    x = vmovl_u16(load_four(from, n));
  }
  static void store_sums(std::uint16_t* to, const Sums& x, std::size_t n) {
    if (n >= 4) return vst1_u16(to, vmovn_u32(x));
    store_few(to, vget_lane_u64(vreinterpret_u64_u16(vmovn_u32(x)), 0), n);
  }
  static void scale(Sums& x, float factor) {
    const float32x4_t product = vmulq_n_f32(vcvtq_f32_s32(vreinterpretq_s32_u32(x)), factor);
    x = vreinterpretq_u32_s32(vcvtnq_s32_f32(product));
  }
  static void broadcast(Factor& a, const void* from) { __builtin_memcpy(&a, from, 4); }
  /// Without a compiler flag the assembler refuses udot, and a target attribute would clash with
  /// the user's own flags. So the instruction is then encoded from the numbers of its registers.
  static void dot_bytes(Sums& x, const Factor& a, const Sums& b) {
    Sums sum = x;
#ifdef __ARM_FEATURE_DOTPROD
    asm("udot %0.4s, %1.16b, %2.4b[0]" : "+w"(sum) : "w"(b), "w"(a));
#else
    asm(".irp "
        "n,0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31\n"
        ".set .Linvar_v\\n, \\n\n"
        ".endr\n"
        ".inst 0x6f80e000 | .Linvar_%0 | (.Linvar_%1 << 5) | (.Linvar_%2 << 16)"
        : "+w"(sum)
        : "w"(b), "w"(a));
#endif
    x = sum;
  }

 private:
  static uint16x4_t load_four(const std::uint16_t* from, std::size_t n) {
    if (n >= 4) return vld1_u16(from);
    std::uint64_t few = 0;
    while (n-- > 0) few = few << 16 | from[n];
    return vcreate_u16(few);
  }
};

}  // namespace invar::detail::words
#endif
