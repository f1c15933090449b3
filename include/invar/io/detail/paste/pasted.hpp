#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <invar/io/detail/paste/latex.hpp>
#include <invar/io/detail/paste/printed.hpp>
#include <invar/io/detail/paste/script.hpp>
#include <invar/io/detail/paste/snap.hpp>
#include <invar/io/detail/read/labels.hpp>
#include <invar/io/detail/read/name_checks.hpp>

// From what people paste to the text that the readers of groups and ideals see.
namespace invar::detail {

/// The comments that open our own LaTeX give its ring.
inline bool read_latex_header(const Source& source, Declared& declared) {
  const std::string_view text = source.text();
  const std::size_t names = text.find("\n% variables: ");
  if (!text.starts_with("% field: ") || names == std::string_view::npos) return false;
  Draft lines;
  lines.copy(text, 9, text.find('\n'));
  lines.put(";", names);
  lines.copy(text, names + 14, std::min(text.find('\n', names + 1), text.size()));
  const Source header{source, std::move(lines)};
  Lexer in{header};
  declared.field = FieldReader{in}.read();
  in.expect(';');
  declared.variables = NameListReader{in}.read(true);
  return true;
}

/// A title is harmless, unless it says something about what follows.
inline void check_title(const Source& source, const Lexer& after, Declared& declared) {
  const std::string_view text = source.text();
  for (std::size_t start = 0; start < after.start(); start += line_at(text, start).size() + 1) {
    const std::string_view line = line_at(text, start);
    const std::string words =
        lower_case(std::string{line.substr(0, std::min(line.find('#'), line.find("//")))}) + ' ';
    for (const char* word : {"transpos", "column", "inverse"})
      if (const std::size_t at = words.find(word); at != std::string::npos)
        source.fail(start + at,
                    "this title may change what follows: write # before it if it does not");
    for (const char* word : {" mod ", "modulo", "characteristic", "finite field", " gf", " f_"})
      if (const std::size_t at = words.find(word); at != std::string::npos)
        declared.unknown_field = {0, "the title speaks of a field: give that with --field"};
  }
}

/// Takes away prompts, LaTeX, a title and the statements of a script. Errors still show the text as
/// it was given.
inline Source pasted(std::string_view text, Subject subject, Declared& declared) {
  Source source{text};
  const auto adopt = [&](std::optional<Draft> draft) {
    if (draft) source.adopt(std::move(*draft));
  };
  adopt(Transcript{source.text()}.cleaned());
  if (LatexRewriter::is_latex(source.text()))
    adopt(LatexRewriter{source, read_latex_header(source, declared)}.rewritten());
  adopt(subject == Subject::group ? PrintedLayouts{source}.of_group()
                                  : PrintedLayouts{source}.of_ideal());
  if (subject == Subject::ideal) refuse_raised_exponents(source);
  const Lexer start = after_title(source, subject == Subject::ideal);
  check_title(source, start, declared);
  const std::string_view rest = source.text();
  std::optional<Draft> draft;
  if (rest.find('=') < rest.size() || rest.find("roup") < rest.size() ||
      rest.find("deal") < rest.size() || rest.find("sub") < rest.size() ||
      rest.find("var(") < rest.size())
    draft = ScriptReader{source, subject, declared}.read(start);
  if (!draft && start.start() > 0) draft.emplace().copy(rest, start.start(), rest.size());
  adopt(std::move(draft));
  if (declared.snapped) adopt(snapped_text(source, *declared.snapped));
  return source;
}

}  // namespace invar::detail
