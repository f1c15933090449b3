#pragma once

#include <algorithm>
#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include <invar/core/detail/hash.hpp>
#include <invar/core/error.hpp>
#include <invar/core/file.hpp>

// The binary files behind checkpoints.
namespace invar::detail {

/// A binary file that one function both writes and reads: archive(a, b, c) does either.
/// The file is a magic text, the numbers in the machine's byte order, and a 64-bit checksum of
/// both.
class Archive {
 public:
  /// Replaces the file in one step.
  static void write(const std::string& path, std::string_view magic,
                    const std::function<void(Archive&)>& fill) {
    replace_file(path, [&](std::FILE* file) {
      Archive archive{path, {file, [](std::FILE* /*kept*/) {}}, false};
      std::string head{magic};
      archive.bytes(head.data(), head.size());
      fill(archive);
      std::uint64_t sum = archive.checksum();
      archive(sum);
      return std::ferror(file) == 0;
    });
  }

  /// Nothing if there is no such file. @throws InputError if it is of another kind, or damaged.
  static std::optional<Archive> open(const std::string& path, std::string_view magic) {
    std::FILE* file = std::fopen(path.c_str(), "rb");
    if (file == nullptr && errno == ENOENT) return {};
    if (file == nullptr) throw InputError{"cannot open " + path + ": " + std::strerror(errno)};
    Archive archive{path, {file, [](std::FILE* owned) { std::fclose(owned); }}, true};
    std::string buffer(magic.size(), ' ');
    if (std::fread(buffer.data(), 1, buffer.size(), file) != buffer.size() || buffer != magic)
      throw InputError{path + " is no " + std::string{magic}};
    std::fseek(file, 0, SEEK_END);
    const auto size = static_cast<std::size_t>(std::ftell(file));
    std::rewind(file);
    buffer.resize(1 << 20);
    for (archive.left_ = size; archive.left_ > 8;)
      archive.bytes(buffer.data(), std::min(buffer.size(), archive.left_ - 8));
    const std::uint64_t expected = archive.checksum();
    std::uint64_t sum = 0;
    archive(sum);
    if (sum != expected || size < magic.size() + 8) archive.fail();
    std::fseek(file, static_cast<long>(magic.size()), SEEK_SET);
    archive.left_ = size - magic.size() - 8;
    return archive;
  }

  [[nodiscard]] bool reading() const { return reading_; }

  /// Numbers, and vectors of these to any depth.
  template <class... T>
  void operator()(T&... values) {
    (exchange(values), ...);
  }

  /// The length of the list, then exchange_item on each item.
  template <class List, class Exchange>
  void each(List& list, const Exchange& exchange_item) {
    list.resize(length(list.size(), 1));
    for (auto& item : list) exchange_item(item);
  }

  /// Exchanges a count of items of so many bytes, which the rest of the file must be able to hold.
  std::size_t length(std::uint64_t count, std::size_t item_bytes) {
    exchange(count);
    if (reading_ && item_bytes != 0 && count > left_ / item_bytes) fail();
    return count;
  }

  void bytes(void* data, std::size_t count) {
    if (count == 0) return;
    if (!reading_)
      std::fwrite(data, 1, count, file_.get());
    else if (count > left_ || std::fread(data, 1, count, file_.get()) != count)
      fail();
    left_ -= count;
    const auto* at = static_cast<const unsigned char*>(data);
    for (std::size_t i = 0; i < count;) {
      const std::size_t take = std::min(count - i, 8 - total_ % 8);
      if (take == 8)
        std::memcpy(&word_, at + i, 8);
      else
        std::memcpy(reinterpret_cast<char*>(&word_) + total_ % 8, at + i, take);
      i += take;
      total_ += take;
      if (total_ % 8 == 0) sum_ = mix(sum_ + std::exchange(word_, 0) + 1);
    }
  }

 private:
  Archive(std::string path, std::shared_ptr<std::FILE> file, bool reading)
      : path_{std::move(path)}, file_{std::move(file)}, reading_{reading} {}

  [[noreturn]] void fail() const { throw InputError{path_ + " is damaged"}; }
  [[nodiscard]] std::uint64_t checksum() const { return mix(sum_ + word_) + total_; }

  template <class T>
  void exchange(T& value) {
    if constexpr (std::is_arithmetic_v<T>) {
      bytes(&value, sizeof value);
    } else if constexpr (!std::is_arithmetic_v<typename T::value_type>) {
      each(value, [this](auto& item) { this->exchange(item); });
    } else {
      value.resize(length(value.size(), sizeof value[0]));
      bytes(value.data(), value.size() * sizeof value[0]);
    }
  }

  std::string path_;
  std::shared_ptr<std::FILE> file_;
  bool reading_;
  std::size_t left_ = 0;
  std::size_t total_ = 0;
  std::uint64_t word_ = 0;
  std::uint64_t sum_ = 0;
};

/// A Matrix of numbers.
template <class M>
void exchange_matrix(Archive& archive, M& m) {
  const std::size_t cols = archive.length(m.cols(), 0);
  const std::size_t rows = archive.length(m.rows(), cols * sizeof(typename M::value_type));
  if (archive.reading()) m = M(rows, cols);
  archive.bytes(m.entries().data(), m.entries().size_bytes());
}

}  // namespace invar::detail
