#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include <invar/io/read_tensor.hpp>
#include <invar/io/write_script.hpp>
#include <invar/job/detail/read_setting.hpp>

// The jobs groups, irreps and tensor.
namespace invar::detail::jobs {

/// Rows in columns, of which the first is flush left.
inline std::string aligned(const std::vector<std::vector<std::string>>& rows,
                           bool last_left = false) {
  std::vector<std::size_t> widths;
  for (const std::vector<std::string>& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t j = 0; j < row.size(); ++j) widths[j] = std::max(widths[j], row[j].size());
  }
  std::string text;
  for (const std::vector<std::string>& row : rows) {
    for (std::size_t j = 0; j < row.size(); ++j) {
      const std::string padding(widths[j] - row[j].size(), ' ');
      text += "  " + (j == 0 || (last_left && j + 1 == widths.size()) ? row[j] + padding
                                                                      : padding + row[j]);
    }
    text.erase(text.find_last_not_of(' ') + 1).push_back('\n');
  }
  return text;
}

inline Report bare_report() {
  Report report{ScriptRing{}};
  report.values = {};
  return report;
}

INVAR_INLINE Report groups_job(const Call& /*call*/) {
  Report report = bare_report();
  std::vector<Value> families;
  std::string text;
  for (const CatalogueEntry& entry : catalogue) {
    const std::vector<std::string> examples = words_of(entry.examples, ';');
    families.push_back(
        Value{}.set("examples", examples).set("meaning", std::string{entry.meaning}));
    text += join(examples, "  ") + "\n    " + std::string{entry.meaning} + "\n";
  }
  std::vector<std::string> tensors;
  for (const NamedTensor& tensor : named_tensors) tensors.emplace_back(tensor.name);
  report.set("families", families)
      .set("crystal_classes", crystal_classes())
      .set("magnetic_classes", magnetic_classes())
      .set("tensors", tensors);
  for (const auto& [title, names] : {std::pair{"Crystal classes", crystal_classes()},
                                     {"Magnetic classes", magnetic_classes()},
                                     {"Tensors", tensors}}) {
    text += "\n" + std::string{title} + ":";
    for (std::size_t i = 0; i < names.size(); ++i)
      text += (i == 0 || text.size() - text.rfind('\n') + names[i].size() > 96 ? "\n    " : "  ") +
              names[i];
    text += '\n';
  }
  report.set_text(text);
  return report;
}

/// Calls job(action) over --field, or the field that the text needs.
template <class Visit>
auto with_action(const Call& call, const ActionText& text, const Visit& job) {
  RingNeeds needs{call};
  note_text(text, needs);
  return std::visit([&](const auto& k) { return job(text.over(k, call.run)); },
                    chosen_field(call, needs));
}

INVAR_INLINE Report tensor_job(const Call& call) {
  const TensorShape shape = parse_tensor(call.input_text(1));
  const ActionText text = group_text(call, true).on({{"t", shape.quantity.dual()}});
  return with_action(call, text, [&](const auto& action) {
    const auto tensor = property_tensor(action, shape, call.run);
    Report report{script_ring(tensor.ring)};
    if (text.symmetry())
      report.heading =
          text.symmetry()->name() + ", over " + report.ring.field + ", acting on the components";
    describe_group(text, report);
    report.set("independent", tensor.ring.variable_count());
    report.listed_keys = report.values.keys().size();
    std::vector<std::vector<std::string>> rows;
    for (const auto& row : tensor.table) rows.push_back(to_strings(row));
    report.set("table", tensor.table).set_text("table:\n" + aligned(rows));
    return report;
  });
}

/// Builds the result of the job irreps.
class IrrepsReport {
 public:
  explicit IrrepsReport(const Call& call)
      : call_{call},
        text_{group_text(call, false)},
        tables_{text_.irreps(call.has("real"), given_field(call), call.run)} {}

  Report build() {
    if (text_.symmetry()) report_.set("group", text_.symmetry()->name());
    describe_group(text_, report_);
    const bool space = !tables_[0].k.empty();
    std::vector<std::size_t> dimensions;
    for (const CharacterTable& table : tables_)
      for (const Irrep& irrep : table.irreps) dimensions.push_back(irrep.dimension);
    if (!space) report_.set("order", group_order());
    report_.set("dimensions", dimensions);
    if (!space) {
      std::vector<std::size_t> real;
      const std::vector<CharacterTable> forms = text_.irreps(true, given_field(call_), call_.run);
      for (const Irrep& irrep : forms[0].irreps) real.push_back(irrep.dimension);
      report_.set("real_dimensions", real);
    }
    if (!space) report_.set("decomposition", decomposition());
    if (space && call_.peek("on") != nullptr)
      throw UsageError{"irreps decomposes --on for a finite group only; take the point group"};
    report_.listed_keys = report_.values.keys().size();
    for (const CharacterTable& table : tables_) add(table);
    if (space) report_.set("stars", columns_);
    if (!space) report_.set("classes", columns_);
    report_.set("irreps", irreps_).set_text(words_ + matrices_);
    return std::move(report_);
  }

 private:
  static std::optional<AnyField> given_field(const Call& call) {
    if (!call.has("field")) return {};
    return read_option(call, "field", parse_field);
  }

  [[nodiscard]] std::size_t group_order() const {
    std::size_t order = 0;
    for (const CharacterTable::Column& column : tables_[0].columns) order += column.size;
    return order;
  }

  /// Of the blocks, or of the group's own action, as "A1 + 2 E".
  [[nodiscard]] std::string decomposition() const {
    const CharacterTable& table = tables_[0];
    return with_action(call_, text_, [&]<class F>(const Action<F>& action) -> std::string {
      if constexpr (AlgebraicField<F>) {
        const F& k = action.field();
        const Representation<F> generators = generator_matrices(k, *action.finite_group());
        std::vector<std::complex<double>> traces;
        for (const CharacterTable::Column& column : table.columns) {
          MatrixOver<F> m = identity_matrix(k, action.variable_count());
          for (const std::uint32_t g : column.word) m = multiply(k, m, generators[g], call_.run);
          Element<F> trace{};
          for (std::size_t i = 0; i < m.rows(); ++i) trace = k.add(trace, m(i, i));
          if (const std::optional<std::complex<double>> z = complex_value(k, trace))
            traces.push_back(*z);
        }
        if (traces.size() == table.columns.size()) return decomposed(traces);
      }
      return "unknown over this field";
    });
  }

  static std::optional<std::complex<double>> complex_value(const Rationals& /*k*/,
                                                           const Rational& q) {
    return q.convert_to<double>();
  }
  static std::optional<std::complex<double>> complex_value(const NumberField& k,
                                                           const Element<NumberField>& a) {
    const std::optional<NumberField> placed =
        a.size() <= 1 ? with_embedding(NumberField{{0, 1}}) : with_embedding(k);
    if (!placed) return {};
    return value_at(a, embedding_of(*placed)->generator).rounded();
  }

  /// The products of characters are whole numbers, far above the error of a double.
  [[nodiscard]] std::string decomposed(const std::vector<std::complex<double>>& traces) const {
    std::vector<std::string> terms;
    for (const Irrep& irrep : tables_[0].irreps) {
      double product = 0;
      double norm = 0;
      for (std::size_t c = 0; c < traces.size(); ++c) {
        const std::complex<double> own = irrep.character[c].approximation();
        product +=
            static_cast<double>(tables_[0].columns[c].size) * (traces[c] * std::conj(own)).real();
        norm += static_cast<double>(tables_[0].columns[c].size) * std::norm(own);
      }
      const long count = std::lround(product / norm);
      if (std::abs(product / norm - static_cast<double>(count)) > 1e-6)
        return "none into real irreps";
      const std::string name = is_digits(irrep.label) ? "irrep(" + irrep.label + ")" : irrep.label;
      if (count > 0) terms.push_back(count == 1 ? name : std::to_string(count) + " " + name);
    }
    return join(terms, " + ");
  }

  /// Polynomials of the least degree that move as the components of the irrep do, unless they would
  /// be long.
  [[nodiscard]] std::vector<std::string> basis_functions(const Irrep& irrep) const {
    if (!tables_[0].k.empty() || group_order() > 2000 || irrep.dimension > 6 ||
        call_.peek("field") != nullptr)
      return {};
    const bool physical =
        text_.symmetry() && symmetry_data(*text_.symmetry()).kind != SymmetryData::Kind::abstract;
    if (physical && is_digits(irrep.label) && !call_.has("real") && irrep.type != Irrep::Type::real)
      return {};
    const Quantity quantity{call_.has("real") ? Quantity::Kind::real_irrep : Quantity::Kind::irrep,
                            {},
                            0,
                            numbered_label(irrep, physical)};
    const ActionText source = text_.on({{"x"}});
    const ActionText target = text_.on({{"u", quantity}});
    RingNeeds needs{call_};
    note_text(source, needs);
    note_text(target, needs);
    return std::visit(
        [&]<class F>(const F& k) -> std::vector<std::string> {
          if constexpr (AlgebraicField<F>) {
            const Action<F> action = source.over(k, call_.run);
            const std::size_t n = action.variable_count();
            InvariantRing<F> ring{
                DynamicRing<F>{physical ? words_of("x y z") : action.variable_names(), k}, action};
            const Action<F> into = target.over(k, call_.run);
            const std::vector<Integer> counts =
                ring.series({.target_action = into}, call_.run).coefficients(16, call_.run);
            for (Exponent d = 0; d < counts.size() && monomial_count(n, d) < 500; ++d)
              if (counts[d] != 0)
                return to_strings(ring.equivariant_basis(d, {.target_action = into}, call_.run)[0]);
          }
          return {};
        },
        chosen_field(call_, needs));
  }

  /// In a lattice's axes irrep(j) counts the real forms.
  [[nodiscard]] std::string numbered_label(const Irrep& irrep, bool physical) const {
    if (physical && is_digits(irrep.label))
      for (const Irrep& real : text_.symmetry()->irreps(true, call_.run)[0].irreps)
        if (real.character == irrep.character) return real.label;
    return irrep.label;
  }

  void add(const CharacterTable& table) {
    std::vector<std::vector<std::string>> rows(1, {""});
    std::vector<Value> operations;
    for (const CharacterTable::Column& column : table.columns) {
      const bool sized = column.size > 1 && !is_digit(column.name[0]);
      rows[0].push_back(sized ? std::to_string(column.size) + column.name : column.name);
      if (table.k.empty())
        columns_.push_back(Value{}.set("name", column.name).set("size", column.size));
      operations.emplace_back(column.name);
    }
    if (table.k.empty() && is_digit(table.columns[0].name[0])) {
      rows.push_back({"size"});
      for (const CharacterTable::Column& column : table.columns)
        rows.back().push_back(std::to_string(column.size));
    }
    for (const Irrep& irrep : table.irreps) rows.push_back(add(table, irrep));
    if (table.k.empty()) {
      rows[0].emplace_back();
      words_ += "\n" + aligned(rows, true);
      return;
    }
    columns_.push_back(
        Value{}.set("k", table.k).set("arms", table.arms).set("operations", operations));
    std::vector<std::vector<std::string>> turned(
        rows[0].size());  // operations are long, so they get the rows
    for (const std::vector<std::string>& row : rows)
      for (std::size_t j = 0; j < turned.size(); ++j) turned[j].push_back(row[j]);
    words_ += "\nk = " + table.k + ", with " + std::to_string(table.arms) +
              (table.arms == 1 ? " arm" : " arms") + "; the characters on this one:\n" +
              aligned(turned);
  }

  /// Returns its row of the table.
  std::vector<std::string> add(const CharacterTable& table, const Irrep& irrep) {
    std::vector<std::string> row{irrep.label};
    for (const Cyclotomic& z : irrep.character) row.push_back(z.to_string());
    Value& value = irreps_.emplace_back();
    value.set("label", irrep.label)
        .set("dimension", irrep.dimension)
        .set("type", irrep.type == Irrep::Type::real      ? "real"
                     : irrep.type == Irrep::Type::complex ? "complex"
                                                          : "quaternionic");
    if (!table.k.empty()) value.set("k", table.k);
    value.set("character", std::vector(row.begin() + 1, row.end()));
    std::vector<std::string> functions;
    try {
      functions = basis_functions(irrep);
    } catch (const LimitError& error) {
      call_.note("irrep " + irrep.label + " has no basis functions here: " + error.what());
    }
    if (!functions.empty()) value.set("basis_functions", functions);
    const std::string shown = join(functions, ", ");
    row.push_back(shown.size() > 100 ? "(long: see --json)" : shown);
    if (!call_.has("matrices")) return row;
    std::vector<std::string> matrices;
    for (const ExactMatrix& m : irrep.matrices(call_.run)) {
      std::string& text = matrices.emplace_back();
      for (std::size_t i = 0; i < m.entries().size(); ++i)
        text += (i == 0 ? "[[" : i % m.cols() == 0 ? "],[" : ",") + m.entries()[i].to_string();
      text += "]]";
    }
    value.set("matrices", matrices);
    matrices_ += "\n" + irrep.label + ":\n  " + join(matrices, ",\n  ") + "\n";
    return row;
  }

  const Call& call_;
  ActionText text_;
  std::vector<CharacterTable> tables_;
  Report report_ = bare_report();
  std::vector<Value> columns_;
  std::vector<Value> irreps_;
  std::string words_;
  std::string matrices_;
};

INVAR_INLINE Report irreps_job(const Call& call) { return IrrepsReport{call}.build(); }

}  // namespace invar::detail::jobs
