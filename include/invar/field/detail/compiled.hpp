#pragma once

#include <concepts>

#include <invar/field/extension_field.hpp>
#include <invar/field/number_field.hpp>
#include <invar/field/prime_field.hpp>
#include <invar/field/rationals.hpp>

// How a header names an engine that invar::compiled holds. The lists are in compiled/.

/// Instantiates a function template that has no overloads or, after `extern`, forbids that.
#define INVAR_INSTANCE(...) template decltype(__VA_ARGS__) __VA_ARGS__

/// The same for each of the four compiled fields. The linkage is `extern` or nothing.
// NOLINTBEGIN(bugprone-macro-parentheses): the name of a template takes none
#define INVAR_INSTANCES(linkage, engine)        \
  linkage INVAR_INSTANCE(engine<Rationals>);    \
  linkage INVAR_INSTANCE(engine<PrimeField<>>); \
  linkage INVAR_INSTANCE(engine<GaloisField>);  \
  linkage INVAR_INSTANCE(engine<NumberField>)
// NOLINTEND(bugprone-macro-parentheses)

#ifdef INVAR_COMPILED
#define INVAR_ENGINE(engine) INVAR_INSTANCES(extern, engine)
#define INVAR_INLINE
#else
#define INVAR_ENGINE(engine) static_assert(true)
#define INVAR_INLINE inline
#endif

namespace invar::detail {

template <class F>
concept CompiledField = std::same_as<F, Rationals> || std::same_as<F, PrimeField<>> ||
    std::same_as<F, GaloisField> || std::same_as<F, NumberField>;

}  // namespace invar::detail
