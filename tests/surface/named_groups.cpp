// Every public name for named groups, their irreps and what they act on.
#include <invar/invar.hpp>

#include "support/catch.hpp"

namespace surface_named_groups {

using namespace invar;
using Degrees = std::vector<Exponent>;
using Sizes = std::vector<std::size_t>;

Integer order_of(const Symmetry& group) { return *group.on(NumberField::cyclotomic(24)).order(); }

TEST_CASE("the public sums of roots of unity", "[quick]") {
  const Cyclotomic w = Cyclotomic::root_of_unity(Rational{1, 3});
  CHECK((w * w == w.conjugate() && w.real_part().rational() == Rational{-1, 2}));
  CHECK(std::abs(w.approximation().imag() - std::sqrt(0.75)) < 1e-12);
  const Cyclotomic::Quadratic parts = *w.quadratic();
  CHECK((parts.radicand == -3 && parts.b == Rational{1, 2} && w.conductor() == 3));
  const NumberField k = NumberField::cyclotomic(3);
  CHECK(value_in(k, w) == root_of_unity(k, 3));
  CHECK(limits::classes + limits::wave_denominator + limits::axis_order + limits::coxeter_rank > 0);
}

TEST_CASE("the public point groups", "[quick]") {
  CHECK((crystal_classes().size() == 32 && magnetic_classes().size() == 122));
  for (const auto& [family, order] : {std::pair{Axial::C, 4},
                                      {Axial::Cv, 8},
                                      {Axial::Ch, 8},
                                      {Axial::S, 4},
                                      {Axial::D, 8},
                                      {Axial::Dd, 16},
                                      {Axial::Dh, 16}})
    CHECK(order_of(point_group(family, 4)) == order);
  for (const auto& [group, classes] : {std::pair{Polyhedral::T, 4U},
                                       {Polyhedral::Th, 8U},
                                       {Polyhedral::Td, 5U},
                                       {Polyhedral::O, 5U},
                                       {Polyhedral::Oh, 10U},
                                       {Polyhedral::I, 5U},
                                       {Polyhedral::Ih, 10U}})
    CHECK(point_group(group).irreps(false)[0].columns.size() == classes);
  const Symmetry cone = point_group(Axial::Cv, 0);
  CHECK((cone.is_continuous() && !cone.axes().empty()));
  CHECK(point_group("3").numbers({{"x"}}).size() > point_group("4").numbers({{"x"}}).size());
}

TEST_CASE("the public space groups", "[quick]") {
  const SymmetryOperation screw{.rotation = {-1, 0, 0, 0, -1, 0, 0, 0, 1},
                                .translation = {0, 0, Rational{1, 2}},
                                .reverses_time = false};
  CHECK((screw.to_string() == "-x,-y,z+1/2" && order_of(point_group({screw})) == 2));
  const WaveVector k{0, 0, Rational{1, 2}};
  const CharacterTable table = space_group({screw}, {k}).irreps(true)[0];
  CHECK((table.arms == 1 && table.irreps.size() == 1 &&
         table.irreps[0].type == Irrep::Type::complex));
  CHECK(special_wave_vectors(221).size() == 4);
}

TEST_CASE("the public groups of algebra", "[quick]") {
  CHECK((order_of(imprimitive_reflection_group(4, 2, 2)) == 16 &&
         order_of(coxeter_group('B', 3)) == 48));
  CHECK((order_of(shephard_todd_group(4)) == 24 && order_of(kleinian_group('E', 7)) == 48));
  CHECK((order_of(primitive_sl3_group(108)) == 108 && order_of(clifford_group(1, false)) == 16));
  const PrimeField<> two{2};
  for (const auto& [kind, order] : {std::pair{FiniteClassical::general_linear, 20160},
                                    {FiniteClassical::special_linear, 20160},
                                    {FiniteClassical::symplectic, 720},
                                    {FiniteClassical::unipotent, 64},
                                    {FiniteClassical::unipotent_symplectic, 16}})
    CHECK(finite_classical_group(two, kind, 4).order() == order);
  const Rationals q;
  const PermutationGroup s3 = symmetric_group(3);
  CHECK(Action{q, direct_product(q, s3, s3)}.order() == 36);
  CHECK(Action{q, wreath_product(q, s3, symmetric_group(2))}.order() == 72);
  CHECK(Action{q, rotation_subgroup(q, s3)}.order() == 3);
}

TEST_CASE("the public irreps", "[quick]") {
  const CharacterTable table = character_table(Rationals{}, symmetric_group(3));
  const Irrep& plane = table.irreps.back();
  const CharacterTable::Column& identity = table.columns[0];
  CHECK((plane.label == "3" && plane.type == Irrep::Type::real && plane.character[0] == 2));
  CHECK((identity.word.empty() && plane.matrices({})[0].rows() == 2));
  CHECK(ActionText{"BinaryDihedral(2)"}.irreps(false)[0].irreps.back().type ==
        Irrep::Type::quaternionic);
}

TEST_CASE("the public blocks", "[quick]") {
  using Kind = Quantity::Kind;
  const Rationals q;
  const Quantity v = Quantity::vector();
  const Symmetry cube = point_group("m-3m");
  const Action<Rationals> all = cube.on(q, {{"a", Quantity::scalar() + Quantity::pseudoscalar()},
                                            {"b", Quantity::axial() * v.dual()},
                                            {"c", v.alt(2)},
                                            {"d", Quantity::harmonic(2)},
                                            {"f", Quantity::irrep("A2u")}});
  Sizes sizes;
  for (const VariableBlock& block : all.blocks()) sizes.push_back(block.size);
  CHECK((sizes == Sizes{2, 9, 3, 5, 1}));
  std::vector<Kind> kinds;
  for (const Block& block : parse_blocks("scalar, pseudoscalar, dual(vector), sym2(vector), "
                                         "alt2(vector), harmonic(2), irrep(E), real_irrep(2)"))
    kinds.push_back(block.quantity.kind);
  CHECK((kinds == std::vector{Kind::scalar, Kind::pseudoscalar, Kind::dual, Kind::symmetric,
                              Kind::alternating, Kind::harmonic, Kind::irrep, Kind::real_irrep}));

  const Action<Rationals> strain = cube.on(q, {{"e", v.sym(2)}});
  CHECK(
      (strain.order() == 24 && strain.group_order() == 48 && strain.variable_names()[1] == "e12"));
  const Action<Rationals> pair = on(Action{q, symmetric_group(2)}, {{"u"}, {"v"}});
  InvariantRing ring{DynamicRing<Rationals>{pair.variable_names()}, pair};
  const BlockCaps caps{std::nullopt, 1};
  const GradedInvariants<Rationals> found = graded_invariants(ring, caps);
  CHECK((found.multidegrees.size() == 4 && is_within(found.multidegrees.back(), caps)));
  CHECK((multidegree(pair.blocks(), Degrees{1, 2, 0, 1}) == Degrees{3, 1}));
}

TEST_CASE("blocks of a group that is given by equations", "[quick]") {
  const Rationals q;
  for (const auto& [group, blocks, degrees] :
       {std::tuple{"algebraic([a*d - b*c - 1], [[a,b],[c,d]])", "sym(3,vector)", Degrees{4}},
        {"algebraic([a*b - 1], [[a,a-b],[0,b]])", "vector, dual(vector)", Degrees{2, 2, 2, 2}},
        {"algebraic([a*b - 1], diag(a,b,a))", "pseudoscalar, dual(alt(2,vector))",
         Degrees{1, 1, 3}},
        {"algebraic([c^2 + s^2 - 1], [[c,-s],[s,c]])", "harmonic(2), vector",
         Degrees{2, 2, 3, 3}}}) {
    const Action<Rationals> action = ActionText{group, blocks}.over(q);
    InvariantRing ring{DynamicRing<Rationals>{action.variable_names()}, action};
    CHECK(ring.fundamental().degrees == degrees);
  }
}

TEST_CASE("the public property tensors", "[quick]") {
  const TensorShape shape = parse_tensor("elastic");
  CHECK((shape.places.size() == 21 && shape.mirrored));
  const ActionText text{"point(432)"};
  const PropertyTensor<Rationals> tensor =
      property_tensor(text.on({{"c", shape.quantity.dual()}}).over(Rationals{}), shape);
  CHECK((tensor.ring.variable_count() == 3 && tensor.table.size() == 6 && text.symmetry()));
  const ActionTextOptions rounded{.wave_vectors = {}, .snap = true};
  CHECK(ActionText{"[[0.0001, -1.], [1., 0.]]", {}, rounded}.over(Rationals{}).order() == 4);
}

}  // namespace surface_named_groups
