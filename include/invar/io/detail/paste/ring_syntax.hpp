#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/io/detail/paste/stated_field.hpp>
#include <invar/poly/ring.hpp>

// The declaration of a polynomial ring, in the words of any system.
namespace invar::detail {

struct StatedRing {
  StatedField field;
  std::vector<std::string> variables = {};
  std::string order = {};  ///< As --order takes it; empty if it is not stated.
};

class RingReader {
 public:
  explicit RingReader(Lexer& in) : in_{in} {}

  static bool at_constructor(const Lexer& in) {
    return in.at_word_of(" polynomialring polynomial_ring graded_polynomial_ring ") &&
           in.ahead().at('(');
  }

  /// As --order takes it, or empty.
  static std::string order_name(const std::string& word) {
    const std::string lower = lower_case(word);
    return word == "Dp" || word == "Wp" || among(" glex grlex deglex degreelexicographic ", lower)
               ? "grlex"
           : among(" dp wp grevlex degrevlex degreereverselexicographic ", lower) ? "grevlex"
           : among(" lp lex lexicographic ", lower)                               ? "lex"
                                                                                  : "";
  }

  /// PolynomialRing(K, ...). `names` are those on the left of the assignment.
  StatedRing read_constructor(const std::vector<std::string>& names) {
    const std::size_t offset = in_.next().offset;
    in_.expect('(');
    if (!FieldReader::at_field(in_)) in_.unexpected("a field");
    ring_.field = FieldReader{in_}.read();
    std::optional<std::size_t> count;
    while (in_.accept(',')) {
      if (in_.at_digits())
        count = in_.natural("the number of variables", limits::variables);
      else if (!read_order_argument())
        read_names();
    }
    in_.expect(')');
    std::vector<std::string>& own = ring_.variables;
    if (!names.empty() && names.size() == count.value_or(own.empty() ? names.size() : own.size()))
      own = names;
    if (count && own.size() <= 1 && own.size() != *count) {  // Sage counts from 0
      const bool sage = !own.empty() && names.empty();
      const std::string stem = !own.empty() ? own[0] : names.size() == 1 ? names[0] : "x";
      own.clear();
      for (std::size_t i = 0; i < *count; ++i)
        own.push_back(stem + std::to_string(sage ? i : i + 1));
    }
    if (own.empty() || own.size() != count.value_or(own.size()) ||
        (names.size() > 1 && own != names))
      in_.fail(offset, "the ring needs one name for each variable");
    return std::move(ring_);
  }

  /// The [x, y] after a field.
  StatedRing read_bracket(const StatedField& field, const std::vector<std::string>& names) {
    ring_.field = field;
    in_.expect('[');
    if (!in_.at(']')) ring_.variables = NameListReader{in_}.read(true);
    if (ring_.variables.empty() || ring_.variables.size() == names.size()) ring_.variables = names;
    const std::string n = std::to_string(ring_.variables.size());
    while (in_.accept(',')) {
      if (in_.accept_phrase("degrees a { " + n + " : 1 }") || in_.accept_phrase("heft a { 1 }"))
        continue;
      if (!in_.accept_phrase("monomialorder a")) in_.fail("this option of the ring cannot be read");
      const bool list = in_.accept('{');
      for (; list && in_.accept_phrase("weights a"); in_.expect(','))
        add_row(in_.accept_phrase("tolist ( " + n + " : 1 )")
                    ? std::vector<std::int64_t>(ring_.variables.size(), 1)
                    : read_weights('{'),
                0);
      add_named_block();
      if (list) in_.expect('}');
    }
    in_.expect(']');
    return std::move(ring_);
  }

  /// Singular's "0, (x, y), dp". One parameter may still get a minimal polynomial.
  StatedRing read_singular() {
    if (Lexer rest = in_; FieldReader::at_field(in_) && !rest.accept_phrase("integer ,")) {
      ring_.field = FieldReader{in_}.read();
      if (in_.at('[')) return read_bracket(ring_.field, {});
    } else {
      const bool listed = in_.accept('(');
      if (!in_.accept_phrase("0")) ring_.field = FieldReader{in_}.read_size(false);
      if (listed && in_.accept(',')) ring_.field.parameters = NameListReader{in_}.read(true);
      if (listed) in_.expect(')');
      if (StatedField& k = ring_.field; k.degree > 1) {
        if (k.parameters.size() != 1) in_.fail("this field needs one name, as in (9, a)");
        k.symbol = std::exchange(k.parameters, {})[0];
      }
    }
    in_.expect(',');
    ring_.variables = NameListReader{in_}.read(false);
    in_.expect(',');
    const std::size_t offset = in_.peek().offset;
    const bool list = in_.accept('(');
    do read_singular_block();
    while (list && in_.accept(','));
    if (list) in_.expect(')');
    if (ordered_ != ring_.variables.size())
      in_.fail(offset, "the order must cover each variable once");
    return std::move(ring_);
  }

 private:
  /// Also OSCAR's :x => 1:3.
  void read_names() {
    in_.accept_phrase("names =");
    const std::vector<std::string> more = NameListReader{in_}.read(false);
    if (more.size() == 1 && in_.accept_phrase("a 1 :")) {
      for (std::string& name :
           numbered_names(more[0], in_.natural("the number of variables", limits::variables)))
        ring_.variables.push_back(std::move(name));
    } else {
      ring_.variables.insert(ring_.variables.end(), more.begin(), more.end());
    }
  }

  /// order='lex', or Magma's "lex", which is a word after the number of variables.
  bool read_order_argument() {
    const bool keyword = in_.accept_phrase("order =") || in_.accept_phrase("internal_ordering =");
    Lexer word = in_;
    if (word.at_any("\"':")) word.next();
    if (!keyword &&
        (word.peek().text.size() < 3 ||
         (order_name(word.peek().text).empty() && !word.at_word_of(" elim weight grevlexw univ "))))
      return false;
    ring_.order = order_name(word.peek().text);
    if (ring_.order.empty()) word.fail("this order cannot be read: leave it out, and give --order");
    in_ = word.ahead();
    in_.accept('"') || in_.accept('\'');
    return true;
  }

  std::vector<std::int64_t> read_weights(char open) {
    std::vector<std::int64_t> weights;
    in_.expect(open);
    do weights.push_back(in_.integer("a weight", std::uint64_t{1} << 31));
    while (in_.accept(','));
    in_.expect(closing(open));
    return weights;
  }

  void add_row(const std::vector<std::int64_t>& weights, std::size_t first) {
    if (first + weights.size() > ring_.variables.size()) in_.fail("there are too many weights");
    if (ring_.variables.size() > limits::matrix_size) in_.fail("too many variables for this order");
    ring_.order += '[';
    for (std::size_t i = 0; i < ring_.variables.size(); ++i)
      ring_.order +=
          std::to_string(i >= first && i - first < weights.size() ? weights[i - first] : 0) + ' ';
    ring_.order += ']';
  }

  void add_block(const std::string& name, const std::vector<std::int64_t>& weights, bool weighted) {
    const std::size_t first = std::exchange(ordered_, ordered_ + weights.size());
    const bool whole = weights.size() == ring_.variables.size();
    if (whole && ring_.order.empty() && !weighted) {
      ring_.order = name;
      return;
    }
    if (name != "lex") add_row(weights, first);
    for (std::size_t i = 0; i < weights.size(); ++i)
      add_row({name == "grevlex" ? -1 : 1}, name == "grevlex" ? ordered_ - 1 - i : first + i);
  }

  void add_named_block() {
    const Token word = in_.next();
    const std::string name = order_name(word.text);
    if (name.empty())
      in_.fail(word.offset, "this order cannot be read: leave it out, and give --order");
    if (lower_case(word.text) == "wp") return add_block(name, read_weights('('), true);
    std::size_t size = ring_.variables.size() - std::min(ordered_, ring_.variables.size());
    if (in_.accept('(')) {
      size = in_.natural("the size of a block", ring_.variables.size());
      in_.expect(')');
    }
    add_block(name, std::vector<std::int64_t>(size, 1), false);
  }

  void read_singular_block() {
    if (in_.accept_word("c")) return;  // it orders the components of modules
    if (in_.accept_word("a")) return add_row(read_weights('('), ordered_);
    add_named_block();
  }

  Lexer& in_;
  StatedRing ring_;
  std::size_t ordered_ = 0;  ///< The variables that blocks have covered.
};

}  // namespace invar::detail
