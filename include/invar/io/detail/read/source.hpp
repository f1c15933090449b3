#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/core/error.hpp>
#include <invar/core/limits.hpp>

// A text in any encoding, and errors that show a place in it.
namespace invar::detail {

inline void append_utf8(std::string& text, std::uint32_t code) {
  const int extra = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(extra == 0 ? code : (0xff80U >> extra & 0xf0U) | code >> (6 * extra));
  for (int i = extra; i-- > 0;) text += static_cast<char>(0x80U | (code >> (6 * i) & 0x3fU));
}

/// UTF-16 or UTF-32, known by its byte-order mark or its zero bytes, as UTF-8.
inline std::string to_utf8(std::string_view bytes) {
  using namespace std::string_view_literals;
  const bool marked_big = bytes.starts_with("\xfe\xff") || bytes.starts_with("\0\0\xfe\xff"sv);
  const bool marked_little = bytes.starts_with("\xff\xfe");
  if (!marked_big && !marked_little && (bytes.size() < 2 || (bytes[0] != 0 && bytes[1] != 0)))
    return std::string{bytes};
  const bool big = marked_big || (!marked_little && bytes[0] == 0);
  const std::size_t width = bytes.size() >= 4 && bytes.substr(big ? 0 : 2, 2) == "\0\0"sv ? 4 : 2;
  if (bytes.size() % width != 0) throw InputError{"the input is not text, or is cut short"};
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += width) {
    std::uint32_t code = 0;
    for (std::size_t i = 0; i < width; ++i)
      code = code << 8 | static_cast<unsigned char>(bytes[at + (big ? i : width - 1 - i)]);
    append_utf8(text, code > 0x10ffff || (code >= 0xd800 && code < 0xe000) ? 0xfffd : code);
  }
  return text;
}

/// A text that is put together from parts of another, and knows where each part came from.
class Draft {
 public:
  [[nodiscard]] const std::string& text() const { return text_; }

  void copy(std::string_view from, std::size_t begin, std::size_t end) {
    if (begin >= end) return;
    parts_.push_back({text_.size(), begin, true});
    text_ += from.substr(begin, end - begin);
  }
  /// Words that stand for what is at the origin.
  void put(std::string_view words, std::size_t origin) {
    parts_.push_back({text_.size(), origin, false});
    text_ += words;
  }
  /// A stretch of another draft of the same text.
  void append(const Draft& other, std::size_t begin = 0, std::size_t end = std::string::npos) {
    end = std::min(end, other.text_.size());
    if (begin >= end) return;
    for (auto part = other.part_at(begin); part != other.parts_.end() && part->start < end;
         ++part) {
      const std::size_t start = std::max(part->start, begin);
      parts_.push_back({text_.size() + start - begin, part->origin_of(start), part->copied});
    }
    text_.append(other.text_, begin, end - begin);
  }

  [[nodiscard]] std::size_t origin(std::size_t offset) const {
    return parts_.empty() ? 0 : part_at(offset)->origin_of(offset);
  }

 private:
  struct Part {
    std::size_t start;
    std::size_t origin;
    bool copied;
    [[nodiscard]] std::size_t origin_of(std::size_t offset) const {
      return origin + (copied ? offset - start : 0);
    }
  };
  [[nodiscard]] std::vector<Part>::const_iterator part_at(std::size_t offset) const {
    return std::partition_point(parts_.begin(), parts_.end(),
                                [&](const Part& part) { return part.start <= offset; }) -
           1;
  }

  std::string text_;
  std::vector<Part> parts_;
};

/// Text as every reader sees it: UTF-8, with no byte-order mark and \n for each kind of line end.
class Source {
 public:
  explicit Source(std::string_view bytes) {
    check_limit("the size of the input in bytes", bytes.size(), limits::text_bytes);
    text_ = to_utf8(bytes);
    if (text_.ends_with('\x1a')) text_.pop_back();  // the end mark of DOS
    std::size_t kept = 0;
    std::size_t returns = 0;  // carriage returns, which end lines unless a line feed follows them
    for (std::size_t i = text_.starts_with("\xef\xbb\xbf") ? 3 : 0; i < text_.size(); ++i) {
      const char c = text_[i];
      for (; returns > 0 && c != '\r'; --returns)
        if (c != '\n') text_[kept++] = '\n';
      if (c == '\r')
        ++returns;
      else
        text_[kept++] = c;
    }
    text_.resize(kept);
  }

  /// A draft of another source, in which errors are then shown. That one must outlive this.
  Source(const Source& base, Draft draft) : base_{&base} { adopt(std::move(draft)); }

  [[nodiscard]] std::string_view text() const {
    return drafts_.empty() ? text_ : drafts_.back().text();
  }

  /// Readers see the draft from now on, and errors still show what was written.
  void adopt(Draft draft) { drafts_.push_back(std::move(draft)); }

  /// Throws a ParseError that shows the line, or the part of it around the offset, and a caret.
  [[noreturn]] void fail(std::size_t offset, const std::string& cause) const {
    for (std::size_t i = drafts_.size(); i-- > 0;) offset = drafts_[i].origin(offset);
    if (base_ != nullptr) base_->fail(offset, cause);
    const std::string_view text = text_;
    offset = std::min(offset, text.size());
    const std::string_view before = text.substr(0, offset);
    const std::size_t start = before.rfind('\n') + 1;
    const std::size_t end = std::min(text.find('\n', offset), text.size());
    const auto line = static_cast<std::size_t>(1 + std::count(before.begin(), before.end(), '\n'));
    const std::size_t column = 1 + characters(before.substr(start));
    const std::size_t first = offset - start > 50 ? boundary(offset - 40) : start;
    const std::size_t last = end - offset > 40 ? boundary(offset + 30) : end;
    const std::string head = (first > start ? "..." : "") + printable(before.substr(first));
    throw ParseError{"line " + std::to_string(line) + ", column " + std::to_string(column) + ": " +
                         cause + "\n  " + head + printable(text.substr(offset, last - offset)) +
                         (last < end ? "..." : "") + "\n  " + std::string(characters(head), ' ') +
                         "^",
                     line, column};
  }

  /// The length of the UTF-8 character at the start of the text, or 0 if it is malformed.
  static std::size_t character_length(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    const std::size_t length = lead < 0x80   ? 1
                               : lead < 0xc2 ? 0
                               : lead < 0xe0 ? 2
                               : lead < 0xf0 ? 3
                               : lead < 0xf5 ? 4
                                             : 0;
    for (std::size_t i = 1; i < length; ++i)
      if (i >= text.size() || !continues(text[i])) return 0;
    return length;
  }

 private:
  static bool continues(char c) { return (static_cast<unsigned char>(c) & 0xc0U) == 0x80; }
  static std::size_t characters(std::string_view text) {
    return text.size() -
           static_cast<std::size_t>(std::count_if(text.begin(), text.end(), continues));
  }
  [[nodiscard]] std::size_t boundary(std::size_t offset) const {
    for (int i = 0; i < 3 && continues(text_[offset]); ++i) --offset;
    return offset;
  }
  /// Keeps control characters and malformed bytes away from the user's terminal.
  static std::string printable(std::string_view text) {
    std::string shown;
    while (!text.empty()) {
      const std::size_t length = character_length(text);
      const bool control =
          static_cast<unsigned char>(text[0]) < 0x20 || text[0] == 0x7f ||
          (length == 2 && text[0] == '\xc2' && static_cast<unsigned char>(text[1]) < 0xa0);
      shown += text[0] == '\t' ? " " : length == 0 || control ? "?" : text.substr(0, length);
      text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return shown;
  }

  std::string text_;
  const Source* base_ = nullptr;
  std::vector<Draft> drafts_;
};

/// The line that starts at the offset, without its end.
inline std::string_view line_at(std::string_view text, std::size_t start) {
  return text.substr(start, text.find('\n', start) - start);
}

inline std::string_view trimmed(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of(" \t\n"), line.size()));
  return line.substr(0, line.find_last_not_of(" \t\n") + 1);
}

}  // namespace invar::detail
