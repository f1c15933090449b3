// Checks the product and the row operations at the level that INVAR_ISA or the processor gives, and
// prints that level. It needs neither GMP nor Catch2, so .ci/neon can build it for another
// processor.
#include <cstddef>
#include <cstdint>
#include <exception>
#include <iostream>
#include <string>

#include <invar/field/prime_field.hpp>
#include <invar/linear/product.hpp>

#include "checks.hpp"

namespace {

/// The product through the choice of a kernel, and by rows.
template <class Word>
bool product_matches_rows(std::uint64_t p) {
  const invar::PrimeField<invar::dynamic, Word> k{p};
  invar::detail::Random random{0};
  invar::Matrix<Word> a(35, 300);
  invar::Matrix<Word> b(300, 77);
  for (auto* m : {&a, &b})
    for (Word& x : m->entries()) x = static_cast<Word>(random.below(p));
  invar::Matrix<Word> expected(a.rows(), b.cols());
  const invar::detail::RowOps ops{k};
  for (std::size_t i = 0; i < a.rows(); ++i)
    for (std::size_t t = 0; t < a.cols(); ++t)
      ops.add_multiple(expected.row(i).data(), a(i, t), b.row(t).data(), b.cols());
  return multiply(k, a, b) == expected;
}

}  // namespace

int main() try {
  const invar::detail::Isa isa = invar::detail::best_isa();
  if (const invar::detail::WordKernel kernel = invar::detail::word_kernel(isa, true)) {
    for (const std::uint32_t p : {2, 3, 251, 257, 5791, 5801, 32003, 55441, 65269, 65521})
      if (const test::Mismatch wrong = test::find_mismatch(kernel, p, 0)) {
        std::cerr << "wrong modulo " << p << " at " << wrong.rows << " by " << wrong.depth << " by "
                  << wrong.cols << '\n';
        return 1;
      }
  } else if (isa != invar::detail::base_of(isa) || isa == invar::detail::Isa::avx2) {
    throw invar::Error{"the kernel failed its own check"};
  }
  if (!product_matches_rows<std::uint16_t>(55441) || !product_matches_rows<std::uint32_t>(55441) ||
      !product_matches_rows<std::uint32_t>(2147483647))
    throw invar::Error{"the product differs from the row operations"};
  std::cout << invar::detail::name_of(isa) << '\n';
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
