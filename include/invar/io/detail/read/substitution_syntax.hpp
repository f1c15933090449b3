#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include <invar/io/detail/read/action_plan.hpp>
#include <invar/io/detail/read/formula_constants.hpp>
#include <invar/io/detail/read/labels.hpp>

// A group as substitutions: x -> y, y -> -x.
namespace invar::detail {

/// A line, a semicolon or a closing bracket ends a generator. A variable without an arrow is fixed.
class SubstitutionReader {
 public:
  SubstitutionReader(Formulas& formulas, Lexer& in) : formulas_{formulas}, in_{in} {}

  static bool at_substitution(Lexer in) {
    if (in.peek().kind == Token::name && in.ahead().at(':')) in = in.ahead().ahead();
    skip_assignment(in, [](const Lexer&) { return true; });
    while (in.peek().kind == Token::name || in.at_digits() || in.at_any("([{,)]")) in.next();
    return in.at('a');
  }

  /// The variables are those given, or else the names that have an arrow or end a term.
  ActionPlan read(const std::vector<std::string>& variables) {
    ActionPlan plan{.offset = in_.peek().offset, .variables = variables};
    read_list();
    in_.expect_end();
    refuse_one_per_line();
    if (variables.empty()) plan.variables = found_variables();
    const std::size_t n = plan.variables.size();
    check_limit("the size of a group's matrices", n, limits::matrix_size);
    for (const Map& map : maps_) {
      std::vector<Formulas::Id>& images = plan.substitutions.emplace_back(n);
      for (const auto& [name, image] : map.images) {
        const auto at = std::find(plan.variables.begin(), plan.variables.end(), name);
        if (at == plan.variables.end())
          formulas_.fail(formulas_[image], name + " is not among the variables");
        images[static_cast<std::size_t>(at - plan.variables.begin())] = image;
      }
    }
    return plan;
  }

 private:
  struct Map {
    std::map<std::string, Formulas::Id> images;
    bool delimited = false;  ///< By brackets or a label.
  };

  void read_list(bool bracketed = false) {
    const Lexer::Nested nested{in_};
    bool open = false;  // whether the last map takes more arrows
    bool labelled = false;
    while (!in_.at_end() && !in_.at_any(")]}")) {
      if (in_.accept(',')) continue;
      if (in_.accept(';')) {
        open = false;
        continue;
      }
      if (in_.peek().kind == Token::name && in_.ahead().at(':') && !in_.ahead().ahead().at('=')) {
        in_ = in_.ahead().ahead();
        labelled = true;
      }
      labelled = skip_assignment(in_, [](const Lexer&) { return true; }) || labelled;
      if (in_.at_any("([{") && !at_tuple()) {
        const char close = closing(in_.next().text[0]);
        read_list(true);
        in_.expect(close);
        open = labelled = false;
      } else {
        const bool tuple = in_.at_any("([");
        if (!open || labelled || tuple) maps_.push_back({{}, bracketed || labelled || tuple});
        labelled = false;
        tuple ? read_tuple() : read_arrow();
        open = !tuple && (in_.at(',') || bracketed);
      }
      if (!in_.accept(',') && !in_.at_end() && !in_.at_any(";)]}") && in_.peek().line_breaks == 0)
        in_.unexpected("a comma or a new line");
    }
  }

  [[nodiscard]] bool at_tuple() const {
    Lexer rest = in_;
    rest.skip_bracket();
    return rest.at('a');
  }

  void expect_arrow() {
    if (!in_.accept('a')) in_.unexpected("an arrow");
  }

  void read_image(const std::string& name, std::size_t offset, Formulas::Ends ends) {
    if (!maps_.back().images.emplace(name, formulas_.read(in_, ends)).second)
      in_.fail(offset,
               name + " has two images; a new line or a semicolon starts another generator");
  }

  void read_arrow() {
    const std::size_t offset = in_.peek().offset;
    const std::string name = Formulas::read_name(in_);
    expect_arrow();
    read_image(name, offset, Formulas::Ends::line);
  }

  /// (x, y) -> (y, -x)
  void read_tuple() {
    const std::size_t offset = in_.peek().offset;
    const char open = in_.next().text[0];
    std::vector<std::string> names;
    do names.push_back(Formulas::read_name(in_));
    while (in_.accept(','));
    in_.expect(closing(open));
    expect_arrow();
    in_.expect(open);
    for (const std::string& name : names) {
      read_image(name, offset, Formulas::Ends::never);
      in_.expect(&name == &names.back() ? closing(open) : ',');
    }
  }

  void refuse_one_per_line() const {
    std::map<std::string, Formulas::Id> seen;
    for (const Map& map : maps_)
      if (map.delimited || map.images.size() > 1 || !seen.insert(*map.images.begin()).second)
        return;
    if (maps_.size() > 1)
      formulas_.fail(formulas_[maps_[1].images.begin()->second],
                     "these arrows could be one generator or several: write commas between those "
                     "of one, or braces around each");
  }

  void add_last_factors(Formulas::Id id, std::vector<std::string>& names) const {
    const Node& node = formulas_[id];
    if (node.kind == Node::name && !named_constant(formulas_, formulas_.word(node)))
      names.push_back(formulas_.word(node));
    if (node.kind != Node::sum) return;
    for (id = node.first; id != 0; id = formulas_[id].next) {
      Formulas::Id last = formulas_[id].kind == Node::product ? formulas_[id].first : id;
      if (last != id)
        while (formulas_[last].next != 0) last = formulas_[last].next;
      if (last == id ||
          (!formulas_[last].inverted && formulas_[formulas_[id].first].kind == Node::number))
        add_last_factors(last, names);
    }
  }

  [[nodiscard]] std::vector<std::string> found_variables() const {
    std::vector<std::string> names;
    for (const Map& map : maps_)
      for (const auto& [name, image] : map.images) {
        names.push_back(name);
        add_last_factors(image, names);
      }
    std::sort(names.begin(), names.end(), natural_less);
    names.erase(std::unique(names.begin(), names.end()), names.end());
    return names;
  }

  Formulas& formulas_;
  Lexer& in_;
  std::vector<Map> maps_;
};

}  // namespace invar::detail
