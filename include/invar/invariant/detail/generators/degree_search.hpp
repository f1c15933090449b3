#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/core/detail/archive.hpp>
#include <invar/core/detail/sort.hpp>
#include <invar/core/run.hpp>
#include <invar/field/concepts.hpp>
#include <invar/invariant/fundamental_result.hpp>

// The state of a search for generators, and its checkpoints.
namespace invar::detail {

/// A power of a linear form. The form is a sum of integer multiples of vectors, which count through
/// the variables and then through the vectors that a matrix group permutes.
struct RecipeFactor {
  Exponent exponent = 0;
  std::vector<std::pair<std::uint32_t, std::int32_t>> form = {};
};

/// A generator as the methods return it, free of any field: the orbit sum or Reynolds image of a
/// monomial, or else of a product of powers. It has neither if only degrees are wanted, or
/// if the method keeps polynomials of its own.
struct GeneratorRecipe {
  Exponent degree = 0;
  std::vector<Exponent> monomial = {};
  std::vector<RecipeFactor> factors = {};
};

/// One search for generators, for any kind of group: what is asked, and what is finished. Methods
/// record whole degrees only, so a run that is stopped leaves a true partial result.
class DegreeSearch {
 public:
  using State = std::function<void(Archive&)>;

  /// `subject` describes the group and the field, so that a checkpoint of another is refused.
  DegreeSearch(FundamentalOptions given, const Run& resources,
               const std::function<std::string()>& subject)
      : options{std::move(given)}, run{resources} {
    if (options.checkpoint.empty()) return;
    fingerprint_ = {RangeHash{}(subject()),
                    mix(run.seed) + (options.certify ? 2 : 0) + (options.degrees_only ? 1 : 0)};
    if ((saved_ = Archive::open(options.checkpoint, magic)))
      exchange_header(*saved_, saved_method_);
  }

  FundamentalOptions options;
  const Run& run;
  FundamentalMethod method = FundamentalMethod::automatic;
  std::vector<GeneratorRecipe> recipes;
  Exponent finished = 0;
  bool complete = false;
  std::optional<std::uint64_t> prime;
  std::optional<StopReason> stopped;
  std::string proof;  ///< Of `complete`, once that is set.

  [[nodiscard]] Exponent cap() const { return options.max_degree.value_or(limits::degree); }
  [[nodiscard]] bool goes_on() const { return !complete && finished < cap(); }
  [[nodiscard]] bool wants_monomials() const { return !options.degrees_only; }
  /// Whether the options, and a checkpoint with work in it, allow the method.
  [[nodiscard]] bool allows(FundamentalMethod m) const {
    return options.method == m ||
           (options.method == FundamentalMethod::automatic && (!saved_ || saved_method_ == m));
  }

  /// Starts a method afresh, or from the checkpoint. `state` reads or writes the method's own data;
  /// a method without one always starts afresh.
  void start(FundamentalMethod m, std::optional<std::uint64_t> modulo, State state = {}) {
    method = m;
    prime = modulo;
    state_ = std::move(state);
    forget();
    if (saved_ && saved_method_ == m && state_) exchange_work(*saved_);
    saved_.reset();
    if (finished <= cap()) return;
    std::erase_if(recipes, [&](const GeneratorRecipe& recipe) { return recipe.degree > cap(); });
    finished = cap();
    complete = false;
  }

  /// Drops the finished degrees.
  void forget() {
    recipes.clear();
    finished = 0;
    complete = false;
  }

  /// Records the generators of the next degree, which for a module starts at 0.
  void finish(Exponent degree, const std::vector<GeneratorRecipe>& found, bool all_found) {
    recipes.insert(recipes.end(), found.begin(), found.end());
    finished = degree;
    complete = all_found;
    run.report({"generators", finished, recipes.size()});
    save();
  }

  void finish_degree(const std::vector<GeneratorRecipe>& found, bool all_found) {
    finish(finished + 1, found, all_found);
  }

  /// Records that no later degree has a generator.
  void conclude() {
    complete = true;
    save();
  }

  /// Records all generators at once, in any order.
  void finish_all(std::vector<GeneratorRecipe> found) {
    sort_by(found, [](const GeneratorRecipe& recipe) { return recipe.degree; });
    const Exponent top = found.empty() ? 0 : found.back().degree;
    std::erase_if(found, [&](const GeneratorRecipe& recipe) { return recipe.degree > cap(); });
    recipes = std::move(found);
    complete = top <= cap();
    finished = std::min(top, cap());
    save();
  }

  /// Runs a method until it ends or is stopped.
  void drive(const std::function<void()>& find) {
    try {
      find();
    } catch (const Stopped& stop) {
      stopped = stop.reason();
      complete = false;
    }
  }

  /// All of the result but the invariants.
  template <Ring R>
  [[nodiscard]] FundamentalInvariants<R> summary() const {
    FundamentalInvariants<R> result{{}, {}, complete, finished, method, prime, stopped};
    if (complete) result.proof = proof;
    for (const GeneratorRecipe& recipe : recipes) result.degrees.push_back(recipe.degree);
    return result;
  }

 private:
  static constexpr const char* magic = "invar checkpoint";
  static constexpr std::uint32_t format_version = 2;

  void save() {
    if (options.checkpoint.empty()) return;
    Archive::write(options.checkpoint, magic, [&](Archive& archive) {
      exchange_header(archive, method);
      exchange_work(archive);
    });
  }

  void exchange_header(Archive& archive, FundamentalMethod& m) {
    format_ = format_version;
    archive(format_);
    if (format_ == 0 || format_ > format_version)
      throw InputError{"the checkpoint " + options.checkpoint + " has format " +
                       std::to_string(format_) + ", from a later release"};
    std::pair<std::uint64_t, std::uint64_t> fingerprint = fingerprint_;
    const std::string own = to_string(m);
    std::vector<char> name(own.begin(), own.end());
    archive(fingerprint.first, fingerprint.second, name);
    if (fingerprint.first != fingerprint_.first)
      throw InputError{"the checkpoint " + options.checkpoint +
                       " belongs to another group or field"};
    m = parse_fundamental_method({name.data(), name.size()});
    if (fingerprint.second != fingerprint_.second ||
        (options.method != FundamentalMethod::automatic && options.method != m))
      throw InputError{"the checkpoint " + options.checkpoint +
                       " was made with another seed, method, or choice of counts or certify"};
  }

  void exchange_work(Archive& archive) {
    archive(finished, complete);
    archive.each(recipes, [&](GeneratorRecipe& recipe) {
      archive(recipe.degree, recipe.monomial);
      if (format_ == 1) return;
      archive.each(recipe.factors, [&](RecipeFactor& factor) {
        archive(factor.exponent);
        archive.each(factor.form, [&](auto& term) { archive(term.first, term.second); });
      });
    });
    if (state_) state_(archive);
  }

  std::pair<std::uint64_t, std::uint64_t> fingerprint_;
  std::uint32_t format_ = format_version;  // of the file in hand
  std::optional<Archive> saved_;
  FundamentalMethod saved_method_ = FundamentalMethod::automatic;
  State state_;
};

/// The recipes of polynomials that a method keeps itself.
template <Ring R>
std::vector<GeneratorRecipe> bare_recipes(const Polynomials<R>& list) {
  std::vector<GeneratorRecipe> recipes;
  for (const Polynomial<R>& f : list) recipes.push_back({static_cast<Exponent>(f.degree())});
  return recipes;
}

[[noreturn]] inline void refuse_method(const DegreeSearch& search, const std::string& need) {
  throw InputError{"the method " + to_string(search.options.method) + " needs " + need};
}

/// How many random rows must add no rank before a span counts as exhausted, for an error below
/// 2^-64. 0 in an infinite field, where all rows are taken.
template <Field K>
std::size_t spare_rows(const K& k) {
  if constexpr (FiniteField<K>) {
    const std::size_t bits = (std::bit_width(k.characteristic()) - 1) * k.degree();
    return 1 + 64 / bits;
  }
  return 0;
}

}  // namespace invar::detail
