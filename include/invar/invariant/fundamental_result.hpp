#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <invar/core/detail/text.hpp>
#include <invar/core/error.hpp>
#include <invar/invariant/invariant.hpp>

// What fundamental_invariants takes and returns, for every kind of group.
namespace invar {

/// docs/methods.md describes each.
enum class FundamentalMethod {
  automatic,
  theorem,       ///< Symmetric and alternating groups, and products of symmetric ones.
  abelian,       ///< Zero-sum sequences of characters.
  coinvariants,  ///< Multiplication tables of the quotient by the Hilbert ideal.
  evaluation,    ///< Values: at roots of unity for permutations, of chains for infinite groups.
  orbits,        ///< Products of orbit sums, for many variables and a low degree cap.
  points,        ///< Values at random points, for large matrix groups.
  linear,        ///< Exact linear algebra on polynomials, degree by degree.
  modular,       ///< Linear algebra up to Symonds' bound, in any positive characteristic.
  king,          ///< Truncated Gröbner bases of the Hilbert ideal.
  noether,       ///< Averages of all monomials up to the order.
  intersection,  ///< Bayer's intersection of the rings of cyclic groups.
  monoid,        ///< The Hilbert basis of the monomials of weight zero, for diagonal groups.
  lie,           ///< Kernels of the Lie algebra against the Molien-Weyl series.
  derksen,       ///< Derksen's ideal, for any reductive group: the plain twin of the last two.
};

/// Whether plain_fundamental_invariants runs the method, and not fundamental_invariants.
[[nodiscard]] constexpr bool is_plain(FundamentalMethod method) {
  return method == FundamentalMethod::linear || method == FundamentalMethod::king ||
         method == FundamentalMethod::noether || method == FundamentalMethod::intersection;
}

namespace detail {
inline constexpr std::array fundamental_method_names{
    "automatic", "theorem", "abelian", "coinvariants", "evaluation", "orbits", "points",  "linear",
    "modular",   "king",    "noether", "intersection", "monoid",     "lie",    "derksen",
};
}  // namespace detail

[[nodiscard]] inline std::string to_string(FundamentalMethod method) {
  return detail::fundamental_method_names.at(static_cast<std::size_t>(method));
}

/// @throws InputError, with the list of names, if there is no such method.
[[nodiscard]] inline FundamentalMethod parse_fundamental_method(std::string_view name) {
  return detail::parse_method<FundamentalMethod>(detail::fundamental_method_names, name);
}

struct FundamentalOptions {
  std::optional<Exponent> max_degree = {};
  FundamentalMethod method = FundamentalMethod::automatic;
  /// Prove minimality in the field itself, with no random step. It can be much slower.
  bool certify = false;
  /// Find the degrees alone, which spares some methods the choice of generators.
  bool degrees_only = false;
  /// A file that saves the work after each degree, and from which a later run resumes.
  std::string checkpoint = {};
};

/// Minimal generators of an invariant ring.
template <Ring R>
struct FundamentalInvariants {
  /// Ascending, one for each generator.
  std::vector<Exponent> degrees = {};
  /// Empty under degrees_only.
  std::vector<Invariant<R>> invariants = {};
  /// Whether they generate the whole ring. If not, they do so up to `finished_degree`.
  bool complete = false;
  Exponent finished_degree = 0;
  FundamentalMethod method = FundamentalMethod::automatic;
  /// Set if minimality was shown modulo this prime only. It then holds in characteristic 0 unless
  /// the prime divides one particular nonzero integer. Completeness always carries over.
  std::optional<std::uint64_t> prime = {};
  /// Set if the Run ended the computation early.
  std::optional<StopReason> stopped = {};
  /// For an infinite group, or in the modular case, the theorem behind `complete`.
  std::string proof = {};
  /// What the letters in chains stand for.
  std::vector<std::string> forms = {};
};

}  // namespace invar
