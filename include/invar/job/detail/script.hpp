#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include <invar/io/write_script.hpp>
#include <invar/job/detail/call.hpp>

// A result as a script for another system.
namespace invar::detail::jobs {

inline const std::map<std::string, Dialect>& script_formats() {
  static const std::map<std::string, Dialect> formats{
      {"singular", Dialect::singular}, {"macaulay2", Dialect::macaulay2},
      {"magma", Dialect::magma},       {"oscar", Dialect::oscar},
      {"sympy", Dialect::sympy},       {"latex", Dialect::latex},
      {"gap", Dialect::gap},           {"sage", Dialect::sage}};
  return formats;
}

inline bool is_polynomial(const Value& value) {
  return value.kind() == Value::Kind::polynomial || value.kind() == Value::Kind::invariant;
}

/// Sorts the keys into lists of polynomials and lines of comment. Series and other formulas lie
/// outside the ring, so only some systems can take them.
struct ScriptParts {
  void collect(const Value& map, const std::string& prefix) {
    using Kind = Value::Kind;
    for (std::size_t i = 0; i < map.items().size(); ++i) {
      const Value& value = map.items()[i];
      const std::string name = prefix + map.keys()[i];
      if (value.kind() == Kind::map) {
        collect(value, name + "_");
        continue;
      }
      NamedPolynomials list{name, {}};
      if (is_polynomial(value) ||
          (formulas && (value.kind() == Kind::formula || value.kind() == Kind::series)))
        list.polynomials.push_back(value.text(run));
      for (const Value& item : value.items()) {
        if (is_polynomial(item)) list.polynomials.push_back(item.text(run));
        if (item.kind() != Kind::list || item.items().empty() || !is_polynomial(item.items()[0]))
          continue;
        ++list.rows;
        for (const Value& entry : item.items()) list.polynomials.push_back(entry.text(run));
      }
      if (!list.polynomials.empty() ||
          (value.kind() == Kind::list && value.items().empty() && !name.ends_with("degrees")))
        lists.push_back(std::move(list));
      else if (value.items().empty() || value.items()[0].kind() != Kind::map)
        comment += name + ": " + value.text(run) + "\n";
      else
        for (std::size_t j = 0; j < value.items().size(); ++j)
          collect(value.items()[j], name + std::to_string(j + 1) + "_");
    }
  }

  bool formulas;
  Run run;
  std::vector<NamedPolynomials> lists = {};
  std::string comment = {};
};

inline std::string to_script(const Report& report, Dialect dialect, const Run& run) {
  ScriptParts parts{dialect == Dialect::sympy || dialect == Dialect::latex, run};
  parts.collect(report.values, "");
  if (report.stopped) parts.comment += "stopped: " + to_string(*report.stopped) + "\n";
  for (NamedPolynomials& list : parts.lists) {
    if (list.name == "invariants" || list.name == "primary_invariants")
      list.letter = report.generator_letter;
    if (list.name == "equivariants") list.letter = 'b';
  }
  ScriptRing ring = report.ring;
  ring.variables.insert(ring.variables.end(), report.more_variables.begin(),
                        report.more_variables.end());
  return write_script(ring, parts.lists, dialect, parts.comment);
}

}  // namespace invar::detail::jobs
