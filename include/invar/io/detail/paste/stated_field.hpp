#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include <invar/core/detail/text.hpp>
#include <invar/group/crystal/operation.hpp>
#include <invar/io/detail/paste/name_list.hpp>
#include <invar/io/detail/read/formula_constants.hpp>

// A field as a text states it, in the words of any system.
namespace invar::detail {

struct StatedField {
  std::uint64_t characteristic = 0;
  std::size_t degree = 1;    ///< Of a finite field that is given by its size.
  bool integers = false;     ///< It is the integers, which map into every field.
  std::string number = {};   ///< What generates a cyclotomic or quadratic field, as zeta(12).
  std::string symbol = {};   ///< The name of the generator.
  std::string modulus = {};  ///< Its minimal polynomial, if the field is given so.
  std::vector<std::string> parameters = {};

  friend bool operator==(const StatedField&, const StatedField&) = default;

  [[nodiscard]] bool is_prime() const {
    return degree == 1 && number.empty() && modulus.empty() && parameters.empty();
  }

  /// As --field takes it.
  [[nodiscard]] std::string text() const {
    if (integers) return "ZZ";
    const std::string base =
        characteristic == 0
            ? "QQ"
            : "GF(" + pow(Integer{characteristic}, static_cast<unsigned>(degree)).str() + ")";
    if (!modulus.empty()) return base + "[" + symbol + "]/(" + modulus + ")";
    return is_prime() || degree > 1 ? base : base + "(" + number + join(parameters, ", ") + ")";
  }

  /// The generator as a formula, or nothing if it has none.
  [[nodiscard]] std::string generator() const {
    if (!modulus.empty()) return symbol;
    if (degree > 1) return "Z" + text().substr(2);
    return parameters.size() == 1 ? parameters[0] : number;
  }
};

/// What a text says besides its group or its polynomials.
struct Declared {
  std::optional<StatedField> field = {};
  /// Where the text shows that it has a field, but not which; and the message for that.
  std::optional<std::pair<std::size_t, std::string>> unknown_field = {};
  std::vector<std::string> variables = {};
  bool symbols = false;    ///< The variables are only names, of which those that occur count.
  std::string order = {};  ///< As --order takes it.
  std::vector<std::string> notes = {};
  std::optional<double> snapped =
      {};  ///< If set, decimals are snapped, and this gets the largest change.
  std::vector<WaveVector> wave_vectors = {};  ///< For a space group, which takes them away.
};

/// Notes one more statement of the field, which may extend the prime field of an earlier one.
inline void state_field(std::optional<StatedField>& known, const StatedField& fresh,
                        const Source& source, std::size_t offset) {
  if (fresh.integers || (known && known->text() == fresh.text())) return;
  if (known &&
      (known->characteristic != fresh.characteristic || (!known->is_prime() && !fresh.is_prime())))
    source.fail(offset, "the text states two fields, " + known->text() + " and " + fresh.text());
  if (!known || known->is_prime()) known = fresh;
}

class FieldReader {
 public:
  /// `base` is the field of the coefficients of a minimal polynomial, where the call leaves it out.
  explicit FieldReader(Lexer& in, const StatedField* base = nullptr) : in_{in}, base_{base} {}

  static bool at_field(Lexer in) {
    for (int depth = 0; depth < 4 && in.accept('(');) ++depth;
    if (in.peek().kind != Token::name || in.peek().text.size() < 2) return false;
    const std::string word = lower_case(in.peek().text);
    if (among(" cf zmod frac ext algebraicextension ", word)) return in.ahead().at_any("(<");
    if (among(" rational finite cyclotomic ", word)) return in.ahead().at_word("field");
    if (word == "integer") return in.ahead().at_word("ring");
    if (word == "gf") return in.ahead().at('(') || in.ahead().at_digits();
    return in.peek().text == "QQ" || in.peek().text == "ZZ" ||
           among(
               " rationals rationalfield rational_field integers integerring integermodring"
               " zmodnz zmodpz residueclassring finitefield finite_field galoisfield"
               " cyclotomicfield cyclotomic_field quadraticfield quadratic_field numberfield"
               " number_field tofield functionfield rationalfunctionfield"
               " rational_function_field abelian_closure universalcyclotomicfield ",
               word);
  }

  /// `names` are those that the text gives to the generators, as in K<w> := GF(9).
  /// @pre at_field, or the word is Z or Q.
  StatedField read(const std::vector<std::string>& names = {}) {
    const Lexer::Nested nested{in_};
    StatedField k;
    if (in_.accept('(')) {
      k = read(names);
      in_.expect(')');
    } else if (in_.ahead().at_word_of(" field ring ")) {
      k = read_prose();
    } else {
      k = read_call(lower_case(in_.next().text), names);
    }
    read_extension(k);
    if (k.degree > 1 && k.symbol.empty() && names.size() == 1) k.symbol = names[0];
    return k;
  }

  /// A power of a prime; the integers modulo a number are a field only if it is a prime.
  StatedField read_size(bool prime) {
    const std::size_t offset = in_.peek().offset;
    do {
      if (in_.at('('))
        in_.skip_bracket();
      else
        in_.natural("the size of a field", UINT64_MAX / 2);
    } while (in_.at_any("^*+-") && in_.peek().line_breaks == 0 && in_.next().kind == Token::symbol);
    const std::string_view words = in_.taken_since(offset);
    StatedField k;
    std::string size;
    try {
      Formulas formulas{words};
      Lexer own{formulas.source()};
      const Rational q = rational_value(formulas, formulas[formulas.read(own)], "it");
      own.expect_end();
      size = q.str();
      std::tie(k.characteristic, k.degree) = prime_power(q);
    } catch (const ParseError&) {
      in_.fail(offset, "expected the size of a field");
    } catch (const InputError& error) {
      if (!prime) in_.fail(offset, error.what());
    }
    if (prime && (k.characteristic == 0 || k.degree > 1))
      in_.fail(offset, "the integers modulo " + size + " are no field");
    return k;
  }

 private:
  /// The text up to the next comma or closing bracket.
  std::string_view read_argument() {
    const std::size_t offset = in_.peek().offset;
    if (in_.at_end() || in_.at_any(",;)]}>")) in_.unexpected("a formula");
    while (!in_.at_end() && !in_.at_any(",;)]}>"))
      if (in_.depth_change() > 0)
        in_.skip_bracket();
      else
        in_.next();
    return in_.taken_since(offset);
  }

  /// The names after a comma, if there is one, or else those that are given.
  std::vector<std::string> read_names(const std::vector<std::string>& given) {
    if (!in_.accept(',')) return given;
    in_.accept_phrase("name =") || in_.accept_phrase("names =") || in_.accept_phrase("variable a");
    const std::vector<std::string> own = NameListReader{in_}.read(false);
    return given.size() == own.size() ? given : own;
  }

  /// The polynomial may be in any one letter, for which the generator's name is put.
  void set_modulus(StatedField& k, std::string_view polynomial, std::size_t offset,
                   const std::vector<std::string>& names) const {
    if (!k.is_prime() || names.size() > 1)
      in_.fail(offset, "only Q and GF(p) can be extended, and by one element");
    const Source source{polynomial};
    std::string letter;
    for (Lexer own{source}; !own.at_end();) {
      const Token token = own.next();
      if (token.kind == Token::name && letter.empty()) letter = token.text;
      if (k.symbol.empty() && !letter.empty()) k.symbol = names.empty() ? letter : names[0];
      k.modulus += token.after_space ? " " : "";
      k.modulus += token.text == letter ? k.symbol : own.taken_since(token.offset);
    }
    if (letter.empty()) in_.fail(offset, "expected a minimal polynomial");
    k.integers = false;
  }

  /// A field as Sage and Magma print it.
  StatedField read_prose() {
    StatedField k{.integers = in_.accept_phrase("integer ring")};
    if (k.integers || in_.accept_phrase("rational field")) return k;
    if (in_.accept_phrase("cyclotomic field of order")) {
      const std::uint64_t n = in_.natural("the order of a root of unity", limits::root_order);
      if (n != 0) in_.accept_phrase("and degree " + std::to_string(euler_phi(n)));
      return {.number = "zeta(" + std::to_string(n) + ")"};
    }
    if (!in_.accept_phrase("finite field")) in_.unexpected("a field");
    const std::string symbol = in_.accept_word("in") ? Formulas::read_name(in_) : "";
    if (!in_.accept_phrase("of size")) in_.unexpected("'of size'");
    k = read_size(false);
    k.symbol = symbol;
    return k;
  }

  StatedField read_base() {
    if (!at_field(in_)) in_.unexpected("a field");
    return read();
  }

  StatedField read_finite(const std::vector<std::string>& given) {
    const std::size_t offset = in_.peek().offset;
    if (!in_.accept('(')) return read_size(false);
    StatedField k;
    Lexer first = in_;
    while (first.at('(')) first.next();
    if (first.peek().kind == Token::name) {  // OSCAR's finite_field(f, "a")
      if (base_ == nullptr || first.ahead().at_any("),")) in_.unexpected("the size of a field");
      const std::string_view polynomial = read_argument();
      k = *base_;
      set_modulus(k, polynomial, offset, read_names(given));
      in_.expect(')');
      return k;
    }
    k = read_size(false);
    if (in_.at(',') && in_.ahead().at_digits()) {
      in_.next();
      k.degree *= in_.natural("the degree of a field", 256);
      if (k.degree == 0 ||
          pow(Integer{k.characteristic}, static_cast<unsigned>(k.degree)) > Integer{1} << 256)
        in_.fail(offset, "the size of a finite field is a power of a prime, up to 2^256");
    }
    std::vector<std::string> names = given;
    if (Lexer rest = in_; !rest.accept_phrase(", modulus =")) names = read_names(given);
    if (in_.accept_phrase(", modulus =")) {
      k.degree = 1;
      set_modulus(k, read_argument(), offset, names);
    } else if (k.degree > 1 && names.size() == 1) {
      k.symbol = names[0];
    }
    in_.expect(')');
    return k;
  }

  StatedField read_call(const std::string& word, const std::vector<std::string>& given) {
    const std::size_t offset = in_.peek().offset;
    StatedField k;
    if (among(" gf finitefield finite_field galoisfield ", word)) return read_finite(given);
    if (among(" q qq rationals rationalfield rational_field universalcyclotomicfield ", word)) {
      in_.accept_phrase("( )");
      return k;
    }
    if (among(" z zz integers integerring integermodring zmod zmodnz zmodpz residueclassring ",
              word)) {
      if (in_.accept('/')) {
        k = read_size(true);
        in_.accept_word("z") || in_.accept_word("zz");
      } else if (!in_.accept_phrase("( )") && in_.accept('(')) {
        k = read_size(true);
        in_.expect(')');
      }
      k.integers = k.characteristic == 0;
      return k;
    }
    const char close = word == "ext" ? '>' : ')';
    in_.expect(word == "ext" ? '<' : '(');
    if (word == "cf" || word.starts_with("cyclotomic")) {
      k.number = "zeta(" +
                 std::to_string(in_.natural("the order of a root of unity", limits::root_order)) +
                 ")";
    } else if (word.starts_with("quadratic")) {
      k.number = "sqrt(" + std::to_string(in_.integer("a radicand", std::uint64_t{1} << 48)) + ")";
    } else if (word.starts_with("number") || word == "ext" || word == "algebraicextension") {
      if (!word.starts_with("number")) {
        k = read_base();
        in_.expect(word == "ext" ? '|' : ',');
      }
      const std::string_view polynomial = read_argument();
      set_modulus(k, polynomial, offset, read_names(given));
    } else {
      k = read_base();
      if (word != "tofield" && word != "abelian_closure") read_parameters(k, word == "frac", given);
    }
    if (const auto names = k.number.empty() ? given : read_names(given);
        !k.number.empty() && names.size() == 1)
      k.symbol = names[0];
    in_.expect(close);
    return k;
  }

  void read_parameters(StatedField& k, bool bracketed, const std::vector<std::string>& given) {
    const std::size_t offset = in_.peek().offset;
    if (!k.is_prime()) in_.fail("parameters extend only Q and GF(p) for a prime p");
    k.integers = false;
    if (in_.at(',') && in_.ahead().at_digits()) {
      in_.next();
      if (in_.natural("the number of parameters", limits::variables) != given.size())
        in_.fail(offset, "each parameter needs a name, as in K<a, b> := FunctionField(Q, 2)");
    }
    k.parameters = bracketed ? NameListReader{in_}.read(false) : read_names(given);
    if (k.parameters.empty()) in_.fail(offset, "the parameters need names");
  }

  /// Reads "[a]/(f)", or a "(zeta(5))" or "(a, b)" as text() writes them, if that follows.
  void read_extension(StatedField& k) {
    const std::size_t offset = in_.peek().offset;
    if (in_.at('(') && !in_.peek().after_space && k.is_prime() && !k.integers) {
      Lexer rest = in_.ahead();
      if (!rest.ahead().at('(') &&
          (!is_imaginary_unit(rest.peek().text) ||
           (rest.ahead().at(',') && !rest.ahead().ahead().ahead().at('(')))) {
        k.parameters = NameListReader{in_}.read(false);
        return;
      }
      in_.next();
      k.number = read_argument();
      while (in_.accept(',')) k.number.append(", ").append(read_argument());
      return in_.expect(')');
    }
    Lexer rest = in_;
    if (!rest.accept('[') || rest.peek().kind != Token::name) return;
    const std::string symbol = rest.next().text;
    if (!rest.accept(']') || !rest.accept('/')) return;
    in_ = rest;
    in_.accept_word("ideal");
    in_.expect('(');
    set_modulus(k, read_argument(), offset, {symbol});
    in_.expect(')');
  }

  Lexer& in_;
  const StatedField* base_;
};

}  // namespace invar::detail
