#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <type_traits>
#include <variant>
#include <vector>

#include <invar/io/read_polynomials.hpp>
#include <invar/io/read_ring.hpp>
#include <invar/job/detail/call.hpp>

// What a request says about its ring, and its polynomials as text or as objects.
namespace invar::detail::jobs {

/// Calls visit(std::type_identity<F>) for each field that a job can choose.
template <class Visit>
void for_each_field(const Visit& visit) {
  visit(std::type_identity<Rationals>{});
  visit(std::type_identity<PrimeField<>>{});
  visit(std::type_identity<GaloisField>{});
  visit(std::type_identity<NumberField>{});
}

/// Polynomials from a request. Objects are matched with a ring by the names of their variables.
class GivenPolynomials {
 public:
  explicit GivenPolynomials(const Value& given) {
    if (given.kind() == Value::Kind::text || given.kind() == Value::Kind::number) {
      text_.emplace(given.text());
      if (const auto p = text_->characteristic(); p && *p != 0) field_ = PrimeField<>{*p};
      return;
    }
    objects_ = given.kind() == Value::Kind::list ? given.items() : std::vector<Value>(1, given);
    for (Value& f : objects_) {
      f = f.expanded();
      bool known = false;
      for_each_field([&]<class F>(std::type_identity<F>) {
        const auto* own = f.get<Polynomial<DynamicRing<F>>>();
        if (own == nullptr) return;
        known = true;
        if (!std::same_as<F, Rationals>) field_ = own->field();
        for (const std::string& name : own->ring().names())
          if (std::find(names_.begin(), names_.end(), name) == names_.end()) names_.push_back(name);
      });
      if (!known) throw UsageError{"expected text, or polynomials of a DynamicRing"};
    }
  }

  /// That of the objects or the one that the text states, unless it is Q.
  [[nodiscard]] const std::optional<AnyField>& field() const { return field_; }

  /// Whether the variables come in an order of their own.
  [[nodiscard]] bool declares_variables() const { return !text_ || text_->characteristic(); }

  [[nodiscard]] std::vector<Constant> constants(const std::vector<std::string>& variables) const {
    return text_ ? text_->constants(variables) : std::vector<Constant>{};
  }

  template <Field F>
  [[nodiscard]] std::vector<std::string> variables(const F& k) const {
    return text_ ? text_->variables(k) : names_;
  }

  template <Field F>
  [[nodiscard]] Polynomials<DynamicRing<F>> in(const DynamicRing<F>& ring, const Run& run,
                                               const GroupSums<DynamicRing<F>>& sums = {}) const {
    if (text_) return text_->in(ring, run, sums);
    Polynomials<DynamicRing<F>> list;
    for (const Value& f : objects_) {
      const auto* own = f.get<Polynomial<DynamicRing<F>>>();
      if (own == nullptr && f.get<Polynomial<DynamicRing<Rationals>>>() == nullptr)
        throw InputError{"a polynomial is over another field than " + field_name(ring.field())};
      if (own == nullptr) {  // its digits mean the same in every field
        list.push_back(parse_polynomial(ring, f.text(), run));
        continue;
      }
      std::vector<std::size_t> positions;
      for (const std::string& name : own->ring().names())
        positions.push_back(static_cast<std::size_t>(
            std::find(ring.names().begin(), ring.names().end(), name) - ring.names().begin()));
      list.push_back(change_ring(ring, *own, positions, run));
    }
    return list;
  }

 private:
  std::optional<PolynomialText> text_;
  std::vector<Value> objects_;
  std::vector<std::string> names_;
  std::optional<AnyField> field_;
};

/// What the inputs ask of the default field.
struct FieldNeeds {
  void add(const std::vector<Constant>& more) {
    constants.insert(constants.end(), more.begin(), more.end());
  }

  void add(const GivenPolynomials& given, const std::vector<std::string>& variables) {
    add(given.constants(variables));
    if (!stated) stated = given.field();
  }

  std::vector<Constant> constants;
  std::optional<AnyField> stated;
};

/// --field, or else the one that the inputs state, or the smallest that holds the constants.
inline AnyField chosen_field(const Call& call, const FieldNeeds& needs) {
  if (call.has("field")) return read_option(call, "field", parse_field);
  return needs.stated ? *needs.stated : smallest_field(needs.constants);
}

inline MatrixOrder chosen_order(const Call& call) {
  if (call.text("order").value_or("-").find_first_not_of("0123456789") == std::string::npos)
    throw UsageError{"--order is that of the monomials, such as lex; --max-degree caps the degree"};
  return call.has("order") ? read_option(call, "order", parse_order) : MatrixOrder{};
}

inline std::optional<std::vector<std::string>> chosen_variables(const Call& call) {
  if (!call.has("vars")) return {};
  return read_option(call, "vars", parse_variables);
}

}  // namespace invar::detail::jobs
