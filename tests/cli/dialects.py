"""Texts as other systems write them, each with the arguments that say the same in the plain syntax."""

TURN, FLIP = "[[0,-1],[1,-1]]", "[[0,1],[1,0]]"
BOTH = f"{TURN},{FLIP}"
GF9 = "GF(3)[a]/(a^2+2*a+2)"

GROUPS = [
    # Sage
    ("[ 0 -1]  [0 1]\n[ 1 -1], [1 0]", [BOTH]),
    ("(\n[ 0 -1]  [0 1]  [-1  0]\n[ 1 -1], [1 0], [ 0 -1]\n)", [f"{BOTH},diag(-1,-1)"]),
    ("Matrix group over Finite Field of size 5 with 2 generators (\n[2 0]  [0 1]\n[0 3], [4 0]\n)",
     ["diag(2,3),[[0,1],[4,0]]", "--field", "GF(5)"]),
    ("PermutationGroup([[(1,2)]], domain=[3,2,1])", ["(1,2)", "--vars", 3]),
    ("copies(MatrixGroup([matrix(GF(7), 2, [2,0, 0,3])]), 1)", ["diag(2,3)", "--field", "GF(7)"]),
    ("sage: K.<z> = CyclotomicField(5)\nsage: A = matrix(K, [[z, 0],\n....:   [0, z^2]])\nsage: G = MatrixGroup([A])",
     ["diag(zeta(5),zeta(5)^2)"]),
    ("[  zeta5       0]\n[      0 zeta5^2]", ["diag(zeta(5),zeta(5)^2)"]),
    ("F.<a> = GF(9)\nMatrixGroup(matrix(F, 2, 2, [a, 0, 0, a^2]))", ["diag(a,a^2)", "--field", GF9]),
    # Magma
    ("sub<GL(2,5) | [2,1,4,3]>", ["[[2,1],[4,3]]", "--field", "GF(5)"]),
    ("MatrixGroup<2, Integers(3) | [0,-1,1,-1]>", [TURN, "--field", "GF(3)"]),
    ("L<u> := CyclotomicField(8);\nH := MatrixGroup<2, L | [u,0, 0,u^3], [0,1, 1,0]>;", [f"diag(zeta(8),zeta(8)^3),{FLIP}"]),
    ("> p := 7; K := GF(p);\n> G := GL(2, K);\n> g := G![2,1,4,3];\n> H := sub<G | g>;\n> R := InvariantRing(H);\n"
     "> FundamentalInvariants(R);", ["[[2,1],[4,3]]", "--field", "GF(7)"]),
    ("K := GF(2); R := InvariantRing(Alt(4), K);", ["A4", "--field", "GF(2)"]),
    ("S := Sym(5); /* one more point */ H := sub<S | S!(1,2,3), S!(3,4)>;", ["(1,2,3),(3,4)", "--vars", 5]),
    ("Permutation group G acting on a set of cardinality 5\nOrder = 4 = 2^2\n    (1, 2)\n    (3, 4)", ["(1,2),(3,4)", "--vars", 5]),
    ("MatrixGroup(2, GF(5))\nGenerators:\n    [2 0]\n    [0 3]\n\n    [0 1]\n    [4 0]", ["diag(2,3),[[0,1],[4,0]]", "--field", "GF(5)"]),
    ("P<x> := PolynomialRing(Rationals()); K<w> := NumberField(x^2 + x + 1); G := MatrixGroup<2, K | [w,0,0,w^2]>;",
     ["diag(w,w^2)", "--field", "Q[w]/(w^2+w+1)"]),
    # GAP
    ("gap> H := Group( (1,2,3,4,5),\n>                (2,5)(3,4) );\nGroup([ (1,2,3,4,5), (2,5)(3,4) ])\ngap> Size(H);\n10", ["D5"]),
    ("gap> GeneratorsOfGroup(G);\n[ (1,2,3)\n    (4,5), (1,2) ]", ["(1,2,3)(4,5),(1,2)"]),
    (f"Subgroup(GL(2,4), [{TURN}])", [TURN, "--field", "GF(4)"]),
    ("Group([ [ [ Z(5), 0*Z(5) ], [ 0*Z(5), Z(5)^3 ] ] ])", ["diag(2,3)", "--field", "GF(5)"]),
    ("Group([[Z(3^2), 0*Z(3)], [0*Z(3), Z(3)]])", ["diag(a,-1)", "--field", GF9]),
    (f"Group({TURN} * Z(3)^0, One(GF(3)) * {FLIP})", [BOTH, "--field", "GF(3)"]),
    ("z = Z(9)\n z^1   .\n   .   2", ["diag(a,-1)", "--field", GF9]),
    ("Group([[0,-1],[1,EB(5)]])", ["[[0,-1],[1,(sqrt(5)-1)/2]]"]),
    ("z := E(3);; m := DiagonalMat([z, z^2]);; G := Group(m, PermutationMat((1,2), 2));", [f"diag(E(3),E(3)^2),{FLIP}"]),
    ("G := Group((1,2,3,4),(1,2));; H := Subgroup(G, [(1,2,3)]);", ["(1,2,3)", "--vars", 4]),
    # OSCAR, Julia and MATLAB
    ("matrix_group(matrix(QQ, [0 -1; 1 -1]), QQ[0 1; 1 0])", [BOTH]),
    ("julia> K, a = cyclotomic_field(3, \"a\")\n(Cyclotomic field of order 3, a)\n\njulia> M = matrix(K, [a 0; 0 -a-1])\n[a 0]\n[0 -a-1]\n\n"
     "julia> G = matrix_group(M)", ["diag(zeta(3),zeta(3)^2)"]),
    ("diagonal_matrix([matrix(QQ, [0 -1; 1 -1]), identity_matrix(QQ, 1)])", ["[[0,-1,0],[1,-1,0],[0,0,1]]"]),
    ("permutation_group(5, [cperm([1,2,3],[4,5]), perm([2,1,3,4,5])])", ["(1,2,3)(4,5),(1,2)"]),
    ("[z_8 0; 0 z_8^3]", ["diag(zeta(8),zeta(8)^3)"]),
    ("[0 1; -1 -1]'", [TURN]),
    # Macaulay2
    ("{| 0 -1 |, | 0 1 |}\n | 1 -1 |  | 1 0 |", [BOTH]),
    ('{permutationMatrix "2341", permutationMatrix(4, {[1,3]})}', ["D4"]),
    ("R = QQ[u,v]\nL = {transpose matrix{{0,1},{-1,-1}}}\nG = finiteAction(L, R)", [TURN, "--vars", "u,v"]),
    # Singular
    ('LIB "finvar.lib";\nring r = 7,(x,y),lp;\nmatrix A[2][2] = 0,-1,1,-1;\nmatrix B[2][2] = 0,1,1,0;\nlist L = invariant_ring(A,B);',
     [BOTH, "--vars", "x,y", "--order", "lex", "--field", "GF(7)"]),
    ("ring r = (0,a),(x(1..2)),dp; minpoly = a2+1;\nmatrix A[2][2] = a,0,0,-a;", ["diag(a,-a)", "--field", "Q[a]/(a^2+1)"]),
    ("A[1,1]=0\nA[1,2]=-1\nA[2,1]=1\nA[2,2]=-1", [TURN]),
    # SymPy, NumPy, Maple and Mathematica
    ("PermutationGroup([\n    (1 2 3),\n    (3)(1 2)])", ["(2,3,4),(2,3)"]),
    ("import numpy as np\nA = np.array([[1, 1], [1, -1]]) / np.sqrt(2)", ["[[1/sqrt(2),1/sqrt(2)],[1/sqrt(2),-1/sqrt(2)]]"]),
    ("<<0,1>|<-1,-1>>", [TURN]),
    ("In[1]:= {{0, -1}, {1, GoldenRatio}}", ["[[0,-1],[1,(1+sqrt(5))/2]]"]),
    # LaTeX and substitutions
    (r"B=\begin{pmatrix}0&-1\\1&-1\end{pmatrix}", [TURN]),
    (r"$$\sigma = \frac{1}{2}\left(\begin{array}{cc} -1 & -\sqrt{3} \\ \sqrt3 & -1 \end{array}\right),\quad"
     r" \tau = -\begin{bmatrix} 1 & 0 \\ 0 & -1 \end{bmatrix}$$", ["[[-1/2,-sqrt(3)/2],[sqrt(3)/2,-1/2]],diag(-1,1)"]),
    (r"\begin{pmatrix} \zeta_8 & 0 \\ 0 & e^{6\pi i/8} \end{pmatrix}", ["diag(zeta(8),zeta(8)^3)"]),
    ("u -> -v, v -> u - v\nu -> v, v -> u", [BOTH, "--vars", "u,v"]),
    ("sigma: x -> y, y -> x\ntau: z -> -z", ["[[0,1,0],[1,0,0],[0,0,1]],diag(1,1,-1)", "--vars", "x,y,z"]),
    ("{x -> -x\n y -> -y}", ["diag(-1,-1)", "--vars", "x,y"]),
    ("Group(Perm([[1,2,3]]), Perm([[1,2]]))", ["S3"]),
    ("np.array([[1j, 0], [0, -1j]]) % a quarter turn", ["diag(i,-i)"]),
    ("(x, y) ↦ (-y, x - y)", [TURN, "--vars", "x,y"]),
    ("{{x -> -y, y -> x - y}, {z -> -z}}", ["[[0,-1,0],[1,-1,0],[0,0,1]],diag(1,1,-1)", "--vars", "x,y,z"]),
    (r"s: x_1 \mapsto i x_2, x_2 \mapsto x_1", ["[[0,i],[1,0]]"]),
]

SYSTEM = "x^2 - 3*y, x*y - 5"
IDEALS = [
    ("y, x\n7\nx^2-3*y,\nx*y-5", [SYSTEM, "--vars", "y,x", "--field", "GF(7)"]),
    ("ring r = 7,(y,x),lp;\npoly f = x2-3y;\nideal I = f, xy-5;\nideal J = std(I);", [SYSTEM, "--vars", "y,x", "--field", "GF(7)", "--order", "lex"]),
    ("ring r = (0,c),(x,y),dp; ideal I = x2-c*y, xy-5;", ["x^2-c*y, x*y-5", "--field", "Q(c)"]),
    ("ring r = 0,(x,y),wp(1,3); ideal I = x2-3y, xy-5;", [SYSTEM, "--order", "[[1,3]]"]),
    ("I[1]=x^2-3*y\nI[2]=x*y-5", [SYSTEM]),
    ("i1 : R = ZZ/7[y, x, MonomialOrder => Lex]\n\no1 = R\n\no1 : PolynomialRing\n\ni2 : I = ideal(x^2-3*y, x*y-5);\n\ni3 : gens gb I",
     [SYSTEM, "--vars", "y,x", "--field", "GF(7)", "--order", "lex"]),
    ("R = QQ[x_1..x_3]; I = ideal(x_1, x_2 - 3); J = I^2 + ideal(x_3)*I", ["x1^2, x1*(x2-3), (x2-3)^2, x1*x3, x3*(x2-3)"]),
    ('P<y,x> := PolynomialRing(GF(7), 2, "grevlex");\nI := ideal<P | x^2 - 3*y,\n  x*y - 5>;', [SYSTEM, "--vars", "y,x", "--field", "GF(7)"]),
    ("sage: R.<y,x> = PolynomialRing(QQ, order='lex')\nsage: I = R.ideal(x^2 - 3*y, x*y - 5)\nsage: I.groebner_basis()",
     [SYSTEM, "--vars", "y,x", "--order", "lex"]),
    ("Ideal (x^2 - 3*y, x*y - 5) of Multivariate Polynomial Ring in y, x over Finite Field of size 7",
     [SYSTEM, "--vars", "y,x", "--field", "GF(7)"]),
    ('S, (y, x) = polynomial_ring(GF(7), [:y, :x])\nI = ideal(S, [x^2 - 3*y, x*y - 5])', [SYSTEM, "--vars", "y,x", "--field", "GF(7)"]),
    ("ideal(S, [x^2 - 3*y, x*y - 5])", [SYSTEM]),
    ("[Eq(x**2, 3*y), Eq(x*y, 5)]", [SYSTEM]),
    ("GroebnerBasis([x**2 - 3*y, x*y - 5], y, x, modulus=7, order='lex')", [SYSTEM, "--vars", "y,x", "--field", "GF(7)", "--order", "lex"]),
    ("from sympy import *\ny, x, t = symbols('y x t')\nF = [x**2 - 3*y, x*y - 5]", [SYSTEM, "--vars", "y,x"]),
    ("x^2 == 3 y && x y == 5", [SYSTEM]),
    (r"\begin{align*} x^{2} &= 3y \\ \frac{xy}{5} &= 1 \end{align*}", [SYSTEM]),
    ("x^2/y = 3, x = 5/y", [SYSTEM]),
    ("I = ideal(x^2 - 3*y, x*y - 5) -- a comment\nJ = ideal(x)\ngens gb I", [SYSTEM]),
    ("x^2 - 3*y, x*y - 5 over GF(7)", [SYSTEM, "--field", "GF(7)"]),
    ("(x, y - 3)^2", ["x^2, x*(y-3), (y-3)^2"]),
    ("θ^2 - 3 σ", ["theta^2 - 3*sigma"]),
    ("x^2 - GoldenRatio*y", ["x^2 - (1+sqrt(5))/2*y"]),
    ("x - zeta5*y", ["x - zeta(5)*y"]),
    ("x - cbrt(2)*y", ["x - 2^(1/3)*y"]),
]
