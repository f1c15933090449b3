#pragma once

#include <cstdint>
#include <string>

#include <invar/core/run.hpp>
#include <invar/field/concepts.hpp>

// Making long arithmetic stoppable.
namespace invar::detail {

/// A field whose products look at a run now and then, so that code without a Run can be stopped.
/// One thread may use it, while the field and the run live.
template <Field F>
class WatchedField {
 public:
  using value_type = Element<F>;

  WatchedField(const F& k, const Run& run) : k_{&k}, run_{&run} {}

  [[nodiscard]] value_type from_int(std::int64_t n) const { return k_->from_int(n); }
  [[nodiscard]] value_type add(const value_type& a, const value_type& b) const {
    return k_->add(a, b);
  }
  [[nodiscard]] value_type sub(const value_type& a, const value_type& b) const {
    return k_->sub(a, b);
  }
  [[nodiscard]] value_type mul(const value_type& a, const value_type& b) const {
    if (++products_ % (ResidueField<F> ? 65536 : 16) == 0) run_->check();
    return k_->mul(a, b);
  }
  [[nodiscard]] value_type inv(const value_type& a) const { return k_->inv(a); }
  [[nodiscard]] bool is_zero(const value_type& a) const { return invar::is_zero(*k_, a); }
  [[nodiscard]] std::uint64_t characteristic() const { return k_->characteristic(); }
  [[nodiscard]] std::string to_string(const value_type& a) const { return k_->to_string(a); }

 private:
  const F* k_;
  const Run* run_;
  mutable std::uint32_t products_ = 0;
};

}  // namespace invar::detail
