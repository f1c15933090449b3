#include "print.hpp"

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

namespace cli {

namespace {

using invar::job::Result;
using invar::job::Value;
using Kind = Value::Kind;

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

bool is_algebraic(const Value& value) {
  return value.kind() == Kind::polynomial || value.kind() == Kind::invariant ||
         value.kind() == Kind::formula || value.kind() == Kind::series;
}

/// Whether the value is short enough for one line: no polynomials in lists, and no maps.
bool is_flat(const Value& value) {
  return value.kind() != Kind::map &&
         std::all_of(value.items().begin(), value.items().end(),
                     [](const Value& item) { return !is_algebraic(item) && is_flat(item); });
}

struct Printer {
  void append_json(const Value& value, const std::string& indent) {
    if (is_algebraic(value)) {
      run.check();
      out += json_string(write_formula(ring, value.text(run), invar::Dialect::sympy));
    } else if (value.kind() != Kind::list && value.kind() != Kind::map) {
      out += value.kind() == Kind::text ? json_string(value.text()) : value.text();
    } else {
      const bool flat = is_flat(value);
      out += value.kind() == Kind::list ? '[' : '{';
      for (std::size_t i = 0; i < value.items().size(); ++i) {
        if (i > 0) out += flat ? ", " : ",";
        if (!flat) out += "\n  " + indent;
        if (value.kind() == Kind::map) out += json_string(value.keys()[i]) + ": ";
        append_json(value.items()[i], indent + "  ");
      }
      if (!flat) out += "\n" + indent;
      out += value.kind() == Kind::list ? ']' : '}';
    }
  }

  void append_text(const Value& value, const std::string& indent) {
    for (std::size_t i = 0; i < value.items().size(); ++i) {
      const Value& item = value.items()[i];
      if (value.kind() == Kind::map) {
        out += indent + value.keys()[i] + (is_flat(item) ? ": " + item.text(run) + "\n" : ":\n");
        if (!is_flat(item)) append_text(item, indent + "  ");
      } else if (item.kind() == Kind::map) {
        out += indent + std::to_string(i + 1) + ".\n";
        append_text(item, indent + "  ");
      } else if (item.kind() == Kind::list) {
        out += indent + "(" + (item.items().empty() ? "" : item.text(run)) + ")\n";
      } else {
        run.check();
        out.append(indent).append(item.text(run)).append("\n");
      }
    }
  }

  const invar::ScriptRing& ring;
  invar::Run run;
  std::string out = {};
};

/// The keys of a map from one position up to another, but for the invariants.
Value entries(const Value& map, std::size_t first, std::size_t end) {
  Value part;
  for (std::size_t i = first; i < end; ++i)
    if (map.keys()[i] != "invariants") part.set(map.keys()[i], map.items()[i]);
  return part;
}

std::string heading(const Result& result) {
  return result.heading.empty() ? "" : "group: " + result.heading + "\n";
}

void stream(Result& result, const invar::Run& run, bool json, const std::function<void()>& settle,
            const invar::TextSink& sink) {
  Printer printer{result.ring, {}};
  std::string& out = printer.out;
  const auto append = [&](const Value& map) {
    json ? printer.append_json(map, "") : printer.append_text(map, "");
  };
  const auto head =
      static_cast<std::size_t>(result.values.find("complete") - result.values.items().data());
  if (!json) out = heading(result);
  append(entries(result.values, 0, head));
  sink(json ? out.substr(0, out.size() - 2) + ",\n  \"invariants\": [" : out + "invariants:\n");
  const char* comma = "";
  expand_each(result, run, [&](const Value& f) {
    if (json) {
      out.assign(std::exchange(comma, ",")).append("\n    ");
      printer.append_json(f, "");
      return sink(out);
    }
    sink("  ");
    sink(f.text());
    sink("\n");
  });
  settle();
  out.clear();
  append(entries(result.values, head, result.values.keys().size()));
  sink(json ? out.replace(0, 1, "\n  ],") + "\n" : out);
}

}  // namespace

void print(Result& result, const invar::Run& run, bool json, const std::function<void()>& settle,
           const invar::TextSink& sink) {
  if (result.is_long && !result.document && !result.stopped)
    return stream(result, run, json, settle, sink);
  if (!result.document)  // text takes less memory than terms
    expand(result, run, [](const Value& f) { return Value{f.text(), Kind::polynomial}; });
  settle();
  if (result.document) return sink(*result.document);
  Printer printer{result.ring, result.stopped ? invar::Run{} : run};
  if (!json) printer.out = heading(result);
  if (json) {
    printer.append_json(result.values, "");
    printer.out += '\n';
  } else if (result.text) {
    printer.append_text(entries(result.values, 0, result.listed_keys), "");
    printer.out += result.text(result);
  } else {
    printer.append_text(result.values, "");
  }
  sink(printer.out);
}

}  // namespace cli
