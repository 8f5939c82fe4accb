"""Version 2 of the certificate of ranks, written by hand: true ones, and each with one flaw."""

import pytest

import finiterank as fr
from finiterank_spec.certificate import CertificateError, CheckerLimits, verify

pytestmark = pytest.mark.usefixtures("each_arithmetic")


def strings(value):
    return [strings(x) for x in value] if isinstance(value, list | tuple) else str(value)


def identity(n):
    return [[int(i == j) for j in range(n)] for i in range(n)]


def move(*exponents, sheet=0, finite=0):
    return {"sheet": sheet, "finite": finite, "exponents": list(exponents)}


def character(*symbols, vector=(1,)):
    """Modulo 11, the number 2 has the symbol 1."""
    return {"prime": 11, "vector": list(vector), "root": 4, "symbols": list(symbols)}


def block(*moves, n=1, characters=(), **given):
    """By default there is one sheet, which is the whole block, and no scalar."""
    one = identity(n)
    parts = {
        "form": one,
        "finite": [one],
        "scalars": [],
        "polynomials": [],
        "sheets": [one],
    } | given
    keys = {"ell": 5, "characters": list(characters), "moves": list(moves)}
    return {key: strings(value) for key, value in parts.items()} | keys


def powers_of_two(*moves, **given):
    parts = {"scalars": [[[2]]], "polynomials": [[-2, 1]], "characters": [character(1)]}
    return block(*moves, **parts | given)


def proof(matrices, ranks, blocks, positions=(), *, weights=None, fixed=None, **changes):
    """By default the basis of the algebra consists of unit vectors, which are all fixed."""
    length = sum(len(b["sheets"]) * len(b["scalars"]) for b in blocks)
    sizes = [len(b["sheets"][0][0]) for b in blocks]
    keys = ("hirsch_number", "completely_reducible_rank", "unipotent_radical_rank")
    return matrices, {
        "format": "finiterank-certificate",
        "version": 2,
        "claim": {"finite_rank": True} | dict(zip(keys, (sum(ranks), *ranks), strict=True)),
        "flag": {"basis": strings(identity(len(matrices[0]))), "block_sizes": sizes},
        "prime": 101,
        "blocks": blocks,
        "weights": [1] * len(matrices) if weights is None else weights,
        "origin": ["0"] * length,
        "algebra": [{"positions": [j], "values": ["1"]} for j in positions],
        "fixed": strings(identity(len(positions)) if fixed is None else fixed),
    } | changes


TWO, SHEAR, SWAP, SOL = [[2]], [[1, 1], [0, 1]], [[0, 1], [1, 0]], [[2, 1], [1, 1]]
DOUBLING = [[2, 0], [0, 1]]
HEISENBERG = [[[1, 1, 0], [0, 1, 0], [0, 0, 1]], [[1, 0, 0], [0, 1, 1], [0, 0, 1]]]
ONE, ONE_TWICE = block([move()]), block([move(), move()])


def cyclic(*moves, positions=(0,), changes=None, **given):
    return proof([TWO], (1, 0), [powers_of_two(*moves, **given)], positions, **changes or {})


def reflection(**changes):
    """It has order 2, but in this basis its part off the diagonal is not 0."""
    return proof(
        [[[-1, 1], [0, 1]]], (0, 1), [block([move()], finite=[[[-1]]]), ONE], [1], **changes
    )


SOUND = [
    proof([[[-1]]], (0, 0), [block([move()], finite=[[[-1]]])]),
    cyclic([move(1)]),
    proof([[["1/8"]]], (1, 0), [powers_of_two([move(-3)])], [0]),
    proof([SHEAR], (0, 1), [ONE, ONE], [1]),
    proof(
        [DOUBLING, SHEAR],
        (1, 1),
        [powers_of_two([move(1), move(0)]), ONE_TWICE],
        [0, 2],
        weights=[1, 0],
        fixed=[[1, 0]],
    ),
    proof(
        [[[0, 2], [1, 0]]],
        (1, 0),
        [powers_of_two([move(1, sheet=1)], [move(0)], sheets=[[[1, 0]], [[0, 1]]])],
        [0],
        origin=["1/2", "0"],
        algebra=[{"positions": [0, 1], "values": ["1", "1"]}],
    ),
]

# Each claim is false, and only the named check stands in its way.
FALSE_CLAIMS = [
    ("is not preserved", proof([TWO], (0, 0), [block([move()], finite=[TWO])])),
    ("not positive definite", proof([TWO], (0, 0), [block([move()], finite=[TWO], form=[[0]])])),
    (
        "not positive definite",
        proof([SOL], (0, 0), [block([move()], n=2, finite=[SOL], form=[[2, -1], [-1, -2]])]),
    ),
    (
        "not symmetric",
        proof([SOL], (0, 0), [block([move()], n=2, finite=[SOL], form=[[2, 2], [-4, -2]])]),
    ),
    (
        "not central",
        proof(
            [SWAP, DOUBLING],
            (1, 0),
            [
                block(
                    [move(0, finite=1), move(1)],
                    n=2,
                    finite=[identity(2), SWAP],
                    scalars=[DOUBLING],
                    polynomials=[[2, -3, 1]],
                    characters=[character(1, vector=(1, 0))],
                )
            ],
            [0],
        ),
    ),
    (
        "scalars independent",
        proof(
            [[[-1]]],
            (1, 0),
            [block([move(1)], scalars=[[[-1]]], polynomials=[[1, 1]], characters=[character(0)])],
            [0],
        ),
    ),
    ("do not span", proof([[[1, 0], [0, 2]]], (0, 0), [block([move()], sheets=[[[1, 0]]])])),
    (
        "are dependent",
        proof(
            [[[1]]],
            (1, 0),
            [powers_of_two([move(0)], [move(1, sheet=1)], sheets=[[[1]], [[0]]])],
            [1],
        ),
    ),
    ("a move is wrong", proof([TWO], (0, 0), [ONE])),
    (
        "a block is missing",
        proof(
            [[[1, 0], [0, 2]]],
            (0, 0),
            [ONE],
            flag={"basis": strings(identity(2)), "block_sizes": [1, 1]},
        ),
    ),
    ("does not hold a generator", proof([SHEAR], (0, 0), [ONE, ONE])),
    ("not invariant", proof(HEISENBERG, (0, 2), [ONE_TWICE] * 3, [1, 5])),
    ("do not generate", proof([identity(2)], (0, 1), [ONE, ONE], [1])),
    ("not balanced", reflection(fixed=[])),
    ("are degenerate", reflection(weights=[0], fixed=[])),
    ("fixed vector is moved", reflection(weights=[0])),
]

JORDAN = {"n": 2, "scalars": [[[2, 2], [0, 2]]], "characters": [character(1, vector=(0, 1))]}

# Flaws that a later check would catch too, or that would leave the arithmetic undefined.
OTHER_FLAWS = [
    ("the claim is not", proof([TWO], (0, 1), [powers_of_two([move(1)])], [0])),
    ("100 is not prime", cyclic([move(1)], changes={"prime": 100})),
    ("is singular", cyclic([move(1)], changes={"prime": 2})),
    ("no root", cyclic([move(1)], polynomials=[[-3, 1]])),
    ("polynomial is missing", cyclic([move(1)], polynomials=[])),
    (
        "repeated root",
        proof(
            JORDAN["scalars"], (1, 0), [block([move(1)], polynomials=[[4, -4, 1]], **JORDAN)], [0]
        ),
    ),
    ("does not permute", cyclic([move(1)], [move(1)], sheets=[[[1]], [[1]]])),
    ("does not permute", cyclic([move(1, sheet=-1)])),
    ("move has the wrong shape", cyclic([move(1, finite=-1)])),
    ("move has the wrong shape", cyclic([move(1, 0)])),
    ("form has the wrong shape", cyclic([move(1)], form=[])),
    ("scalar has the wrong shape", cyclic([move(1)], scalars=[identity(2)])),
    ("origin has the wrong shape", cyclic([move(1)], changes={"origin": []})),
    ("a move is missing", proof([[[1]], TWO], (0, 0), [ONE])),
    ("weight is missing", cyclic([move(1)], changes={"weights": []})),
    ("out of place", cyclic([move(1)], positions=[-1])),
    ("out of place", cyclic([move(1)], positions=[2])),
    ("reduced echelon", cyclic([move(1)], positions=[0, 0])),
]


@pytest.mark.parametrize(("matrices", "certificate"), SOUND)
def test_a_sound_certificate_by_hand_verifies(matrices, certificate):
    assert verify(fr.MatrixGroup(matrices), certificate) == certificate["claim"]


@pytest.mark.parametrize(("reason", "forgery"), FALSE_CLAIMS + OTHER_FLAWS)
def test_a_forgery_is_refused_for_its_flaw(reason, forgery):
    with pytest.raises(CertificateError, match=reason) as refusal:
        verify(fr.MatrixGroup(forgery[0]), forgery[1])
    assert refusal.value.code == "invalid_certificate"


@pytest.mark.parametrize(("reason", "forgery"), FALSE_CLAIMS)
def test_without_its_check_a_false_claim_would_pass(reason, forgery, without_check):
    group, certificate = fr.MatrixGroup(forgery[0]), forgery[1]
    with without_check(reason):
        assert verify(group, certificate) != verify(group, fr.certificate(group))


def test_a_huge_exponent_is_stopped_by_a_limit():
    matrices, certificate = cyclic([move(2**52)])
    with pytest.raises(CertificateError, match="work limit"):
        verify(fr.MatrixGroup(matrices), certificate, limits=CheckerLimits(work=50))
