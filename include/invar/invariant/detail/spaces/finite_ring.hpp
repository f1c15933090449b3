#pragma once

#include <optional>

#include <invar/invariant/detail/modules/modular_module.hpp>
#include <invar/invariant/detail/primary/eigenforms.hpp>
#include <invar/invariant/fundamental.hpp>

// A finite group with its generators and primaries.
namespace invar::detail {

/// A setting that also keeps its fundamental invariants.
template <Field F>
class FiniteRing : public FiniteSetting<F> {
 public:
  using Plain = DynamicRing<F>;
  using FiniteSetting<F>::FiniteSetting;

  /// The first call decides the cap. @throws Stopped
  const FundamentalInvariants<Plain>& fundamental(std::optional<Exponent> cap = {}) {
    if (!fundamental_)
      fundamental_ =
          fundamental_invariants(this->ring, this->group, {.max_degree = cap}, this->run);
    if (fundamental_->stopped) throw Stopped{*fundamental_->stopped};
    return *fundamental_;
  }

  Polynomials<Plain> generators() { return expand(fundamental().invariants, this->run); }

  PlainPrimaries<F> primaries(PrimaryMethod method,
                              const std::optional<Polynomials<Plain>>& given) {
    if (given) return checked_primaries(*this, *given);
    if (method == PrimaryMethod::dade) return dade_primaries(*this);
    if (method == PrimaryMethod::elementary) return elementary_primaries(*this);
    if (method == PrimaryMethod::abelian) return as_primaries(*this, Eigenforms<F>{*this}.powers());
    // A polynomial ring has a series with numerator 1, and its generators are the best primaries.
    if (!this->modular && this->permutations() == nullptr &&
        this->series().numerator().size() == 1 && fundamental().degrees.size() == this->variables())
      return as_primaries(*this, generators());
    // In few variables the generators are cheap, while the bases of a large group are not.
    if (!this->modular && this->permutations() == nullptr && this->variables() <= 6 &&
        this->order > 100)
      return least_primaries(*this, fundamental().invariants);
    return least_primaries(*this);
  }

 private:
  std::optional<FundamentalInvariants<Plain>> fundamental_;
};

template <Ring R>
std::optional<Polynomials<DynamicRing<FieldOf<R>>>> plain_list(
    const R& ring, const std::optional<Polynomials<R>>& list) {
  if (!list) return {};
  for (const Polynomial<R>& f : *list) check_member(ring, f);
  return in_ring(DynamicRing<FieldOf<R>>{ring.variable_count(), ring.field()}, *list);
}

}  // namespace invar::detail
