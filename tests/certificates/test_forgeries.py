"""Certificates written by hand, each with one flaw, and the check that must catch it."""

import pytest

import finiterank as fr
from finiterank_spec.certificate import CertificateError, verify

pytestmark = pytest.mark.usefixtures("each_arithmetic")

HEADER = {"format": "finiterank-certificate", "version": 1}


def level(table, generators=(), transversal=()):
    rows = [[{"word": word, "coset": coset} for word, coset in row] for row in table]
    return {"generators": list(generators), "transversal": list(transversal), "table": rows}


def character(*symbols, prime=11, root=4, vector=(1,)):
    """By default 2 has the symbol 1 and 3 has the symbol 3, for ℓ = 5."""
    return {"prime": prime, "vector": list(vector), "root": root, "symbols": list(symbols)}


def finite(matrices, ranks, *, blocks=None, basis=None, program=(), radical=(), chain=None, **rest):
    """By default the abelian generators are central, and each other generator lies in N."""
    n, letters = len(matrices[0]), range(1, len(matrices) + 1)
    kernel = rest.get("generators", [])
    central = [[[k] for _ in range(2 * len(letters))] for k in kernel]
    abelian = {"generators": [], "conjugates": central, "relations": [], "ell": 5, "characters": []}
    if chain is None:
        chain = [level([[([g] if g in kernel else [], 0) for g in letters]])]
    return matrices, HEADER | {
        "claim": {
            "finite_rank": True,
            "hirsch_number": sum(ranks),
            "completely_reducible_rank": ranks[0],
            "unipotent_radical_rank": ranks[1],
        },
        "program": list(program),
        "flag": {
            "basis": basis or [[str(int(i == j)) for j in range(n)] for i in range(n)],
            "block_sizes": [1] * n if blocks is None else blocks,
        },
        "radical": list(radical),
        "abelian": abelian | rest,
        "chain": chain,
    }


def infinite(matrices, first=1, second=2, prime=3, test_prime=101):
    witness = {"first": first, "second": second, "prime": prime, "test_prime": test_prime}
    return matrices, HEADER | {"claim": {"finite_rank": False}, "program": [], "witness": witness}


def scalars(*numbers):
    return [[[x]] for x in numbers]


def conjugated(k):
    return [[-g, k, g] for g in (1, -1, 2, -2)]


TRANSLATION = [[[1, 1], [0, 1]]]
ORDER_THREE = [[[0, 1], [-1, -1]]]
HEISENBERG = [[[1, 1, 0], [0, 1, 0], [0, 0, 1]], [[1, 0, 0], [0, 1, 1], [0, 0, 1]]]
MODULAR = [[[0, -1], [1, 0]], [[0, -1], [1, 1]]]
FREE = [[[1, 3], [0, 1]], [[1, 0], [3, 1]]]
MONOMIAL = [[[0, 1], [1, 0]], [[4, 0], [0, 1]]]
# Two reflections, both 1 modulo 2, whose product has infinite order.
DIHEDRAL = [[[1, 0], [0, -1]], [[3, -2], [4, -3]]]
AT_31 = {"prime": 31, "root": 2}


def finite_dihedral(conjugates):
    """If ⟨a⟩ were normal, it would have index 2 in ⟨a, b⟩."""
    chain = [level([[([1], 0), ([2], 0)]], [2]), level([[([], 1)], [([], 0)]], [], [2])]
    evidence = {"generators": [1], "relations": [[1, 1]], "conjugates": conjugates}
    return finite(DIHEDRAL, (0, 0), blocks=[2], chain=chain, **evidence)


def infinite_cyclic(matrices, *characters, **rest):
    return finite(matrices, (1, 0), generators=[1], characters=list(characters), **rest)


def two_scalars(numbers, rank, *characters, **rest):
    return finite(
        scalars(*numbers), (rank, 0), generators=[1, 2], characters=list(characters), **rest
    )


SOUND = [
    two_scalars((2, 3), 2, character(1, 3), character(1, 4, **AT_31)),
    two_scalars((2, 4), 1, character(1, 2), relations=[[1, 1, -2]]),
    finite(HEISENBERG, (0, 3), program=[[-1, -2, 1, 2]], radical=[1, 2, 3]),
    finite(scalars(-1), (0, 0), chain=[level([[([], 1)], [([], 0)]], [], [1])]),
    infinite_cyclic([[[2, 1], [0, 2]]], character(1, vector=(0, 1)), blocks=[2]),
    infinite(FREE),
]

# Each claim is false, and only the named check stands in its way.
FALSE_CLAIMS = [
    ("not block upper triangular", finite([[[1, 1], ["1/2", 1]]], (0, 1), radical=[1])),
    ("not 1 on the diagonal", finite(scalars(2), (0, 1), radical=[1])),
    ("are dependent", finite(TRANSLATION, (0, 2), radical=[1, -1])),
    ("not invariant", finite(HEISENBERG, (0, 2), radical=[1, 2])),
    (
        "do not commute",
        finite(
            [[[-1, 0], [0, 1]], [[-1, 1], [0, 1]]],
            (0, 0),
            generators=[1, 2],
            conjugates=[conjugated(1), conjugated(2)],
            relations=[[1, 1], [2, 2]],
        ),
    ),
    ("a conjugate is missing", finite_dihedral([])),
    ("a conjugate is missing", finite_dihedral([[[1], [1]]])),
    ("a conjugate is not written in", finite_dihedral([conjugated(1)])),
    ("ell is so small", infinite_cyclic(scalars(-1), character(1, prime=3, root=2), ell=2)),
    (
        "ell is so small",
        infinite_cyclic(ORDER_THREE, character(1, prime=7, vector=(1, 5)), ell=3, blocks=[2]),
    ),
    ("4 is not prime", infinite_cyclic(scalars(-1), character(1, prime=5), ell=4)),
    ("a relation does not hold", finite(TRANSLATION, (0, 0), generators=[1], relations=[[1]])),
    ("leave the rank open", two_scalars((2, 3), 1, character(1, 3))),
    ("symbol is wrong", two_scalars((2, 4), 2, character(1, 2), character(1, 4, **AT_31))),
    ("not of order ell", infinite_cyclic(scalars(-1), character(1, root=12))),
    ("not of order ell", infinite_cyclic(scalars(-1), character(1, prime=7, root=6))),
    ("a character has the wrong shape", infinite_cyclic(scalars(-1), character(0, 1))),
    ("not an eigenvector", infinite_cyclic(ORDER_THREE, character(1, vector=(1, 9)), blocks=[2])),
    ("table is missing", infinite_cyclic(scalars(2, 3), character(1), chain=[level([[([1], 0)]])])),
    ("table is missing", finite(scalars(2), (0, 0), chain=[level([[([], 1)]], [], [1])])),
    ("table is missing", finite(scalars(2), (0, 0), chain=[level([])])),
    ("not written in the subgroup", finite(scalars(2), (0, 0), chain=[level([[([1], 0)]])])),
    (
        "not written in the subgroup",
        infinite_cyclic(
            scalars(2, 3), character(1), program=[[1, 2]], chain=[level([[([1], 0), ([-1, 3], 0)]])]
        ),
    ),
    ("table is wrong", finite(TRANSLATION, (0, 0))),
    ("does not end", finite(MODULAR, (0, 0), blocks=[2], chain=[])),
    ("does not end", finite(scalars(2), (0, 0), chain=[level([[([1], 0)]], [1])])),
    ("must be odd", infinite(DIHEDRAL, prime=2)),
    ("the first element", infinite(MONOMIAL)),
    ("the second element", infinite(MONOMIAL, 2, 1)),
    ("is nilpotent", infinite([[[4, 0], [0, 1]], [[1, 3], [0, 1]]])),
    (
        "is nilpotent",
        infinite([[[4, 0, 0], [0, 7, 0], [0, 0, 1]], [[1, 3, 0], [0, 1, 3], [0, 0, 1]]]),
    ),
]

# Flaws that a later check would catch too, or that would leave the arithmetic undefined.
OTHER_FLAWS = [
    ("the claim is not", finite(TRANSLATION, (1, 0), radical=[1])),
    ("blocks do not divide", finite(TRANSLATION, (0, 1), blocks=[])),
    ("blocks do not divide", finite(TRANSLATION, (0, 1), blocks=[3, -1])),
    ("basis has the wrong shape", finite(TRANSLATION, (0, 1), basis=[["1", "0"], ["1"]])),
    ("basis has no inverse", finite(TRANSLATION, (0, 1), basis=[["1", "1"], ["1", "1"]])),
    ("before it is defined", finite(TRANSLATION, (0, 1), radical=[0])),
    ("before it is defined", finite(TRANSLATION, (0, 1), program=[[2]], radical=[1])),
    ("before it is defined", finite(scalars(1), (0, 0), chain=[level([[([], 0)]], [7])])),
    ("not 1 on the diagonal", finite_dihedral([[[1]] * 4])),
    (
        "a conjugate is wrong",
        finite([[[2, 0], [0, 1]], *TRANSLATION], (1, 0), generators=[1], characters=[character(1)]),
    ),
    (
        # The translation generates a subgroup that is mapped into itself, but not onto itself.
        "a conjugate is missing",
        finite(
            [[[1, 0], [0, 2]], *TRANSLATION], (1, 0), generators=[2], conjugates=[[[2, 2], [2]]]
        ),
    ),
    ("a relation is not written in", infinite_cyclic(scalars(2, 1), relations=[[2]])),
    ("leave the rank open", two_scalars((2, 4), 2, character(1, 2), character(1, 2, **AT_31))),
    ("leave the rank open", two_scalars((2, 4), 1, character(1, 2))),
    ("33 is not prime", infinite_cyclic(scalars(2), character(1, prime=33))),
    ("-11 is not prime", infinite_cyclic(scalars(2), character(1, prime=-11))),
    ("character is zero", infinite_cyclic(scalars(2), character(1, vector=(11,)))),
    ("symbol is wrong", infinite_cyclic(scalars(11), character(1))),
    ("not prime to the modulus", infinite_cyclic(scalars("2/11"), character(1))),
    ("names no coset", finite(scalars(1), (0, 0), chain=[level([[([], -1)]])])),
    ("names no coset", finite(scalars(1), (0, 0), chain=[level([[([], 1)]])])),
    ("1 is not prime", infinite(MONOMIAL, prime=1)),
    ("100 is not prime", infinite(FREE, test_prime=100)),
    ("has no inverse", infinite(scalars(3, 4))),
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
