#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/io/constants.hpp>
#include <invar/io/expression.hpp>
#include <invar/poly/polynomial.hpp>

namespace invar::detail {

/// The element that a name stands for in the field: its generator, or what its own
/// `std::optional<value_type> constant(const std::string&)` says.
template <Field F>
std::optional<Element<F>> named_element(const F& k, const std::string& name) {
  if constexpr (requires { k.constant(name); }) return k.constant(name);
  if constexpr (std::same_as<F, NumberField>)
    if (!k.names().empty()) return {};
  if constexpr (requires { k.symbol(); })
    if (name == k.symbol()) return k.generator();
  return {};
}

/// Turns formulas into polynomials, within a budget that grows with the length of the text.
template <Ring R>
class Evaluator {
 public:
  Evaluator(const Formulas& formulas, R ring)
      : formulas_{formulas},
        ring_{std::move(ring)},
        budget_{static_cast<double>(limits::expansion + 20 * formulas.source().text().size())} {
    for (std::size_t i = 0; i < ring_.variable_count(); ++i) variables_[ring_.names()[i]] = i;
  }

  Polynomial<R> polynomial(Formulas::Id id) {
    const Node& node = formulas_[id];
    try {
      return value(node);
    } catch (const ParseError&) {
      throw;
    } catch (const InputError& error) {
      formulas_.fail(node, error.what());
    }
  }

  /// @pre The ring has no variables.
  Coefficient<R> element(Formulas::Id id) {
    const Polynomial<R> f = polynomial(id);
    return f.is_zero() ? Coefficient<R>{} : f.leading_coefficient();
  }

 private:
  Polynomial<R> value(const Node& node) {
    const FieldOf<R>& k = ring_.field();
    if (node.kind == Node::number)
      return ring_.constant(from_rational(k, literal_value(formulas_, node)));
    if (node.kind == Node::name) return named(node);
    if (const std::optional<Constant> c = constant_at(formulas_, node))
      return ring_.constant(cached(*c));
    if (node.kind == Node::power) return raised(node);
    typename Polynomial<R>::Terms terms;
    Polynomial<R> product = ring_.one();
    for (Formulas::Id id = node.first; id != 0; id = formulas_[id].next) {
      const Node& operand = formulas_[id];
      Polynomial<R> f = polynomial(id);
      if (operand.inverted) f = node.kind == Node::sum ? -f : reciprocal(f, operand);
      if (node.kind == Node::product) {
        product = times(product, f, node);
      } else {
        spend(static_cast<double>(f.size()), node);
        terms.insert(terms.end(), f.terms().begin(), f.terms().end());
      }
    }
    return node.kind == Node::product ? product : Polynomial<R>{ring_, std::move(terms)};
  }

  Polynomial<R> named(const Node& node) {
    const std::string& name = formulas_.word(node);
    if (const auto at = variables_.find(name); at != variables_.end())
      return ring_.variable(at->second);
    if (const auto element = named_element(ring_.field(), name)) return ring_.constant(*element);
    if (is_imaginary_unit(name)) return ring_.constant(cached({Constant::Kind::sqrt, -1}));
    if (is_pi(name)) formulas_.fail(node, "pi can stand only inside cos, sin and exp");
    if (variables_.empty())
      formulas_.fail(node, name + " is no number of the field " + field_name(ring_.field()));
    const std::vector<std::string>& all = ring_.names();
    formulas_.fail(
        node, name + " is not among the variables " +
                  (all.size() > 8 ? all[0] + ", ..., " + all.back() : join(all, ", ")) +
                  (name.size() > 1 && variables_.contains(name.substr(0, 1)) ? "; a product needs *"
                                                                             : ""));
  }

  Coefficient<R> cached(const Constant& c) {
    const auto key = std::pair{c.kind, c.argument};
    if (!constants_.contains(key)) constants_.emplace(key, constant_value(ring_.field(), c));
    return constants_.at(key);
  }

  Polynomial<R> reciprocal(const Polynomial<R>& f, const Node& node) const {
    if (f.is_zero())
      formulas_.fail(node, ring_.field().characteristic() == 0
                               ? "division by zero"
                               : "division by zero in " + field_name(ring_.field()));
    if (!f.is_constant()) formulas_.fail(node, "a polynomial cannot divide by a variable");
    return ring_.constant(ring_.field().inv(f.leading_coefficient()));
  }

  Polynomial<R> raised(const Node& node) {
    const Node& exponent = formulas_[formulas_[node.first].next];
    const Integer e = numerator(rational_value(formulas_, exponent, "an exponent"));
    if (abs(e) > limits::degree)
      formulas_.fail(exponent,
                     "the exponent exceeds the limit of " + std::to_string(limits::degree));
    Polynomial<R> base = polynomial(node.first);
    if (e < 0) base = reciprocal(base, node);
    const auto count = abs(e).convert_to<std::uint64_t>();
    if (base.size() == 1 && base.leading_coefficient() == ring_.field().from_int(1))
      return pow(base, count);
    Polynomial<R> result = ring_.one();
    if (base.size() > 1) {
      if (ring_.field().characteristic() == 0)
        afford(static_cast<double>(count) * static_cast<double>(count), node);
      for (std::uint64_t i = 0; i < count; ++i) result = times(result, base, node);
      return result;
    }
    for (std::uint64_t rest = count; rest != 0; rest /= 2) {
      if (rest % 2 != 0) result = times(result, base, node);
      if (rest > 1) base = times(base, base, node);
    }
    return result;
  }

  /// About how many bits the largest coefficient has.
  static std::size_t bits(const Polynomial<R>& f) {
    std::size_t most = 0;
    for (const Term<R>& term : f.terms()) {
      std::size_t size = 0;
      if constexpr (std::same_as<FieldOf<R>, Rationals>)
        size = bit_length(term.coefficient);
      else if constexpr (std::same_as<FieldOf<R>, NumberField>)
        for (const Rational& c : term.coefficient) size += bit_length(c) + 64;
      else if constexpr (!FiniteField<FieldOf<R>>)
        size = 64 * f.field().to_string(term.coefficient).size();
      most = std::max(most, size);
    }
    return most;
  }

  Polynomial<R> times(const Polynomial<R>& f, const Polynomial<R>& g, const Node& node) {
    const std::size_t size = bits(f) + bits(g);
    if (size > limits::number_bits) fail_too_large(formulas_, node);
    spend(static_cast<double>(f.size() * g.size()) * (1 + static_cast<double>(size) / 512), node);
    return f * g;
  }

  void afford(double terms, const Node& node) const {
    if (terms > budget_)
      formulas_.fail(node, "expanding this takes more than the limit of " +
                               std::to_string(limits::expansion) + " products of terms");
  }
  void spend(double terms, const Node& node) {
    if (terms >= 2) terms *= 1 + static_cast<double>(ring_.variable_count()) / 32;
    afford(terms, node);
    budget_ -= terms;
  }

  const Formulas& formulas_;
  R ring_;
  double budget_;
  std::map<std::string, std::size_t> variables_;
  std::map<std::pair<Constant::Kind, Rational>, Coefficient<R>> constants_;
};

}  // namespace invar::detail
