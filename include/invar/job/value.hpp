#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include <invar/field/rationals.hpp>
#include <invar/invariant/invariant.hpp>
#include <invar/poly/polynomial.hpp>
#include <invar/poly/series.hpp>

// What jobs take and give.
namespace invar {

template <Field F>
class Action;

namespace job {

/// A tree like JSON's, whose leaves may also be handles to the library's objects. Nothing is
/// expanded or written out until text() is called.
class Value {
 public:
  enum class Kind {
    truth,
    number,
    text,
    formula,
    polynomial,
    invariant,
    series,
    action,
    list,
    map
  };

  /// A map without keys.
  Value() = default;
  Value(bool truth) : kind_{Kind::truth}, text_{truth ? "true" : "false"} {}
  template <std::integral T>
  Value(T number) : kind_{Kind::number}, text_{std::to_string(number)} {}
  Value(const Integer& number) : kind_{Kind::number}, text_{number.str()} {}
  /// A formula is text that other systems can read, but that lies outside the result's ring.
  Value(std::string words, Kind as = Kind::text) : kind_{as}, text_{std::move(words)} {}
  Value(const char* words) : Value{std::string{words}} {}

  Value(RationalSeries series) { hold(Kind::series, std::move(series)); }
  template <Ring R>
  Value(Polynomial<R> f) {
    hold(Kind::polynomial, std::move(f));
  }
  template <Ring R>
  Value(Invariant<R> f) {
    hold(Kind::invariant, std::move(f));
  }
  /// A formula that stands for an invariant, which get() reaches.
  template <Ring R>
  Value(std::string words, Invariant<R> f) : text_{std::move(words)} {
    hold(Kind::formula, std::move(f));
  }
  template <Field F>
  Value(Action<F> action) {
    hold(Kind::action, std::move(action));
  }

  template <std::copy_constructible T>
  Value(std::vector<T> list) : kind_{Kind::list} {
    items_.reserve(list.size());
    for (T& item : list) items_.push_back(std::move(item));
  }

  [[nodiscard]] Kind kind() const { return kind_; }

  /// The object behind a handle; null unless it is of this type.
  template <std::copy_constructible T>
  [[nodiscard]] const T* get() const {
    const auto* held = dynamic_cast<const Held<T>*>(handle_.get());
    return held != nullptr ? &held->object : nullptr;
  }

  /// The polynomial of an invariant; any other value as it is.
  [[nodiscard]] Value expanded(const Run& run = {}) const {
    return kind_ == Kind::invariant ? handle_->expanded(run) : *this;
  }

  /// The value on one line, with a list in a list in parentheses. Empty for an action or a map.
  [[nodiscard]] std::string text(const Run& run = {}) const {
    if (kind_ != Kind::list) return handle_ && kind_ != Kind::formula ? handle_->text(run) : text_;
    return items_.empty() ? "none" : joined(run);
  }

  /// Of a list or a map.
  [[nodiscard]] const std::vector<Value>& items() const { return items_; }
  /// Of a map, one for each item, in the order in which they were first set.
  [[nodiscard]] const std::vector<std::string>& keys() const { return keys_; }

  /// Null if the map lacks the key.
  [[nodiscard]] const Value* find(const std::string& key) const {
    return place(key) < keys_.size() ? &items_[place(key)] : nullptr;
  }

  /// @throws InputError if the map lacks the key.
  [[nodiscard]] const Value& at(const std::string& key) const {
    if (const Value* item = find(key)) return *item;
    throw InputError{"there is no key '" + key + "'"};
  }

  /// Adds a key to a map, or replaces its value. @throws InputError if this is no map.
  Value& set(const std::string& key, Value value) {
    if (kind_ != Kind::map) throw InputError{"only a map has keys"};
    if (place(key) == keys_.size()) {
      keys_.push_back(key);
      items_.emplace_back();
    }
    items_[place(key)] = std::move(value);
    return *this;
  }

 private:
  struct Handle {
    virtual ~Handle() = default;
    [[nodiscard]] virtual std::string text(const Run& run) const = 0;
    [[nodiscard]] virtual Value expanded(const Run& run) const = 0;
  };

  template <class T>
  struct Held final : Handle {
    explicit Held(T given) : object{std::move(given)} {}

    [[nodiscard]] std::string text(const Run& run) const override {
      if constexpr (requires { object.expand(run); })
        return object.expand(run).to_string();
      else if constexpr (requires { object.to_string(); })
        return object.to_string();
      else
        return {};
    }

    [[nodiscard]] Value expanded(const Run& run) const override {
      if constexpr (requires { object.expand(run); })
        return object.expand(run);
      else
        return {};
    }

    T object;
  };

  template <class T>
  void hold(Kind kind, T object) {
    kind_ = kind;
    handle_.reset(static_cast<const Handle*>(new Held<T>{std::move(object)}));
  }

  [[nodiscard]] std::string joined(const Run& run) const {
    std::string line;
    for (const Value& item : items_) {
      if (&item != items_.data()) line += ", ";
      line += item.kind_ == Kind::list ? "(" + item.joined(run) + ")" : item.text(run);
    }
    return line;
  }

  [[nodiscard]] std::size_t place(const std::string& key) const {
    return static_cast<std::size_t>(std::find(keys_.begin(), keys_.end(), key) - keys_.begin());
  }

  Kind kind_ = Kind::map;
  std::string text_;
  std::vector<Value> items_;
  std::vector<std::string> keys_;
  std::shared_ptr<const Handle> handle_;
};

}  // namespace job
}  // namespace invar
