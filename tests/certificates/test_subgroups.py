"""Certificates of finite index and of membership: true ones, and forgeries."""

import json

import pytest

import finiterank as fr
from finiterank.certificates import congruence
from finiterank_properties import catalogue
from finiterank_spec.certificate import CertificateError, verify

pytestmark = pytest.mark.usefixtures("each_arithmetic")

HEADER = {"format": "finiterank-certificate", "version": 2}


def scalars(*numbers):
    return fr.MatrixGroup([[[x]] for x in numbers])


def shear(x):
    return [[1, x], [0, 1]]


def affine(multiplier, x=1):
    return fr.MatrixGroup([[[multiplier, 0], [0, 1]], shear(x)])


SYMMETRIC = [[[0, 1, 0], [0, 0, 1], [1, 0, 0]], [[0, 1, 0], [1, 0, 0], [0, 0, 1]]]
HEISENBERG = [[[1, 2, 0], [0, 1, 0], [0, 0, 1]], [[1, 0, 0], [0, 1, 2], [0, 0, 1]]]

# Each answer is plain from the construction. The key is that of the evidence expected.
MEMBERSHIP = {
    "in BS(1,2)": (affine(2), [[4, "5/8"], [0, 1]], "word"),
    "the identity": (affine(2), shear(0), "word"),
    "over a subfield": (scalars("sqrt(2)"), [[8]], "word"),
    "a new denominator": (affine(2), shear(f"1/{10**30 + 57}"), "modulus"),
    "a larger rank": (scalars(2), [[3]], "larger"),
    "a larger field": (affine(2), shear("I"), "larger"),
    "infinite rank": (affine(2), [[1, 0], [1, 1]], "larger"),
    "the finite layer": (fr.MatrixGroup(SYMMETRIC[:1]), SYMMETRIC[1], "modulus"),
    "a sign": (scalars(2, 3), [[-1]], "modulus"),
    "the abelian layer": (scalars(2**11, 3, 5, 7), [[2]], "modulus"),
    "the unipotent layer": (affine(2, 101), shear(1), "modulus"),
    "a power of a prime": (affine(3, 32), shear(16), "modulus"),
    "an old denominator": (fr.MatrixGroup([shear("1/2")]), shear("1/4"), "modulus"),
    "the centre": (fr.MatrixGroup(HEISENBERG), [[1, 0, 2], [0, 1, 0], [0, 0, 1]], "modulus"),
    "another basis": (
        affine(2, 9).conjugate(fr.MatrixGroup([[[1, 0], [1, 3]]]).generators[0]),
        [[4, 9], [-1, -2]],
        "modulus",
    ),
}


@pytest.mark.parametrize("name", MEMBERSHIP)
def test_membership(name):
    group, x, key = MEMBERSHIP[name]
    certificate = fr.certificate(group, element=x)
    assert key in certificate
    assert verify(group, json.dumps(certificate), element=x) == {"contains": key == "word"}
    # No proof that x is outside may pass for a matrix that is inside.
    inside = group.generators[0] * group.generators[-1]
    with pytest.raises(CertificateError):
        verify(group, certificate, element=inside)


def test_what_gets_no_certificate(monkeypatch):
    monkeypatch.setattr(congruence, "POINT_LIMITS", (50,))
    with pytest.raises(fr.UndecidedError, match="does not lie in the group, but"):
        fr.certificate(affine("2 + I"), element=shear("1/(2 - I)"))
    with pytest.raises(fr.SingularMatrixError, match="lies in no group"):
        fr.certificate(scalars(2), element=[[0]])
    with pytest.raises(fr.NotASubgroupError):
        fr.certificate(scalars(4), subgroup=scalars(2))
    with pytest.raises(fr.UnsupportedFieldError):
        fr.certificate(scalars(2), subgroup=fr.MatrixGroup([[["x"]]], fr.Field(variables=["x"])))


def test_the_small_pairs_of_the_catalogue():
    pairs = [p for p in catalogue.pairs() if p.group.group.generators[0].grid.nrows() <= 4]
    pairs = [pair for pair in pairs if pair.is_subgroup]
    for pair in pairs:
        group, subgroup = pair.group.group, pair.subgroup.group
        claim = verify(group, fr.certificate(group, subgroup=subgroup), subgroup=subgroup)
        ranks = (pair.group.hirsch_number, pair.subgroup.hirsch_number)
        assert tuple(claim.values()) == (ranks[0] == ranks[1], *ranks)
    assert len({p.group.hirsch_number == p.subgroup.hirsch_number for p in pairs}) == 2


def level(table, generators=(), transversal=()):
    rows = [[{"word": word, "coset": coset} for word, coset in row] for row in table]
    return {"generators": list(generators), "transversal": list(transversal), "table": rows}


def outside(modulus, chain=(), base=(), program=()):
    evidence = {"basis": [["1"]], "modulus": str(modulus), "program": list(program)}
    evidence |= {"chain": list(chain), "base": [[str(x)] for x in base]}
    return HEADER | {"claim": {"contains": False}} | evidence


def raising_rank(group, larger):
    evidence = {"group": fr.certificate(group), "larger": fr.certificate(larger)}
    return HEADER | {"claim": {"contains": False}} | evidence


# Modulo 3, the group ⟨2⟩ has the cosets 1 and 2, or with a repeat 1, 2 and 1.
TWO_COSETS = [level([[([], 1)], [([], 0)]], [], [1])]
REPEATED = [level([[([], 1)], [([], 0)], [([], 1)]], [], [1, 2])]
MOVED = [level([[([1], 0)]], [1]), *TWO_COSETS]

# 2 lies in ⟨2⟩, so each claim is false, and only the named check stands in its way.
FALSE_EXCLUSIONS = [
    ("lies in the image", outside(3, TWO_COSETS, [1])),
    ("base point is moved", outside(3, MOVED, [1, 1])),
    ("table is wrong", outside(3, [level([[([], 0)]])], [1])),
    ("does not end", outside(3)),
    ("does not raise the rank", raising_rank(scalars(2), scalars(2, 2))),
]


@pytest.mark.parametrize(("reason", "forgery"), FALSE_EXCLUSIONS)
def test_a_false_exclusion(reason, forgery, without_check):
    with pytest.raises(CertificateError, match=reason):
        verify(scalars(2), forgery, element=[[2]])
    with without_check(reason):
        assert verify(scalars(2), forgery, element=[[2]]) == {"contains": False}


def test_cosets_with_one_point_would_exclude_the_identity(without_check):
    forgery = outside(3, TWO_COSETS, [0])
    with pytest.raises(CertificateError, match="same point"):
        verify(scalars(2), forgery, element=[[1]])
    with without_check("same point"):
        assert verify(scalars(2), forgery, element=[[1]]) == {"contains": False}


@pytest.mark.parametrize(
    ("reason", "forgery"),
    [
        ("not prime to the modulus", outside(2)),
        ("at least 2", outside(0)),
        ("at least 2", outside(-3)),
        ("base has the wrong shape", outside(3, TWO_COSETS)),
        ("same point", outside(3, REPEATED, [1], [[1, 1]])),
        ("wrong value", HEADER | {"claim": {"contains": True}, "program": [], "word": [1]}),
        ("the claim is not", HEADER | {"claim": {"contains": False}, "program": [], "word": [-1]}),
    ],
)
def test_other_flaws_of_membership(reason, forgery):
    with pytest.raises(CertificateError, match=reason):
        verify(scalars(2), forgery, element=[["1/2"]])


def test_forged_subgroups(without_check):
    group, proof = scalars(2), fr.certificate(scalars(2), subgroup=scalars(4))
    forgery = proof | {"subgroup": fr.certificate(scalars(3))}
    for reason, words in (("wrong value", proof["words"]), ("word is missing", [])):
        with pytest.raises(CertificateError, match=reason):
            verify(group, forgery | {"words": words}, subgroup=scalars(3))
        with without_check(reason):
            assert verify(group, forgery | {"words": words}, subgroup=scalars(3))["finite_index"]
    for key, value in (("finite_index", False), ("subgroup_hirsch_number", 0)):
        with pytest.raises(CertificateError, match="the claim is not"):
            verify(group, proof | {"claim": proof["claim"] | {key: value}}, subgroup=scalars(4))
    with pytest.raises(CertificateError, match="must be a certificate of ranks"):
        verify(group, proof | {"group": proof}, subgroup=scalars(4))
    with pytest.raises(fr.InputError, match="about a subgroup"):
        verify(group, proof)


def test_equal_infinite_ranks_prove_nothing(stored):
    group, _, witness = stored("modular")
    claim = {"finite_index": True, "hirsch_number": 0, "subgroup_hirsch_number": 0}
    evidence = {"program": [], "words": [[1], [2]], "group": witness, "subgroup": witness}
    with pytest.raises(CertificateError, match="must be finite"):
        verify(group, HEADER | {"claim": claim} | evidence, subgroup=group)
