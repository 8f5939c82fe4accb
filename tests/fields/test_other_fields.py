"""Groups over finite fields and rational functions whose structure is known by construction."""

from dataclasses import dataclass
from itertools import product
from random import Random

import pytest

import finiterank as fr
from finiterank.extensions.other_fields import decision
from finiterank.extensions.other_fields.radical import radical_basis
from finiterank.extensions.other_fields.witness import has_witness
from finiterank.linear.span import enveloping_algebra
from finiterank.procedures.is_solvable_by_finite import abelian_block_form


def field(p=0, variables="x", polynomial=(0, 1)):
    return fr.Field(polynomial, "a", p, tuple(variables))


GAUSSIAN, GF4 = field(0, "x", (1, 0, 1)), field(2, "x", (1, 1, 1))


def matrix(text, over):
    """Rows end with ';'. Entries are Python expressions, so that no reader is under test."""
    names = {name: over.variable(name) for name in over.variables} | {"a": over.alpha}
    rows = [[eval(entry, names) for entry in row.split()] for row in text.split(";")]
    return fr.Matrix.from_rows(rows, over)


def group(text, over):
    return fr.MatrixGroup([matrix(part, over) for part in text.split("|")])


def dense(G):
    """A conjugate by a product of a lower and an upper triangular matrix, with denominators."""
    F, n = G.field, G.degree
    t = [F.variable(name) for name in F.variables] or [F.alpha]
    lower = [
        [t[(i + j) % len(t)] + j if j < i else int(i == j) for j in range(n)] for i in range(n)
    ]
    upper = [[int(j >= i) for j in range(n)] for i in range(n)]
    if F.variables:
        upper[0][0], upper[0][-1] = t[0] + 1, 1 / t[-1]
    return G.conjugate(fr.Matrix.from_rows(lower, F) * fr.Matrix.from_rows(upper, F))


@dataclass
class Case:
    name: str
    over: fr.Field
    generators: str
    solvable_by_finite: bool
    finite_rank: bool
    order: int | None = None

    @property
    def group(self):
        return group(self.generators, self.over)


SWAP = "0 1; 1 0"
S3 = "0 1 0; 0 0 1; 1 0 0 | 0 1 0; 1 0 0; 0 0 1"
S4 = "0 1 0 0; 0 0 1 0; 0 0 0 1; 1 0 0 0 | 0 1 0 0; 1 0 0 0; 0 0 1 0; 0 0 0 1"
SL3 = "1 1 0; 0 1 0; 0 0 1 | 0 1 0; 0 0 1; 1 0 0"
WREATH = "x 0; 0 1 | 1 1; 0 1"
FREE = "1 x; 0 1 | 1 0; x 1"
HEISENBERG = "1 x 0; 0 1 0; 0 0 1 | 1 0 0; 0 1 1/(x-y); 0 0 1"
# The swap is the identity at x = 1 in characteristic 2, so G_ρ there is infinite dihedral.
HIDDEN_SWAP = "1 x+1; 0 1 | 1 0; x+1 1"
# Z² extended by a swap, on which the two characters x and y of the diagonal are exchanged.
AFFINE = "x 0 0; 0 1 0; 0 0 1 | 0 1 0; 1 0 0; 0 0 1 | 1 0 1; 0 1 0; 0 0 1"

CASES = [
    Case("trivial", field(), "1 0; 0 1", True, True, 1),
    Case("degree 1", field(2), "x | x+1", True, True),
    Case("Z wr Z", field(), WREATH, True, False),
    Case("BS(1,2) in disguise", field(), "2*x 0; 0 x | 1 1/x; 0 1", True, True),
    Case("Z wr Z, ratio x/y", field(0, "xy"), "x 0; 0 y | 1 1; 0 1", True, False),
    Case("Z², split", field(0, "xy"), "x 1; 0 y | x*x x+y; 0 y*y", True, True),
    Case("Z x BS(1,2), apart", field(), "2 0 0; 0 1 0; 0 0 x | 1 1 0; 0 1 0; 0 0 1", True, True),
    Case("Z wr Z in a corner", field(), "1 0 0; 0 1 0; 0 0 x | 1 0 1; 0 2 0; 0 0 1", True, False),
    Case("Sol times x", field(), "2*x x 0; x x 0; 0 0 x | 1 0 x; 0 1 0; 0 0 1", True, True),
    Case("eigenvalue √x", field(), "0 1 0; x 0 0; 0 0 1 | 1 0 1; 0 1 0; 0 0 1", True, False),
    Case("(Z wr Z) wr C2", field(), AFFINE, True, False),
    Case("Z wr C2", field(), f"x 0; 0 1 | {SWAP}", True, True),
    Case("Z wr S3", field(0, "xy"), f"x+y 0 0; 0 1 0; 0 0 1 | {S3}", True, True),
    Case("Heisenberg", field(0, "xy"), HEISENBERG, True, True),
    Case(
        "three variables",
        field(0, "xyz"),
        "x*y 1 z; 0 x*y 1; 0 0 2*x*y | z 0 0; 0 3*z x; 0 0 z",
        True,
        True,
    ),
    Case("free", field(), "1 x**3-x; 0 1 | 1 0; x**3-x 1", False, False),
    Case("SL(3,Z)", field(), SL3, False, False),
    Case("Z", field(), "1 x; 0 1", True, True),
    Case("S4", field(), S4, True, True, 24),
    Case("Q8", GAUSSIAN, "a 0; 0 -a | 0 x; -1/x 0", True, True, 8),
    Case("Z[i] by C4 x Z", GAUSSIAN, "a*x 0; 0 x | 1 1; 0 1", True, True),
    Case("Z wr Z, Gaussian", GAUSSIAN, "x+a 0; 0 x-a | 1 1; 0 1", True, False),
    Case("C5 * C5", field(5), FREE, False, False),
    Case("C3 * C3", field(3), FREE, False, False),
    Case("C2 * C2", field(2), FREE, True, True),
    Case("C2 * C2, hidden", field(2), HIDDEN_SWAP, True, True),
    Case("C2 * C2, hidden twice", field(2), "1 x*x+x; 0 1 | 1 0; x*x+x 1", True, True),
    Case("C2² * C2", field(2), f"{FREE} | 1 x*x; 0 1", False, False),
    Case("SL(3,F2[x])", field(2), f"{SL3} | 1 x 0; 0 1 0; 0 0 1", False, False),
    Case("SL(3,F3[x])", field(3), f"{SL3} | 1 x 0; 0 1 0; 0 0 1", False, False),
    Case("C2 wr Z", field(2), WREATH, True, False),
    Case("C3 wr Z", field(3), WREATH, True, False),
    Case("C101 wr Z", field(101), WREATH, True, False),
    Case("(C2 wr Z) wr C2", field(2), AFFINE, True, False),
    Case("Z x C3", field(3), "x 0; 0 x | 1 x; 0 1", True, True),
    Case("Z wr C2, no point in F3", field(3), f"x**3-x 0; 0 1 | {SWAP}", True, True),
    Case("Z wr S3, modular", field(3), f"x 0 0; 0 1 0; 0 0 1 | {S3}", True, True),
    Case("Z wr S4, modular", field(2), f"x 0 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 1 | {S4}", True, True),
    Case("inseparable", field(2), "0 1; x 0", True, True),
    Case("Heisenberg mod 3", field(3, "xy"), HEISENBERG, True, True, 27),
    Case("C2³", field(2), "1 x; 0 1 | 1 x*x; 0 1 | 1 1/x; 0 1 | 1 x+x*x; 0 1", True, True, 8),
    Case("C2⁴ by C3", GF4, "a 0; 0 1 | 1 x; 0 1 | 1 1; 0 1", True, True, 48),
    Case("C2² wr Z", GF4, "a*x 0; 0 1 | 1 1; 0 1 | 1 a; 0 1", True, False),
    Case("SL(2,4)", GF4, "1 1; 0 1 | 1 0; a 1 | a 0; 0 1/a", True, True, 60),
    Case("SL(3,2)", field(2), SL3, True, True, 168),
    Case("S4 mod 2", field(2), S4, True, True, 24),
    Case("S3 mod 3", field(3), S3, True, True, 6),
    Case("SL(3,3), finite field", field(3, ""), SL3, True, True, 5616),
    Case(
        "GL(2,4), finite field",
        field(2, "", (1, 1, 1)),
        f"a 0; 0 1 | 1 1; 0 1 | {SWAP}",
        True,
        True,
        180,
    ),
]
each_case = pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)


@each_case
@pytest.mark.parametrize("disguise", [dense, lambda G: G], ids=["dense", "plain"])
def test_answers(case, disguise):
    G = disguise(case.group)
    assert fr.is_solvable_by_finite(G) == case.solvable_by_finite
    assert fr.is_finite_rank(G) == case.finite_rank
    assert fr.order(G) == case.order
    if case.solvable_by_finite:
        assert all(map(fr.completely_reducible_form(G).fits, G.generators))


@each_case
def test_the_literal_method(case):
    G = case.group
    assert fr.is_solvable_by_finite(G, method="paper") == case.solvable_by_finite
    assert fr.is_finite_rank(G, method="paper") == case.finite_rank


@pytest.mark.parametrize("case", [c for c in CASES if c.solvable_by_finite], ids=lambda c: c.name)
def test_no_witness_against_a_solvable_by_finite_group(case):
    assert not has_witness(case.group, 2)


def test_a_large_characteristic_needs_no_large_image():
    F = field(2**61 - 1)
    assert not fr.is_finite_rank(dense(group(WREATH, F)))
    assert fr.is_finite_rank(dense(group(f"2*x 0; 0 3 | {SWAP}", F)))
    assert not fr.is_solvable_by_finite(group(FREE, F))


def test_in_small_characteristic_the_kernel_can_mislead():
    G = group(HIDDEN_SWAP, field(2))
    assert fr.congruence_image(G).order == 1
    assert abelian_block_form(G) is None
    assert fr.is_solvable_by_finite(G, method="paper")


def test_another_point_decides_when_the_first_misleads(monkeypatch):
    monkeypatch.setattr(decision, "conjugation_relators", lambda core: None)
    # A conjugate of Z wr C2 in which the swap is the identity at both points of F_2.
    monkeypatch.setattr(decision, "likely_form", lambda G: fr.BlockForm.single_block(G.identity))
    assert fr.is_solvable_by_finite(group("1 x*x+x; 0 1 | 1 0; x*x+x 1", field(2)))


def test_without_a_proof_the_answer_is_undecided(monkeypatch):
    monkeypatch.setattr(decision, "has_witness", lambda G, effort: False)
    monkeypatch.setattr(decision, "LARGEST_EXTENSION", 1)
    with pytest.raises(fr.UndecidedError, match="characteristic 2 is at most the degree"):
        fr.is_solvable_by_finite(group(f"{FREE} | 1 x*x; 0 1", field(2)))
    assert not fr.is_solvable_by_finite(group(FREE, field(3)))


# The dimension of the radical of the enveloping algebra, over the base field.
RADICALS = [
    ("S3 in characteristic 0", field(), S3, 0),
    ("S3 mod 2: trivial plus a projective module", field(2), S3, 0),
    ("S3 mod 3: 1 + 1 + radical = 5", field(3), S3, 3),
    ("S4 mod 2: 1 + 4 + radical = 10", field(2, ""), S4, 5),
    ("S4 mod 3: trivial plus a projective module", field(3, ""), S4, 0),
    ("scalars, where the trace vanishes", field(2), "x 0; 0 x", 0),
    ("the inseparable field of √x", field(2), "0 1; x 0", 0),
    ("the inseparable field of ∛y", field(3, "xy"), "0 1 0; 0 0 1; y 0 0", 0),
    ("t² - x² is a square", field(2), "0 1; x*x 0", 1),
    ("t⁴ - x² is a square", field(2), "0 1 0 0; 0 0 1 0; 0 0 0 1; x*x 0 0 0", 2),
    ("t⁴ - xy² is irreducible", field(2, "xy"), "0 1 0 0; 0 0 1 0; 0 0 0 1; x*y*y 0 0 0", 0),
    ("triangular over GF(4)", GF4, "a 0; 0 1 | 1 x; 0 1", 2),
]


@pytest.mark.parametrize(
    "over, text, dimension", [r[1:] for r in RADICALS], ids=[r[0] for r in RADICALS]
)
@pytest.mark.parametrize("method", ["default", "paper"])
def test_radical_and_completely_reducible_part(over, text, dimension, method):
    G = group(text, over)
    assert len(radical_basis(G.generators)) == dimension
    assert all(map(fr.completely_reducible_form(G, method=method).fits, G.generators))
    part = fr.completely_reducible_part(G, method=method)
    whole, reduced = (len(enveloping_algebra(H.generators).basis) for H in (G, part))
    assert reduced == whole - dimension


@pytest.mark.parametrize("p, size", [(2, 2), (2, 3), (2, 4), (3, 3)])
def test_the_radical_over_a_prime_field_against_its_definition(p, size):
    F, rng = field(p, ""), Random(p * size)
    for _ in range(6):
        cut = rng.randrange(size)
        rows = [[rng.randrange(p) * (j >= i or i < cut) for j in range(size)] for i in range(size)]
        a = fr.Matrix.from_rows(rows, F)
        shear = [[int(j == i or (i, j) == (0, size - 1)) for j in range(size)] for i in range(size)]
        generators = [a, fr.Matrix.from_rows(shear, F)][: rng.randint(1, 2)]
        basis = enveloping_algebra(generators).basis
        if p ** len(basis) <= 128:
            algebra = [
                sum((b.scaled(F.scalar(c)) for b, c in zip(basis, cs, strict=True)), a - a)
                for cs in product(range(p), repeat=len(basis))
            ]
            radical = [u for u in algebra if all(((u * v) ** size).is_zero() for v in algebra)]
            assert p ** len(radical_basis(generators)) == len(radical)


@pytest.mark.parametrize("p, seed", list(product((2, 3), range(4))))
def test_the_order_of_a_p_group_against_a_list_of_its_elements(p, seed):
    F, rng = field(p), Random(seed)
    x = F.variable("x")
    size = 4 if p == 2 else 3
    choices = [0, 1, x, x * x + x, 1 / (x + 1)]
    G = fr.MatrixGroup(
        fr.Matrix.from_rows(
            [
                [rng.choice(choices) if j > i else int(i == j) for j in range(size)]
                for i in range(size)
            ],
            F,
        )
        for _ in range(2)
    )
    elements = [G.identity]
    seen = set(elements)
    for element in elements:
        new = {element * g for g in G.generators} - seen
        seen |= new
        elements += new
    assert fr.order(dense(G)) == len(seen)


@each_case
def test_the_congruence_homomorphism_is_one_and_kills_the_normal_generators(case):
    G = case.group
    phi = fr.congruence_image(G).homomorphism
    g, h = G.generators[0], G.inverses[-1]
    assert phi(g * h) == phi(g) * phi(G.generators[-1]).inverse()
    assert all(phi(m).is_identity() for m in fr.normal_generators(G)[:5])


def test_the_prime_exceeds_the_degree_and_avoids_denominators():
    assert next(fr.admissible_primes(group(S4, field()))) == 5
    assert next(fr.admissible_primes(group("(3*x+3)/(5*x+10)", field()))) == 7
    assert next(fr.admissible_primes(group("(3*x+1)/(5*x+1)", field()))) == 3
    assert list(fr.admissible_primes(group(S4, field(2)))) == [2]
    with pytest.raises(fr.InadmissiblePrimeError, match="exceeds the degree 4"):
        fr.congruence_homomorphism(group(S4, field()), 3)
    with pytest.raises(fr.InadmissiblePrimeError, match="must be 2"):
        fr.congruence_homomorphism(group(S4, field(2)), 3)


@pytest.mark.parametrize(
    "over, text, degree",
    [(field(3), "x**3-x", 2), (field(), "x**3-x", 2), (GF4, "x**4-x", 4), (field(2), "x**4-x", 3)],
)
def test_the_point_lies_in_an_extension_if_it_must(over, text, degree):
    assert fr.congruence_homomorphism(group(text, over)).residue_field.degree == degree


def test_a_matrix_with_a_pole_at_the_point_has_no_image():
    phi = fr.congruence_homomorphism(group("x", field()))
    with pytest.raises(fr.InadmissiblePrimeError, match="vanishes"):
        phi(matrix("1/(x-1)", field()))


@pytest.mark.parametrize("over", [field(), field(3), field(3, "")])
@pytest.mark.parametrize("procedure", [fr.polycyclic_sequence, fr.certificate])
def test_what_needs_a_number_field_says_so(procedure, over):
    with pytest.raises(fr.UnsupportedFieldError, match="needs a number field"):
        procedure(group("1 1; 0 1", over))
