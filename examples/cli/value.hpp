#pragma once

#include <concepts>
#include <string>
#include <utility>
#include <vector>

#include <invar/field/rationals.hpp>
#include <invar/poly/polynomial.hpp>
#include <invar/poly/series.hpp>

namespace cli {

/// A tree like JSON's, with integers of any size, that knows which strings are formulas.
struct Value {
  enum class Kind { literal, text, polynomial, formula, list, object };
  Kind kind = Kind::object;
  std::string text;
  std::vector<Value> items;
  std::vector<std::string> keys;  ///< Of an object, one for each item.

  /// An object without keys.
  Value() = default;
  Value(bool truth) : kind{Kind::literal}, text{truth ? "true" : "false"} {}
  template <std::integral T>
  Value(T number) : kind{Kind::literal}, text{std::to_string(number)} {}
  Value(const invar::Integer& number) : kind{Kind::literal}, text{number.str()} {}
  Value(std::string words, Kind as = Kind::text) : kind{as}, text{std::move(words)} {}
  Value(const char* words) : Value{std::string{words}} {}
  Value(const invar::RationalSeries& series) : Value{series.to_string(), Kind::formula} {}
  template <invar::Ring R>
  Value(const invar::Polynomial<R>& f) : Value{f.to_string(), Kind::polynomial} {}
  template <class T>
  Value(const std::vector<T>& list) : kind{Kind::list}, items(list.begin(), list.end()) {}

  /// Adds a key to an object, or replaces its value.
  Value& set(const std::string& key, Value value);
};

}  // namespace cli
