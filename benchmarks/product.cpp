// Times the matrix product modulo a prime and, where OpenBLAS was found, dgemm on the same numbers.
// Usage: product SIZE PRIME. Prints the best seconds of each, whether the results agree, and the
// level of vector instructions. INVAR_ISA=avx2 OPENBLAS_CORETYPE=Haswell holds both to AVX2.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <iostream>
#include <string>
#include <vector>

#include <invar/field/prime_field.hpp>
#include <invar/linear/product.hpp>

#ifdef INVAR_HAVE_OPENBLAS
#include <cblas.h>
#endif

namespace {

template <class Work>
double seconds(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

template <invar::Field F>
void compare(const F& k, std::size_t n) {
  invar::detail::Random random{0};
  invar::MatrixOver<F> a(n, n);
  invar::MatrixOver<F> b(n, n);
  invar::MatrixOver<F> c;
  for (auto* m : {&a, &b})
    for (auto& x : m->entries())
      x = static_cast<invar::Element<F>>(random.below(k.characteristic()));
  const std::vector<double> x(a.entries().begin(), a.entries().end());
  const std::vector<double> y(b.entries().begin(), b.entries().end());
  std::vector<double> z(n * n);
  double ours = INFINITY;
  double peer = INFINITY;
  for (int round = 0; round < 7; ++round) {
    ours = std::min(ours, seconds([&] { c = multiply(k, a, b, {.threads = 1}); }));
#ifdef INVAR_HAVE_OPENBLAS
    const auto m = static_cast<int>(n);
    peer = std::min(peer, seconds([&] {
                      cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, m, m, m, 1, x.data(),
                                  m, y.data(), m, 0, z.data(), m);
                    }));
#endif
  }
  const bool agree =
      std::equal(z.begin(), z.end(), c.entries().begin(), [&](double sum, auto residue) {
        return k.from_int(static_cast<std::int64_t>(sum)) == residue;
      });
  std::cout << ours << ' ' << peer << ' ' << agree << ' '
            << invar::detail::name_of(invar::detail::best_isa()) << '\n';
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 3) return 2;
  const std::size_t n = std::stoul(argv[1]);
  const std::uint64_t p = std::stoul(argv[2]);
  if (p < 1 << 16)
    compare(invar::PrimeField<invar::dynamic, std::uint16_t>{p}, n);
  else
    compare(invar::PrimeField<invar::dynamic, std::uint32_t>{p}, n);
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
