#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <invar/poly/polynomial.hpp>
#include <invar/poly/series.hpp>

// What these take and return, where the subject is any kind of group or a list of generators:
//   Relations<R> relations(ring, subject, const RelationOptions& = {}, const Run& = {})
//   Rewriting<R> rewrite(f, subject, const RewriteOptions& = {}, const Run& = {})
namespace invar {

/// A polynomial in y1, y2, ..., which stand for generators. Its ring is ordered by their degrees.
template <Ring R>
using Formula = Polynomial<DynamicRing<FieldOf<R>>>;

struct RelationOptions {
  /// The Hilbert series of what the generators generate. It replaces an elimination, and helps
  /// most when its denominator has the degrees of a system of parameters. A group supplies its own.
  std::optional<RationalSeries> series = {};
  /// The last degree of the relations and, for a reductive group, of the generators too.
  std::optional<Exponent> max_degree = {};
  /// Check each relation by exact substitution.
  bool certify = false;
  /// These two mean the same for every group: the last degree of its generators, and of the
  /// relations.
  std::optional<Exponent> generator_degree = {};
  std::optional<Exponent> relation_degree = {};
  /// False leaves `invariants` empty if they are chains, which InvariantRing::fundamental then has.
  bool expand = true;
};

/// Minimal generators of the ideal of relations.
template <Ring R>
struct Relations {
  std::vector<Exponent> degrees = {};  ///< Of the invariants.
  Polynomials<R> invariants = {};      ///< What y1, y2, ... stand for.
  std::vector<Exponent> relation_degrees = {};
  std::vector<Formula<R>> relations = {};  ///< By ascending degree.
  /// False if a last degree may have cut some off.
  bool complete = false;
  /// Set unless the relations were checked exactly: they vanish at random points modulo this
  /// prime, which had no part in finding them.
  std::optional<std::uint64_t> prime = {};
};

struct RewriteOptions {
  /// Check the result by exact substitution, and not only at random points modulo a fresh prime.
  bool certify = false;
  /// As in RelationOptions.
  bool expand = true;
};

/// A polynomial, written in generators.
template <Ring R>
struct Rewriting {
  std::vector<Exponent> degrees;  ///< Of the invariants.
  Polynomials<R> invariants;      ///< What y1, y2, ... stand for.
  Formula<R> result;
};

}  // namespace invar
