#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include <invar/io/detail/paste/stated_field.hpp>
#include <invar/io/detail/read/evaluate.hpp>

// From the text of a field to the field, and whether another agrees with it.
namespace invar::detail {

/// Reads "[a]/(f)", and returns make(coefficients of f, "a").
template <Field Base, class Make>
AnyField read_extension(Formulas& formulas, Lexer& in, const Base& base, const Make& make) {
  in.expect('[');
  const std::string symbol = Formulas::read_name(in);
  in.expect(']');
  in.expect('/');
  const bool angled = in.accept('<');
  const Formulas::Id id = formulas.read(in);
  if (angled) in.expect('>');
  in.expect_end();
  const auto f =
      Evaluator{formulas, DynamicRing<Base>{std::vector{symbol}, base}, Run{}}.polynomial(id);
  check_limit("the degree of the field", f.degree(), limits::field_degree);
  std::vector<Element<Base>> coefficients(f.degree() + 1);
  for (const auto& term : f.terms()) coefficients[term.monomial[0]] = term.coefficient;
  return make(coefficients, symbol);
}

inline bool accept_rationals(Lexer& in) { return in.accept_word("q") || in.accept_word("qq"); }
inline bool accept_finite_field(Lexer& in) { return in.accept_word("gf") || in.accept_word("f"); }

inline AnyField read_finite_field(Formulas& formulas, Lexer& in) {
  in.expect('(');
  const std::size_t offset = in.peek().offset;
  const Rational size =
      rational_value(formulas, formulas[formulas.read(in)], "the size of a field");
  in.expect(')');
  std::pair<std::uint64_t, std::size_t> power;
  try {
    power = prime_power(size);
  } catch (const InputError& error) {
    in.fail(offset, error.what());
  }
  const PrimeField<> base{power.first};
  const std::size_t degree = power.second;
  if (degree == 1 && in.at('['))
    return read_extension(formulas, in, base, [&](const auto& f, const std::string& symbol) {
      return GaloisField{base, f, symbol};
    });
  in.expect_end();
  if (degree == 1) return base;
  return GaloisField{base.characteristic(), degree};
}

inline AnyField read_field(std::string_view text) {
  Formulas formulas{text};
  Lexer in{formulas.source()};
  if (accept_finite_field(in)) return read_finite_field(formulas, in);
  if (!accept_rationals(in)) in.unexpected("a field, such as Q, GF(7), Q(i) or Q[a]/(a^2-2)");
  if (in.at('['))
    return read_extension(formulas, in, Rationals{}, [](const auto& f, const std::string& symbol) {
      return NumberField{f, symbol};
    });
  if (in.accept('(')) {
    do formulas.read(in);
    while (in.accept(','));
    in.expect(')');
  }
  in.expect_end();
  for (const Node& node : formulas.nodes())
    if (node.kind == Node::name && !is_pi(formulas.word(node)) &&
        !named_constant(formulas, formulas.word(node)))
      formulas.fail(
          node,
          "this job takes no field with parameters; expected i, sqrt(n), zeta(n) or cos(2*pi/n)");
  return smallest_field(constants_of(formulas, {}));
}

/// A field in another system's words, in ours. Any other text stays.
inline std::string plain_field_text(std::string_view text) {
  const Source source{text};
  Lexer in{source};
  const std::string word = lower_case(in.peek().text);
  if (const std::size_t digit = word.find_first_of("0123456789");
      digit < word.size() && among(" f gf ff ", word.substr(0, digit)) && in.ahead().at_end())
    return "GF(" + word.substr(digit) + ")";
  const bool ours = (word == "qq" && !in.ahead().at('/')) ||
                    (word == "gf" && in.ahead().at('(') && text.find(',') >= text.find(')'));
  if (ours || (!FieldReader::at_field(in) && !(word == "z" && in.ahead().at('/'))))
    return std::string{text};
  const StatedField field = FieldReader{in}.read();
  in.expect_end();
  if (field.integers) in.fail(0, "the integers are no field");
  return field.text();
}

/// The field that a text states, unless that is Q with some numbers, which constants() lists.
/// @throws ParseError if the text has a field that it does not give.
inline std::optional<AnyField> stated_field(const Formulas& formulas, const Declared& declared) {
  if (!declared.field && declared.unknown_field &&
      std::none_of(formulas.nodes().begin(), formulas.nodes().end(),
                   [](const Node& node) { return node.kind == Node::primitive; }))
    formulas.source().fail(declared.unknown_field->first, declared.unknown_field->second);
  if (!declared.field) return {};
  const StatedField& k = *declared.field;
  if (k.degree > 1)
    return conway_field(k.characteristic, k.degree, k.symbol.empty() ? "a" : k.symbol);
  if (k.characteristic == 0 && k.modulus.empty() && k.parameters.empty()) return {};
  if (!k.parameters.empty())
    throw InputError{"this job takes no field with parameters, as " + k.text()};
  return read_field(k.text());
}

/// The irrational numbers of a text, and those of the field that it states.
inline std::vector<Constant> stated_constants(const Formulas& formulas, const Declared& declared,
                                              const std::vector<std::string>& variables) {
  std::vector<std::string> names = variables;
  std::vector<Constant> constants;
  if (const std::optional<StatedField>& k = declared.field) {
    names.insert(names.end(), k->parameters.begin(), k->parameters.end());
    if (!k->modulus.empty()) names.push_back(k->symbol);
    Formulas numbers{k->number};
    for (Lexer in{numbers.source()}; !in.at_end(); in.accept(',')) numbers.read(in);
    constants = constants_of(numbers, {});
  }
  for (Constant& c :
       constants_of(formulas, names, !declared.field || declared.field->characteristic == 0))
    constants.push_back(std::move(c));
  return constants;
}

/// A field of characteristic 0 may be larger than the stated one, and parameters may be added.
template <Field F>
bool agrees(const StatedField& stated, const F& k) {
  if (stated.characteristic != k.characteristic()) return false;
  if constexpr (requires { k.parameters(); }) {
    return stated.is_prime() || stated.parameters == k.parameters();
  } else {
    if (!stated.parameters.empty()) return false;
    if (!stated.modulus.empty()) {
      const AnyField own = read_field(stated.text());
      if constexpr (requires { k.symbol(); } && std::is_constructible_v<AnyField, F>)
        return std::holds_alternative<F>(own) && std::get<F>(own) == k &&
               k.symbol() == stated.symbol;
      return false;
    }
    if constexpr (FiniteField<F>)
      return field_size(k) ==
             pow(Integer{stated.characteristic}, static_cast<unsigned>(stated.degree));
    try {
      for (const Constant& c : stated_constants(Formulas{""}, {.field = stated}, {}))
        static_cast<void>(constant_value(k, c));
    } catch (const InputError&) {
      return false;
    }
    return true;
  }
}

/// @throws InputError if the text states another field.
template <Field F>
void check_stated_field(const Declared& declared, const F& k) {
  if (!declared.field || agrees(*declared.field, k)) return;
  const std::string text = declared.field->text();
  throw InputError{"the text states the field " + text.substr(text[0] == 'Q' ? 1 : 0) +
                   ", of characteristic " + std::to_string(declared.field->characteristic) +
                   ", but --field or the ring has " + field_name(k)};
}

}  // namespace invar::detail
