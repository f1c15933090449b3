#include "report.hpp"

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <utility>

namespace cli {
namespace {

using Kind = Value::Kind;
using std::string_view_literals::operator""sv;

std::string json_string(std::string_view text) {
  std::string out = "\"";
  out.reserve(text.size() + 2);
  for (const char c : text) {
    if (c == '"' || c == '\\') out += '\\';
    if (static_cast<unsigned char>(c) >= 0x20)
      out += c;
    else
      out.append(c < 0x10 ? "\\u000" : "\\u001").push_back("0123456789abcdef"[c % 16]);
  }
  return out + '"';
}

/// Whether the value is short enough for one line: no polynomials in lists, and no objects.
bool is_flat(const Value& value) {
  return value.kind != Kind::object &&
         std::all_of(value.items.begin(), value.items.end(), [](const Value& item) {
           return item.kind != Kind::polynomial && item.kind != Kind::formula && is_flat(item);
         });
}

void append_json(std::string& out, const Value& value, const invar::ScriptRing& ring,
                 const std::string& indent) {
  if (value.kind == Kind::literal) {
    out += value.text;
  } else if (value.kind == Kind::text) {
    out += json_string(value.text);
  } else if (value.kind == Kind::polynomial || value.kind == Kind::formula) {
    out += json_string(write_formula(ring, value.text, invar::Dialect::sympy));
  } else {
    const bool flat = is_flat(value);
    out += value.kind == Kind::list ? '[' : '{';
    for (std::size_t i = 0; i < value.items.size(); ++i) {
      if (i > 0) out += flat ? ", " : ",";
      if (!flat) out += "\n  " + indent;
      if (value.kind == Kind::object) out += json_string(value.keys[i]) + ": ";
      append_json(out, value.items[i], ring, indent + "  ");
    }
    if (!flat) out += "\n" + indent;
    out += value.kind == Kind::list ? ']' : '}';
  }
}

std::string one_line(const Value& value, bool nested) {
  if (value.kind != Kind::list) return value.text;
  std::string line;
  for (std::size_t i = 0; i < value.items.size(); ++i)
    line += (i == 0 ? "" : ", ") + one_line(value.items[i], true);
  return nested ? "(" + line + ")" : value.items.empty() ? "none" : line;
}

void append_text(std::string& out, const Value& value, const std::string& indent) {
  for (std::size_t i = 0; i < value.items.size(); ++i) {
    const Value& item = value.items[i];
    if (value.kind == Kind::object) {
      out += indent + value.keys[i] + (is_flat(item) ? ": " + one_line(item, false) + "\n" : ":\n");
      if (!is_flat(item)) append_text(out, item, indent + "  ");
    } else if (item.kind == Kind::object) {
      out += indent + std::to_string(i + 1) + ".\n";
      append_text(out, item, indent + "  ");
    } else {
      out.append(indent).append(one_line(item, true)).append("\n");
    }
  }
}

/// The keys of an object from one position up to another.
Value entries(const Value& object, std::size_t first, std::size_t end) {
  Value part;
  for (std::size_t i = first; i < end; ++i) part.set(object.keys[i], object.items[i]);
  return part;
}

/// Sorts the keys into lists of polynomials and lines of comment. Series and other formulas lie
/// outside the ring, so only some systems can take them.
void collect(const Value& object, const std::string& prefix, bool formulas,
             std::vector<invar::NamedPolynomials>& lists, std::string& comment) {
  for (std::size_t i = 0; i < object.items.size(); ++i) {
    const Value& value = object.items[i];
    const std::string name = prefix + object.keys[i];
    invar::NamedPolynomials list{name, {}};
    if (value.kind == Kind::polynomial || (formulas && value.kind == Kind::formula))
      list.polynomials.push_back(value.text);
    for (const Value& item : value.items) {
      if (item.kind == Kind::polynomial) list.polynomials.push_back(item.text);
      if (item.kind != Kind::list || item.items.empty() || item.items[0].kind != Kind::polynomial)
        continue;
      ++list.rows;
      for (const Value& entry : item.items) list.polynomials.push_back(entry.text);
    }
    if (value.kind == Kind::object)
      collect(value, name + "_", formulas, lists, comment);
    else if (!list.polynomials.empty() ||
             (value.kind == Kind::list && value.items.empty() && !name.ends_with("degrees")))
      lists.push_back(std::move(list));
    else if (value.items.empty() || value.items[0].kind != Kind::object)
      comment += name + ": " + one_line(value, false) + "\n";
    else
      for (std::size_t j = 0; j < value.items.size(); ++j)
        collect(value.items[j], name + std::to_string(j + 1) + "_", formulas, lists, comment);
  }
}

}  // namespace

Value& Value::set(const std::string& key, Value value) {
  const auto place =
      static_cast<std::size_t>(std::find(keys.begin(), keys.end(), key) - keys.begin());
  if (place == keys.size()) {
    keys.push_back(key);
    items.emplace_back();
  }
  items[place] = std::move(value);
  return *this;
}

Report::Report(invar::ScriptRing script_ring) : ring{std::move(script_ring)} {
  set("field", ring.field).set("variables", ring.variables);
}

const std::map<std::string, invar::Dialect>& script_formats() {
  using invar::Dialect;
  static const std::map<std::string, Dialect> formats{
      {"singular", Dialect::singular}, {"macaulay2", Dialect::macaulay2},
      {"magma", Dialect::magma},       {"oscar", Dialect::oscar},
      {"sympy", Dialect::sympy},       {"latex", Dialect::latex}};
  return formats;
}

std::string joined(const std::vector<std::string>& items, const std::string& separator) {
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) text += (i == 0 ? "" : separator) + items[i];
  return text;
}

std::string to_text(const Report& report) {
  if (report.text) return *report.text;
  std::string out;
  append_text(out, report.values, "");
  return out;
}

void write_text(Report& report, const invar::TextSink& sink) {
  if (report.next) {
    const std::size_t list = report.values.items.size() - 1;
    std::string head;
    append_text(head, entries(report.values, 0, list), "");
    sink(head + report.values.keys[list] + ":\n");
    while (const std::optional<Value> item = report.next(report))
      for (const std::string_view piece : {"  "sv, std::string_view{item->text}, "\n"sv})
        sink(piece);
    report.values = entries(report.values, list + 1, report.values.items.size());
  }
  sink(to_text(report));
}

void write_json(Report& report, const invar::TextSink& sink) {
  std::string out;
  append_json(out, report.values, report.ring, "");
  if (report.next) {
    const std::size_t list = report.values.items.size() - 1;
    sink(out.substr(0, out.rfind(']')));
    for (const char* comma = ""; const std::optional<Value> item = report.next(report);
         comma = ",") {
      append_json(out.assign(comma).append("\n    "), *item, report.ring, "");
      sink(out);
    }
    out.clear();
    append_json(out, entries(report.values, list + 1, report.values.items.size()), report.ring, "");
    out.replace(0, 1, "\n  ],");
  }
  sink(out += '\n');
}

std::string to_script(const Report& report, invar::Dialect dialect) {
  std::vector<invar::NamedPolynomials> lists;
  std::string comment;
  collect(report.values, "", dialect == invar::Dialect::sympy || dialect == invar::Dialect::latex,
          lists, comment);
  for (invar::NamedPolynomials& list : lists) {
    if (list.name == "invariants" || list.name == "primary_invariants")
      list.letter = report.generator_letter;
    if (list.name == "equivariants") list.letter = 'b';
  }
  invar::ScriptRing ring = report.ring;
  ring.variables.insert(ring.variables.end(), report.more_variables.begin(),
                        report.more_variables.end());
  return write_script(ring, lists, dialect, comment);
}

}  // namespace cli
