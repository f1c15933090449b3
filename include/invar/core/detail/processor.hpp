#pragma once

// INVAR_X86 is 1 where the vector kernels are compiled. Define INVAR_PORTABLE to leave them out.
#if defined(__x86_64__) && defined(__GNUC__) && !defined(INVAR_PORTABLE)
#define INVAR_X86 1
#define INVAR_TARGET_AVX2 __attribute__((target("avx2,fma")))
#define INVAR_TARGET_AVX512 __attribute__((target("avx2,fma,avx512f,avx512bw,avx512vl,avx512dq")))
#define INVAR_TARGET_VNNI \
  __attribute__((target("avx2,fma,avx512f,avx512bw,avx512vl,avx512dq,avx512vnni")))
#else
#define INVAR_X86 0
#endif

namespace invar::detail {

__extension__ using Wide = unsigned __int128;
__extension__ using SignedWide = __int128;

/// Sets of vector instructions; each includes those before it.
enum class Isa { portable, avx2, avx512, avx512_vnni };

/// The best set that this processor has.
inline Isa best_isa() {
#if INVAR_X86
  static const Isa best = [] {
    __builtin_cpu_init();
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) return Isa::portable;
    if (!__builtin_cpu_supports("avx512f") || !__builtin_cpu_supports("avx512bw") ||
        !__builtin_cpu_supports("avx512vl") || !__builtin_cpu_supports("avx512dq"))
      return Isa::avx2;
    return __builtin_cpu_supports("avx512vnni") ? Isa::avx512_vnni : Isa::avx512;
  }();
  return best;
#else
  return Isa::portable;
#endif
}

}  // namespace invar::detail
