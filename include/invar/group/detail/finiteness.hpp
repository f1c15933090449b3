#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <invar/core/detail/text.hpp>
#include <invar/core/error.hpp>
#include <invar/core/run.hpp>
#include <invar/linear/detail/lift.hpp>
#include <invar/linear/square.hpp>

// Proving that a matrix group is infinite.
namespace invar::detail {

/// Looks for an element of infinite order, which every infinite matrix group has (Schur).
/// An eigenvalue of finite order m has phi(m) <= n [K:Q], so one exponent kills all elements of
/// finite order. An element that it does not kill modulo a prime is proved to be of infinite order.
class InfiniteOrderSearch {
 public:
  template <Reducible F>
  InfiniteOrderSearch(const F& k, const std::vector<MatrixOver<F>>& generators) {
    const auto reduce = [&](const ResidueMap<F>& map) {
      field_ = map.field;
      generators_ = residues(map, generators);
    };
    with_good_prime(k, 1, Run{}, reduce, field_.characteristic());
    std::uint64_t bound = generators.empty() ? 0 : generators[0].rows();
    if constexpr (std::same_as<F, NumberField>) bound *= k.degree();
    for (std::uint64_t p = 2; p <= bound + 1; ++p)
      for (std::uint64_t phi = p - 1; phi <= bound && is_prime(p); phi *= p) exponent_ *= p;
  }

  /// Tries more words: the generators, their products in pairs, then random ones.
  /// @throws InputError with the word, if one has infinite order.
  void search(std::size_t words, const Run& run) {
    const std::size_t count = generators_.size();
    for (; words > 0 && count > 0; --words, ++tried_) {
      std::vector<std::size_t> word{tried_ % count};
      if (tried_ >= count) word.push_back((word[0] + tried_ / count) % count);
      if (tried_ >= count * std::min<std::size_t>(count, 3))
        for (std::size_t i = random_.below(4 + tried_); i-- > 0;)
          word.push_back(random_.below(count));
      Matrix<std::uint64_t> g = generators_[word[0]];
      for (std::size_t i = 1; i < word.size(); ++i)
        g = multiply(field_, g, generators_[word[i]], run);
      if (matrix_power(field_, g, exponent_, run) == identity_matrix(field_, g.rows())) continue;
      std::vector<std::string> numbers;
      for (const std::size_t letter : word) numbers.push_back(std::to_string(letter + 1));
      throw InputError{(word.size() == 1 ? "generator " : "the product of the generators ") +
                       join(numbers, ", ") + " has infinite order, so the group is not finite"};
    }
  }

 private:
  PrimeField<> field_{(std::uint64_t{1} << 61) - 1};
  std::vector<Matrix<std::uint64_t>> generators_;
  Integer exponent_ = 1;
  std::size_t tried_ = 0;
  Random random_{0};
};

}  // namespace invar::detail
