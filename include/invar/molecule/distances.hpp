#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <invar/program/evaluator.hpp>

// From the positions of atoms to the variables of the polynomials, and back for derivatives.
namespace invar {

/// Two atoms, counted from 0.
using Bond = std::array<std::uint32_t, 2>;

/// The function of a distance r that serves as a variable: r, 1/r or exp(-r/range).
enum class DistanceTransform { identity, inverse, morse };

/// How the variables follow from Cartesian coordinates.
struct DistanceVariables {
  std::size_t atoms = 0;         ///< Their number.
  std::vector<Bond> bonds = {};  ///< One for each variable.
  DistanceTransform transform = DistanceTransform::identity;
  double range = 2;  ///< In the unit of the coordinates.
};

namespace detail {

inline void check_distances(const DistanceVariables& distances, std::size_t variables) {
  check_count(distances.bonds.size(), variables, "bonds");
  check_limit("the number of atoms", distances.atoms, limits::variables);
  for (const Bond& bond : distances.bonds)
    if (bond[0] == bond[1] || bond[0] >= distances.atoms || bond[1] >= distances.atoms)
      throw InputError{"a bond needs two different atoms of the molecule"};
  if (!std::isnormal(distances.range) || distances.range < 0)
    throw InputError{"the range of exp(-r/range) must be a positive number"};
}

}  // namespace detail

/// Polynomials in the distances, as functions of the coordinates x1, y1, z1, x2, ... of the atoms.
/// Its functions throw InputError on a list of the wrong length.
/// @pre No two atoms coincide, unless only values are asked for and the transform is not 1/r.
class CartesianEvaluator {
 public:
  /// @throws InputError unless there is one bond for each variable.
  CartesianEvaluator(PolynomialEvaluator polynomials, DistanceVariables distances)
      : polynomials_{std::move(polynomials)}, distances_{std::move(distances)} {
    detail::check_distances(distances_, polynomials_.variable_count());
  }

  /// One for each polynomial.
  [[nodiscard]] std::vector<double> values(std::span<const double> xyz) const {
    return polynomials_.values(measure(xyz).x);
  }
  /// The gradient of the sum of weights[i] times polynomial i: minus the forces of a linear fit.
  [[nodiscard]] std::vector<double> gradient(std::span<const double> xyz,
                                             std::span<const double> weights) const {
    const Measured at = measure(xyz);
    std::vector<double> g(xyz.size());
    chain(at, polynomials_.gradient(at.x, weights), g);
    return g;
  }
  /// One row for each polynomial, one column for each coordinate.
  [[nodiscard]] Matrix<double> jacobian(std::span<const double> xyz) const {
    const Measured at = measure(xyz);
    const Matrix<double> inner = polynomials_.jacobian(at.x);
    Matrix<double> result(inner.rows(), xyz.size());
    for (std::size_t i = 0; i < inner.rows(); ++i) chain(at, inner.row(i), result.row(i));
    return result;
  }

 private:
  struct Measured {
    std::vector<double> x;
    std::vector<std::array<double, 3>> slopes;  ///< Of each variable, by its first atom.
  };

  [[nodiscard]] Measured measure(std::span<const double> xyz) const {
    detail::check_count(xyz.size(), 3 * distances_.atoms, "coordinates");
    Measured at;
    for (const Bond& bond : distances_.bonds) {
      std::array<double, 3> u{};
      for (std::size_t c = 0; c < 3; ++c)
        u[c] = xyz[3 * std::size_t{bond[0]} + c] - xyz[3 * std::size_t{bond[1]} + c];
      const double r = std::sqrt(u[0] * u[0] + u[1] * u[1] + u[2] * u[2]);
      double x = r;
      double slope = 1;
      if (distances_.transform == DistanceTransform::inverse) {
        x = 1 / r;
        slope = -x * x;
      } else if (distances_.transform == DistanceTransform::morse) {
        x = std::exp(-r / distances_.range);
        slope = -x / distances_.range;
      }
      for (double& c : u) c *= slope / r;
      at.x.push_back(x);
      at.slopes.push_back(u);
    }
    return at;
  }

  void chain(const Measured& at, std::span<const double> inner, std::span<double> outer) const {
    for (std::size_t j = 0; j < inner.size(); ++j)
      for (std::size_t c = 0; c < 3; ++c) {
        outer[3 * std::size_t{distances_.bonds[j][0]} + c] += inner[j] * at.slopes[j][c];
        outer[3 * std::size_t{distances_.bonds[j][1]} + c] -= inner[j] * at.slopes[j][c];
      }
  }

  PolynomialEvaluator polynomials_;
  DistanceVariables distances_;
};

}  // namespace invar
