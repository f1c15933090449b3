#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/io/detail/paste/ring_syntax.hpp>

// A script, cut into its statements.
namespace invar::detail {

enum class Subject { group, ideal };

/// The lower-case names of the calls that make a group from its generators.
inline constexpr std::string_view group_constructors =
    " group permutationgroup permutation_group groupwithgenerators groupbygenerators sub subgroup"
    " matrixgroup matrix_group finiteaction invariantring invariant_ring group_reynolds ";

inline constexpr std::string_view ideal_constructors =
    " ideal monomialideal groebnerbasis groebner groebner_basis ";

/// Whether a statement makes the subject: its first word, after parentheses and a ring, says so.
inline bool at_constructor(Lexer in, Subject subject) {
  for (std::size_t depth = 0; depth < limits::nesting && in.accept('(');) ++depth;
  if (in.peek().kind == Token::name && in.ahead().at('.')) in = in.ahead().ahead();
  if (subject == Subject::ideal)
    return in.at_word_of(ideal_constructors) &&
           (in.ahead().at_any("([{<") || in.ahead().at_word_of(" map matrix "));
  return in.at_word_of(group_constructors) && in.ahead().at_any("([{<");
}

inline bool at_symbols(Lexer in) {
  Formulas::skip_module(in);
  return in.at_word_of(" symbols symbol var indeterminate ") && in.ahead().at('(');
}

/// Whether a field, a ring or some symbols follow.
inline bool at_declaration(const Lexer& in) {
  return FieldReader::at_field(in) || RingReader::at_constructor(in) || at_symbols(in);
}

struct Statement {
  enum Kind { bare, assignment, directive };
  Kind kind = bare;
  std::size_t begin = 0;
  std::size_t value = 0;  ///< Where the part after the = starts.
  std::size_t end = 0;    ///< Before the semicolon.
  std::string type = {};  ///< As in Singular's "ideal I =".
  std::string name = {};
  std::vector<std::string> more_names = {};  ///< As in K<w> := or R, (x, y) =.
  bool plain_sign = false;                   ///< It has = and no type, so it could be an equation.
};

class StatementReader {
 public:
  explicit StatementReader(const Lexer& in) : in_{in} {}

  /// Bare statements that follow each other are one, unless one of them starts with a word.
  std::vector<Statement> read() {
    std::vector<Statement> list;
    while (!in_.at_end()) {
      if (in_.at_any(";,") || (in_.at('.') && in_.ahead().at_end())) {
        in_.next();
        continue;
      }
      const bool word = in_.peek().kind == Token::name;
      Statement statement = read_head(in_, true);
      statement.value = in_.peek().offset;
      skip_value(statement);
      if (statement.kind == Statement::bare && !word && joinable_)
        list.back().end = statement.end;
      else
        list.push_back(std::move(statement));
      joinable_ = list.back().kind == Statement::bare && !word;
    }
    return list;
  }

 private:
  static bool at_directive(const Lexer& in) {
    if (in.peek().kind != Token::name || in.peek().text.size() < 3) return false;
    const Lexer next = in.ahead();
    if (among(" using import from ", in.peek().text))
      return next.at_word_of(
          " oscar sympy numpy sage math linearalgebra abstractalgebra nemo hecke ");
    if (among(" LIB needsPackage loadPackage LoadPackage ", in.peek().text))
      return next.at_any("\"(");
    if (in.peek().text == "option") return next.at('(');
    if (in.peek().text == "short") return next.at('=') && next.ahead().ahead().at(';');
    return among(" quit exit QUIT restart ", in.peek().text) && (next.at(';') || next.at_end());
  }

  /// Takes the left side of an assignment, if one follows. Several names need a `whole` statement.
  static Statement read_head(Lexer& in, bool whole) {
    Statement head{.begin = in.peek().offset};
    if (at_directive(in)) head.kind = Statement::directive;
    if (head.kind != Statement::bare || (in.peek().kind != Token::name && !in.at_any("_(")))
      return head;
    Statement found = head;
    Lexer rest = in;
    if (rest.at_word_of(" ideal poly matrix intmat list number int def ring qring map ") &&
        rest.ahead().peek().kind == Token::name && rest.ahead().peek().line_breaks == 0)
      found.type = lower_case(rest.next().text);
    bool several = false;
    while (rest.peek().kind == Token::name || rest.at_any("_(),")) {
      const Token token = rest.next();
      several = several || (token.kind != Token::name && token.text != "_");
      if ((several && !whole) || rest.peek().line_breaks > 0 ||
          (token.kind == Token::name && (rest.peek().kind == Token::name || rest.at('('))))
        return head;
      if (token.kind == Token::name || token.text == "_") found.more_names.push_back(token.text);
    }
    if (found.more_names.empty()) return head;
    found.name = found.more_names[0];
    found.more_names.erase(found.more_names.begin());
    while (among(" matrix intmat ", found.type) && rest.at('[')) rest.skip_bracket();
    if (!several && (rest.accept_phrase(". <") || rest.accept('<')) &&
        !read_generators(rest, found.more_names))
      return head;
    const bool colon = rest.accept(':');
    if (!rest.at('=') || rest.peek().stop != rest.peek().offset + 1) return head;
    rest.next();
    if (several && found.type.empty() && !at_declaration(rest) && !rest.ahead().at_any(".[") &&
        !rest.at_word("gens"))
      return head;
    found.kind = Statement::assignment;
    found.plain_sign = !colon && found.type.empty() && found.more_names.empty();
    in = rest;
    return found;
  }

  /// The rest of <x, y> or <[x]>, if that is what follows.
  static bool read_generators(Lexer& in, std::vector<std::string>& names) {
    while (in.peek().kind == Token::name || in.at_any("[],"))
      if (const Token token = in.next(); token.kind == Token::name) names.push_back(token.text);
    return in.accept('>');
  }

  [[nodiscard]] bool at_head(bool whole) const {
    Lexer rest = in_;
    return read_head(rest, whole).kind != Statement::bare;
  }

  /// Systems that write := or a type end a statement with a semicolon, and the others with a line.
  void skip_value(Statement& statement) {
    const bool waits = statement.kind == Statement::assignment && !statement.plain_sign;
    std::optional<Lexer> line_end;
    bool open = true;
    bool comma = false;
    statement.end = statement.value;
    for (int depth = 0; !in_.at_end(); in_.next()) {
      if (depth <= 0 && in_.at(';')) return;
      const bool fresh_line = in_.peek().line_breaks > 0;
      if (depth <= 0 && (comma || (fresh_line && !open)) && at_head(fresh_line)) break;
      if (depth <= 0 && fresh_line && !open && !in_.at_any("+*/^=,)") && !line_end) {
        if (!waits) return;
        line_end = in_;
      }
      depth += in_.depth_change();
      comma = in_.at(',');
      open = in_.at_any("+-*/^=,a") && statement.kind != Statement::directive;
      if (!comma || depth > 0) statement.end = in_.peek().stop;
    }
    if (!line_end) return;
    in_ = *line_end;
    statement.end = in_.taken_stop();
  }

  Lexer in_;
  bool joinable_ = false;
};

}  // namespace invar::detail
