#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/io/detail/paste/definitions.hpp>

// A short script of assignments, reduced to its last group or ideal and what it declares.
namespace invar::detail {

class ScriptReader {
 public:
  ScriptReader(const Source& source, Subject subject, Declared& declared)
      : source_{source}, subject_{subject}, declared_{declared}, definitions_{source} {}

  /// Nothing if the text needs no rewriting: it only lists things, perhaps with labels.
  std::optional<Draft> read(const Lexer& start) {
    statements_ = StatementReader{start}.read();
    const bool scripted =
        subject_ == Subject::group ||
        std::any_of(statements_.begin(), statements_.end(), [&](const Statement& s) {
          const Lexer in{source_, s.value};
          return s.kind == Statement::directive || s.type == "ring" || at_declaration(in) ||
                 at_constructor(in, subject_) ||
                 (s.kind == Statement::assignment && in.at_any("[{"));
        });
    steps_.resize(statements_.size());
    for (std::size_t i = 0; i < statements_.size(); ++i) {
      Statement& s = statements_[i];
      if (s.plain_sign && (!scripted || is_equation(s)))
        s = {Statement::bare, s.begin, s.begin, s.end};
      take(i);
    }
    if (subject_step_) return subject_text(*subject_step_);
    if (steps_.size() == 1 && steps_[0].role == Step::data) return std::move(steps_[0].value);
    if (!rewritten_) return {};
    return listed_text();
  }

 private:
  struct Step {
    enum Role { harmless, declaration, question, scalar, data, subject };
    Role role = harmless;
    Draft value = {};
    std::vector<std::size_t> uses = {};
    std::optional<StatedRing> declares = {};
    std::optional<StatedRing> current = {};  ///< What was declared last, at a subject.
    bool used = false;
  };

  [[nodiscard]] bool is_equation(const Statement& s) const {
    const Lexer in{source_, s.value};
    const auto has = [&](const std::vector<std::string>& names) {
      return std::count(names.begin(), names.end(), s.name) != 0;
    };
    return subject_ == Subject::ideal &&
           (has(symbols_) || (current_ && has(current_->variables))) && !at_declaration(in) &&
           !at_constructor(in, subject_) && !definitions_.names.contains(in.peek().text);
  }

  /// Whether it only asks about one defined group or ideal, or about a result. `same` tells if the
  /// answer generates the same one.
  [[nodiscard]] const Definition* asked_about(const Statement& s, bool& same) const {
    const Definition* about = nullptr;
    bool asks = false;
    same = true;
    for (Lexer in{source_, s.value}; in.peek().offset < s.end; in.next()) {
      const auto at = definitions_.names.find(in.peek().text);
      if (in.peek().kind == Token::name && at != definitions_.names.end() && about == nullptr) {
        about = &at->second;
      } else if (in.at_word_of(
                     " std slimgb groebner groebnerbasis groebner_basis gb gens generators"
                     " generatorsofgroup mingens trim interred ")) {
        asks = true;
      } else if (in.at_word_of(
                     " order size print display tostring dim dimension degree vdim"
                     " fundamentalinvariants fundamental_invariants primaryinvariants"
                     " primary_invariants secondaryinvariants secondary_invariants invariants"
                     " invariant_generators molienseries molien_series hilbertseries"
                     " hilbert_series invariant_generators time inject_variables use setring lex "
                     "deglex degrevlex ")) {
        asks = true;
        same = false;
      } else if (!in.at_any("().")) {
        return nullptr;
      }
    }
    return asks ? about : nullptr;
  }

  void take(std::size_t index) {
    const Statement& s = statements_[index];
    Step& step = steps_[index];
    rewritten_ = rewritten_ || s.kind == Statement::directive;
    if (s.kind == Statement::directive) return;
    if (among(" qring map ", s.type)) source_.fail(s.begin, "a " + s.type + " cannot be read");
    if (s.value >= s.end) source_.fail(s.value, "expected a value");
    if (Lexer in{source_, s.value}; in.at_word("weight_ordering")) return take_weights(index, in);
    bool same = false;
    if (const Definition* about = asked_about(s, same)) return take_question(index, *about, same);
    for (const std::string& name : s.more_names) definitions_.names.erase(name);
    const Lexer written{source_, s.value};
    const bool declaration = s.type == "ring" || at_symbols(written);
    std::vector<const Definition*> used;
    const bool sized = s.type == "matrix" || s.type == "intmat";
    if (declaration) definitions_.short_letters.clear();
    if (declaration && s.type != "ring") definitions_.names.erase(s.name);
    if (among(" ideal list ", s.type)) step.value.put(s.type == "list" ? "[" : "ideal(", s.begin);
    const bool whole = sized && s.more_names.empty() && !at_constructor(written, subject_);
    if (whole) step.value.copy(source_.text(), s.begin, s.value);
    step.value.append(definitions_.expanded(s.value, s.end, lists_generators(s), used));
    if (whole) step.value.put(";", s.end);
    if (among(" ideal list ", s.type)) step.value.put(s.type == "list" ? "]" : ")", s.end);
    for (const Definition* d : used) step.uses.push_back(d->statement);
    rewritten_ = rewritten_ || !used.empty() || !definitions_.short_letters.empty();
    const Source value{source_, step.value};
    Lexer in{value};
    if (declaration || (s.kind == Statement::assignment && declares(in)) ||
        (s.name == "minpoly" && current_)) {
      rewritten_ = true;
      step.role = Step::declaration;
      return declare(index, in);
    }
    step.role = role_of(s, in, used);
    if (!s.more_names.empty() && step.role != Step::subject)
      source_.fail(s.begin, "several names can be given only to a field, a ring or symbols");
    if (step.role == Step::subject) {
      step.current = current_;
      subject_step_ = index;
    }
    if (s.kind == Statement::assignment)
      definitions_.names[s.name] = {
          .kind = step.role == Step::scalar ? Definition::scalar : Definition::data,
          .value = step.value,
          .statement = index,
          .is_ideal = subject_ == Subject::ideal && at_constructor(in, subject_)};
  }

  /// OSCAR's weight_ordering([1, 2], degrevlex(R)).
  void take_weights(std::size_t index, Lexer& in) {
    std::string rows;
    while (in.accept_phrase("weight_ordering (") && in.at('[')) {
      const std::size_t offset = in.peek().offset;
      in.skip_bracket();
      rows += in.taken_since(offset);
      in.expect(',');
    }
    const auto ring =
        definitions_.names.find(in.accept_phrase("degrevlex (") ? in.next().text : "");
    while (in.accept(')')) continue;
    if (ring == definitions_.names.end() || ring->second.kind != Definition::ring ||
        in.peek().offset < statements_[index].end)
      source_.fail(statements_[index].value,
                   "this order cannot be read: leave it out, and give --order");
    steps_[ring->second.statement].declares.value().order = rows;
  }

  void take_question(std::size_t index, Definition about, bool same) {
    const Statement& s = statements_[index];
    rewritten_ = true;
    steps_[index] = {.role = Step::question, .uses = {about.statement}};
    if (steps_[about.statement].role == Step::subject) subject_step_ = about.statement;
    if (about.kind == Definition::ring && !same) current_ = about.over;
    if (s.kind != Statement::assignment) return;
    const std::string order = RingReader::order_name(Lexer{source_, s.value}.peek().text);
    if (std::optional<StatedRing>& ring = steps_[about.statement].declares; ring && !order.empty())
      ring->order = order;
    if (about.kind >= Definition::field && about.kind != Definition::unknown &&
        same) {  // x, y = R.gens()
      const std::vector<std::string> all = about.generators();
      if (s.more_names.size() + 1 != all.size())
        source_.fail(s.begin, "expected one name for each generator");
      for (std::size_t i = 0; i < all.size(); ++i)
        define_as(i == 0 ? s.name : s.more_names[i - 1], all[i], about.statement);
      return;
    }
    if (!same) about.kind = Definition::unknown;
    definitions_.names[s.name] = std::move(about);
  }

  /// Whether the value could be a list of generators, in which a name i is no number.
  [[nodiscard]] bool lists_generators(const Statement& s) const {
    Lexer in{source_, s.value};
    if (subject_ == Subject::ideal || at_constructor(in, subject_)) return true;
    for (; in.peek().offset < s.end; in.next())
      if (!in.at_any("[]{},") && !definitions_.names.contains(in.peek().text)) return false;
    return true;
  }

  /// A field or ring, but not OSCAR's matrix QQ[0 1; 1 0].
  static bool declares(Lexer in) {
    if (RingReader::at_constructor(in)) return true;
    if (!FieldReader::at_field(in)) return false;
    while (!in.at_end() && !in.at_any("[!;")) in.next();
    if (!in.at('[')) return in.at_end();
    const bool names = in.ahead().peek().kind == Token::name || in.ahead().at_any("]\"':");
    while (!in.at_end() && !in.at(';')) in.next();
    return names && in.at_end();
  }

  [[nodiscard]] Step::Role role_of(const Statement& s, Lexer in,
                                   const std::vector<const Definition*>& used) const {
    if (at_constructor(in, subject_)) return Step::subject;
    if (in.at_any("[{<")) {  // a list of named things, or a named list of polynomials
      const bool gathers = std::any_of(used.begin(), used.end(), [&](const Definition* d) {
        if (subject_ == Subject::ideal) return d->kind == Definition::scalar;
        const std::string& text = d->value.text();  // a plain list may be a row of this matrix
        return d->kind == Definition::data &&
               (text[0] != '[' || text.find_first_of("[(;", 1) < text.size());
      });
      return gathers || (subject_ == Subject::ideal && s.kind == Statement::assignment)
                 ? Step::subject
                 : Step::data;
    }
    if (s.kind == Statement::bare) return Step::data;
    if (subject_ == Subject::ideal) return Step::scalar;
    if (in.at('(') && in.ahead().at_digits() && in.ahead().ahead().at(',')) return Step::data;
    if (in.at_word_of(" matrix transpose ") || in.accept_phrase("( )")) return Step::data;
    if (const std::string& word = in.peek().text;
        in.ahead().at_end() && is_group_name(lower_case(word)))
      return Step::data;
    for (Token before; !in.at_end(); before = in.next()) {
      const bool call = in.peek().kind == Token::name && !Formulas::is_function(in.peek().text) &&
                        !in.at_word_of(" one gf ") && in.ahead().at_any("(\"");
      const bool gap = before.kind == Token::number && in.peek().kind == Token::number;
      if (call || gap || in.at_any("[{<|a")) return Step::data;
    }
    return Step::scalar;
  }

  void define_as(const std::string& name, const std::string& words, std::size_t index) {
    definitions_.names.erase(name);
    if (name == words || name == "_" || words.empty()) return;
    Definition d{.statement = index};
    d.value.put(words, statements_[index].begin);
    definitions_.names[name] = std::move(d);
  }

  void declare_symbols(const Statement& s, Lexer& in) {
    Formulas::skip_module(in);
    in.next();
    in.expect('(');
    if (FieldReader::at_field(in)) {
      const StatedField field = FieldReader{in}.read();
      if (current_ && !current_->variables.empty())
        in.fail("further indeterminates cannot follow a ring");
      current_ = {field};
      in.expect(',');
    }
    const std::vector<std::string> names = NameListReader{in}.read(true);
    while (in.accept_phrase(", real = true") || in.accept_phrase(", commutative = true")) continue;
    in.expect(')');
    if (s.kind == Statement::assignment && s.more_names.size() + 1 == names.size())
      for (std::size_t i = 0; i < names.size(); ++i)
        define_as(i == 0 ? s.name : s.more_names[i - 1], names[i],
                  static_cast<std::size_t>(&s - statements_.data()));
    symbols_.insert(symbols_.end(), names.begin(), names.end());
  }

  void declare(std::size_t index, Lexer& in) {
    const Statement& s = statements_[index];
    if (at_symbols(in)) {
      declare_symbols(s, in);
      return in.expect_end();
    }
    StatedRing ring;
    if (s.name == "minpoly") {
      ring = *current_;
      if (ring.field.parameters.size() != 1)
        source_.fail(s.begin, "minpoly needs a ring with one parameter");
      ring.field.symbol = std::exchange(ring.field.parameters, {})[0];
      ring.field.modulus = steps_[index].value.text();
      for (auto& named : definitions_.names)
        if (named.second.kind == Definition::ring &&
            named.second.over.variables == ring.variables) {
          named.second.over = ring;
          steps_[named.second.statement].declares = ring;
        }
      steps_[index].declares = current_ = ring;
      return;
    }
    if (s.type == "ring") {
      ring = RingReader{in}.read_singular();
      definitions_.short_letters = ring.variables;
      const std::vector<std::string>& parameters = ring.field.parameters;
      definitions_.short_letters.insert(definitions_.short_letters.end(), parameters.begin(),
                                        parameters.end());
      definitions_.short_letters.push_back(ring.field.symbol);
    } else if (RingReader::at_constructor(in)) {
      ring = RingReader{in}.read_constructor(s.more_names);
    } else {
      ring.field = FieldReader{in, current_ ? &current_->field : nullptr}.read(s.more_names);
      if (in.at('[')) ring = RingReader{in}.read_bracket(ring.field, s.more_names);
    }
    in.expect_end();
    name_generators(index, ring);
    const std::string_view head = source_.text().substr(s.begin, s.value - s.begin);
    definitions_.names[s.name] = {
        .kind = ring.variables.empty() ? Definition::field : Definition::ring,
        .over = ring,
        .first_index = head.find(":=") < head.size() ? 1U : 0U,
        .statement = index};
    for (const std::string& name : ring.variables) definitions_.names.erase(name);
    for (const std::string& name : ring.field.parameters) definitions_.names.erase(name);
    steps_[index].declares = current_ = ring;
  }

  void name_generators(std::size_t index, StatedRing& ring) {
    const Statement& s = statements_[index];
    StatedField& k = ring.field;
    for (const auto& named : definitions_.names)  // a field's text does not name its generator
      if (const StatedField& known = named.second.over.field;
          k.symbol.empty() && known.text() == k.text())
        k.symbol = known.symbol;
    const bool own = ring.variables.empty() && !s.more_names.empty();
    if (own && k.parameters.empty() && (s.more_names.size() > 1 || k.generator().empty()))
      source_.fail(s.begin, "this field has no generator for each of these names");
    if (!k.symbol.empty()) define_as(k.symbol, k.generator(), index);
    if (own && k.parameters.empty()) define_as(s.more_names[0], k.generator(), index);
  }

  /// Notes the rings that a statement rests on.
  void mark_used(std::size_t root, std::optional<StatedRing>& ring) {
    for (std::vector<std::size_t> open{root}; !open.empty();) {
      const std::size_t index = open.back();
      open.pop_back();
      Step& step = steps_[index];
      if (std::exchange(step.used, true)) continue;
      if (!step.declares) {
        open.insert(open.end(), step.uses.begin(), step.uses.end());
        continue;
      }
      state_field(declared_.field, step.declares->field, source_, statements_[index].begin);
      if (step.declares->variables.empty()) continue;
      if (ring && ring->variables != step.declares->variables)
        source_.fail(statements_[index].begin, "the text uses two rings");
      ring = step.declares;
    }
  }

  /// The ring that the subject names, or else the one that was declared last.
  void settle(std::optional<StatedRing> ring, const std::optional<StatedRing>& current,
              std::size_t offset) {
    if (!ring && current && current->variables.empty() && !declared_.field &&
        current->field.characteristic != 0)
      declared_.notes.push_back("the text defines " + current->field.text() +
                                " without using it, and it is taken for the field");
    if (!ring && current && (!declared_.field || !current->variables.empty())) ring = current;
    if (ring && subject_ == Subject::ideal && ring->field.integers && !ring->variables.empty())
      source_.fail(offset, "the ring is over the integers, which are no field: write QQ");
    if (ring) {
      state_field(declared_.field, ring->field, source_, offset);
      declared_.variables = ring->variables;
      declared_.order = ring->order;
    }
    declared_.symbols = declared_.variables.empty() && !symbols_.empty();
    if (declared_.symbols) declared_.variables = symbols_;
  }

  Draft subject_text(std::size_t last) {
    std::optional<StatedRing> ring;
    mark_used(last, ring);
    settle(ring, steps_[last].current, statements_[last].begin);
    std::vector<std::string> unused;
    for (std::size_t i = 0; i < steps_.size(); ++i) {
      const Statement& s = statements_[i];
      const Step::Role role = steps_[i].role;
      if (steps_[i].used || role == Step::harmless || role == Step::question ||
          (role == Step::declaration && i < last))
        continue;
      if (role == Step::declaration && !steps_[i].declares) continue;
      if (role != Step::subject && (i > last || s.kind == Statement::bare))
        source_.fail(s.begin,
                     std::string{"this statement cannot be read: a script ends with its "} +
                         (subject_ == Subject::group ? "group" : "ideal") +
                         ", and has only assignments before that");
      unused.push_back(s.name.empty() ? "one without a name" : s.name);
    }
    if (!unused.empty())
      declared_.notes.push_back((subject_ == Subject::group ? "the last group" : "the last ideal") +
                                std::string{" that the text names is taken; not used: "} +
                                join(unused, ", "));
    return std::move(steps_[last].value);
  }

  /// Without a group or ideal: all that is listed, but for the numbers that others use.
  Draft listed_text() {
    std::vector<bool> needed(steps_.size());
    for (const Step& step : steps_)
      for (const std::size_t i : step.uses) needed[i] = needed[i] || step.role != Step::question;
    std::optional<StatedRing> ring;
    Draft draft;
    for (std::size_t i = 0; i < steps_.size(); ++i) {
      const Step& step = steps_[i];
      if (step.role != Step::data && step.role != Step::scalar) continue;
      if (step.role == Step::scalar && needed[i] && subject_ == Subject::ideal && has_names(step))
        source_.fail(
            statements_[i].begin,
            "it is unclear whether this is one of the polynomials: list them in ideal(...)");
      if (step.role == Step::scalar &&
          (needed[i] || (subject_ == Subject::group && is_repeated(i))))
        continue;
      mark_used(i, ring);
      draft.append(step.value);
      const std::size_t end =
          i + 1 < steps_.size() ? statements_[i + 1].begin : source_.text().size();
      if (step.value.text().ends_with(';'))
        draft.put("\n", statements_[i].end);
      else
        draft.copy(source_.text(), statements_[i].end, end);
    }
    settle(ring, current_, 0);
    return draft;
  }

  /// GAP's Display defines z anew above each matrix, also where no entry uses it.
  [[nodiscard]] bool is_repeated(std::size_t index) const {
    return steps_[index].value.text().starts_with("Z(");
  }

  [[nodiscard]] bool has_names(const Step& step) const {
    const Source value{source_, step.value};
    for (Lexer in{value}; !in.at_end(); in.next())
      if (in.peek().kind == Token::name && !Formulas::is_function(in.peek().text) &&
          !in.at_word_of(" i pi "))
        return true;
    return false;
  }

  const Source& source_;
  Subject subject_;
  Declared& declared_;
  Definitions definitions_;
  std::vector<Statement> statements_;
  std::vector<Step> steps_;
  std::optional<StatedRing> current_;
  std::vector<std::string> symbols_;
  std::optional<std::size_t> subject_step_;  ///< The last that was made or asked about.
  bool rewritten_ = false;
};

}  // namespace invar::detail
