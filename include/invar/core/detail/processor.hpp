#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>

#include <invar/core/error.hpp>

// The vector instructions that the processor has, and the variable INVAR_ISA, which picks among
// them. INVAR_X86 or INVAR_NEON is 1 where those kernels are compiled. Define INVAR_PORTABLE to
// leave them out.
#if defined(__x86_64__) && defined(__GNUC__) && !defined(INVAR_PORTABLE)
#define INVAR_X86 1
#define INVAR_TARGET_AVX2 __attribute__((target("avx2,fma")))
#define INVAR_TARGET_AVX512 __attribute__((target("avx2,fma,avx512f,avx512bw,avx512vl,avx512dq")))
#define INVAR_TARGET_VNNI \
  __attribute__((target("avx2,fma,avx512f,avx512bw,avx512vl,avx512dq,avx512vnni")))
#else
#define INVAR_X86 0
#endif

#if defined(__AARCH64EL__) && defined(__ARM_NEON) && defined(__GNUC__) && !defined(INVAR_PORTABLE)
#define INVAR_NEON 1
#else
#define INVAR_NEON 0
#endif

#if INVAR_X86 && defined(__linux__)
#include <sys/syscall.h>
#include <unistd.h>
#elif INVAR_NEON && defined(__linux__)
#include <sys/auxv.h>
#endif

namespace invar::detail {

__extension__ using Wide = unsigned __int128;
__extension__ using SignedWide = __int128;

/// Levels of vector instructions, by rising preference. From avx2 on, each includes avx2, and from
/// avx512 on, each includes avx512. Nothing includes avx_vnni. neon has the dot products of bytes.
enum class Isa { portable, neon, avx2, avx_vnni, avx512, avx512_vnni, amx };

inline constexpr std::array<std::string_view, 7> isa_names{
    "portable", "neon", "avx2", "avx_vnni", "avx512", "avx512_vnni", "amx"};

constexpr std::string_view name_of(Isa isa) { return isa_names[static_cast<std::size_t>(isa)]; }

/// The level without its dot products: portable, avx2 or avx512.
constexpr Isa base_of(Isa isa) {
  if (isa >= Isa::avx512) return Isa::avx512;
  return isa >= Isa::avx2 ? Isa::avx2 : Isa::portable;
}

#if INVAR_X86
/// eax, ebx, ecx and edx of the leaf that lists the extensions. @pre The processor has AVX2.
inline std::array<std::uint32_t, 4> extensions(std::uint32_t subleaf) {
  std::array<std::uint32_t, 4> r{};
  asm("cpuid" : "=a"(r[0]), "=b"(r[1]), "=c"(r[2]), "=d"(r[3]) : "a"(7), "c"(subleaf));
  return r;
}

/// Linux lets a process use the tile registers only after it has asked.
inline bool request_tiles() {
#ifdef __linux__
  constexpr long request_permission = 0x1023;  // ARCH_REQ_XCOMP_PERM
  constexpr long tile_data = 18;               // XFEATURE_XTILEDATA
  return syscall(SYS_arch_prctl, request_permission, tile_data) == 0;
#else
  return false;
#endif
}
#endif

/// Whether this build can run the level on this processor.
inline bool has_isa(Isa isa) {
  if (isa == Isa::portable) return true;
#if INVAR_X86
  __builtin_cpu_init();
  if (isa == Isa::neon || !__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma"))
    return false;
  if (isa == Isa::avx2) return true;
  if (isa == Isa::avx_vnni) return extensions(0)[0] >= 1 && (extensions(1)[0] >> 4 & 1) != 0;
  if (!__builtin_cpu_supports("avx512f") || !__builtin_cpu_supports("avx512bw") ||
      !__builtin_cpu_supports("avx512vl") || !__builtin_cpu_supports("avx512dq"))
    return false;
  if (isa == Isa::avx512) return true;
  if (!__builtin_cpu_supports("avx512vnni")) return false;
  if (isa == Isa::avx512_vnni) return true;
  return (extensions(0)[3] >> 24 & 3) == 3 && request_tiles();  // AMX-TILE and AMX-INT8
#elif INVAR_NEON && defined(__ARM_FEATURE_DOTPROD)
  return isa == Isa::neon;
#elif INVAR_NEON && defined(__linux__)
  return isa == Isa::neon && (getauxval(AT_HWCAP) >> 20 & 1) != 0;  // HWCAP_ASIMDDP
#else
  return false;
#endif
}

/// The level of that name or, for the empty name, the best that there is.
/// @throws Error if the name is unknown, or the level cannot run here. It is no InputError, which
/// callers catch and take for a fault of their own input.
inline Isa choose_isa(std::string_view name) {
  std::string usable;
  bool known = false;
  for (std::size_t i = isa_names.size(); i-- > 0;)
    if (name.empty() || name == isa_names[i]) {
      if (has_isa(static_cast<Isa>(i))) return static_cast<Isa>(i);
      known = true;
    }
  for (std::size_t i = 0; i < isa_names.size(); ++i)
    if (has_isa(static_cast<Isa>(i))) usable.append(i == 0 ? "" : ", ").append(isa_names[i]);
  throw Error{std::string{"INVAR_ISA is '"}
                  .append(name)
                  .append(known ? "', which this processor or this build lacks"
                                : "', which is no level of vector instructions")
                  .append("; the levels here are ")
                  .append(usable)};
}

/// The value of INVAR_ISA; empty if it is not set.
inline std::string_view forced_isa() {
  const char* const name = std::getenv("INVAR_ISA");
  return name == nullptr ? "" : name;
}

/// The level that every kernel uses, settled on the first call. @throws Error as choose_isa.
inline Isa best_isa() {
  static const Isa best = choose_isa(forced_isa());
  return best;
}

}  // namespace invar::detail
