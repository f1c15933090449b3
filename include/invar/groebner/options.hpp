#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <invar/core/detail/text.hpp>
#include <invar/poly/grading.hpp>
#include <invar/poly/series.hpp>

// What a computation of a Gröbner basis takes, and what it reports.
namespace invar {

/// Every method gives the same reduced basis.
enum class GroebnerMethod {
  automatic,
  buchberger,      ///< One pair at a time, in the field itself: the plain twin.
  f4,              ///< One degree at a time, by linear algebra; over Q, modulo many primes.
  fglm,            ///< Grevlex first, then linear algebra in the quotient. Dimension 0 only.
  hilbert_driven,  ///< Grevlex first, then the wanted order with the series thus found.
};

namespace detail {
inline constexpr std::array groebner_method_names{"automatic", "buchberger", "f4", "fglm",
                                                  "hilbert-driven"};
}  // namespace detail

/// The name that the command takes.
[[nodiscard]] inline std::string to_string(GroebnerMethod method) {
  return detail::groebner_method_names.at(static_cast<std::size_t>(method));
}

/// The method of a name. @throws InputError, with the list of names, if there is none.
[[nodiscard]] inline GroebnerMethod parse_groebner_method(std::string_view name) {
  return detail::parse_method<GroebnerMethod>(detail::groebner_method_names, name);
}

/// Why a basis is right, from the strongest reason to the weakest.
enum class GroebnerProof {
  exact,         ///< Proved. A series that was given without `certify` is taken on trust.
  random_rows,   ///< The basis lies in the ideal; that nothing is missing rests on random sums.
  second_prime,  ///< Lifted to characteristic 0, and confirmed by a fresh run at a fresh prime.
};

/// The reason in words.
[[nodiscard]] inline std::string to_string(GroebnerProof proof) {
  if (proof == GroebnerProof::exact) return "proved";
  if (proof == GroebnerProof::random_rows)
    return "random sums of pairs reduce to zero (error below 2^-56 for each matrix)";
  return "lifted from many primes; an independent run at one more prime agrees";
}

/// Keeps the part of a basis whose degree under the weights is at most the bound. No weight may be
/// negative, and the generators must be homogeneous for the weights.
struct Truncation {
  Weights weights;         ///< One for each variable.
  std::int64_t bound = 0;  ///< The last degree that is kept.
};

/// The Hilbert series of the quotient ring, in a positive grading that the generators respect.
struct KnownSeries {
  Grading grading;
  RationalSeries series;  ///< With one variable for each row of the grading.
};

/// For groebner_basis() and the operations on ideals.
struct GroebnerOptions {
  GroebnerMethod method = GroebnerMethod::automatic;
  std::vector<Truncation> truncation = {};  ///< All of these bounds hold at once.
  /// Skips the pairs of a degree as soon as the series shows that nothing is missing there.
  std::optional<KnownSeries> series = {};
  /// Proves the result: nothing rests on chance, or on the given series.
  bool certify = false;
};

/// The work behind a result, summed over its stages. Over Q it counts the first prime.
struct GroebnerStatistics {
  std::uint64_t reduced = 0;          ///< Pairs and generators that were reduced.
  std::uint64_t reduced_to_zero = 0;  ///< Those among them that gave nothing new.
  std::uint64_t skipped = 0;          ///< Pairs that a Hilbert series made unnecessary.
  std::uint64_t primes = 0;           ///< Primes that went into lifts to characteristic 0.
};

/// What is known about a basis.
struct GroebnerStatus {
  /// False if a truncation left work undone, so that the basis is valid only within its bounds.
  bool complete = true;
  GroebnerMethod method = GroebnerMethod::buchberger;  ///< The one that ran last.
  GroebnerProof proof = GroebnerProof::exact;          ///< The weakest of all stages.
  GroebnerStatistics statistics = {};
};

namespace detail {

/// Makes a result answer for an earlier stage too.
inline void absorb(GroebnerStatus& status, const GroebnerStatus& stage) {
  status.complete = status.complete && stage.complete;
  status.proof = std::max(status.proof, stage.proof);
  status.statistics.reduced += stage.statistics.reduced;
  status.statistics.reduced_to_zero += stage.statistics.reduced_to_zero;
  status.statistics.skipped += stage.statistics.skipped;
  status.statistics.primes += stage.statistics.primes;
}

}  // namespace detail
}  // namespace invar
