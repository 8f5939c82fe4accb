"""Indices, isolators and bounds on groups where the answer can be read off."""

import pytest

import finiterank as fr


def heisenberg(*triples):
    return fr.MatrixGroup([[[1, a, c], [0, 1, b], [0, 0, 1]] for a, b, c in triples])


def affine(*pairs):
    return fr.MatrixGroup([[[a, b], [0, 1]] for a, b in pairs])


def sol(power, *vectors):
    anosov = fr.Matrix.from_rows([[2, 1, 0], [1, 1, 0], [0, 0, 1]]) ** power
    return fr.MatrixGroup([anosov, *([[1, 0, x], [0, 1, y], [0, 0, 1]] for x, y in vectors)])


def same_group(first, second):
    return fr.index(first, second) == 1


HEISENBERG = heisenberg((1, 0, 0), (0, 1, 0))
QUATERNION_BY_Z = fr.MatrixGroup([[["I", 0], [0, "-I"]], [[0, 1], [-1, 0]], [[2, 0], [0, 2]]])


@pytest.mark.parametrize("method", ["default", "paper"])
@pytest.mark.parametrize(
    ("group", "subgroup", "expected"),
    [
        (HEISENBERG, heisenberg((10**7, 0, 0), (0, 10**8, 0)), 10**30),
        (HEISENBERG, heisenberg((1, 0, 0), (0, 0, 1)), None),
        (sol(1, (1, 0)), sol(3, (10**15, 0), (0, 10**15)), 3 * 10**30),
        (affine((-1, 0), (1, 1)), affine((1, 7)), 14),
        (QUATERNION_BY_Z, fr.MatrixGroup([[[-8, 0], [0, -8]]]), 24),
        (fr.MatrixGroup([[["sqrt(2)"]]]), fr.MatrixGroup([[[4]]]), 4),
    ],
)
def test_index(group, subgroup, expected, method):
    assert fr.index(group, subgroup, method=method) == expected
    assert fr.is_of_finite_index(group, subgroup, method=method) == (expected is not None)


def test_a_generator_outside_is_named_unless_the_check_is_skipped():
    group, other = fr.MatrixGroup([[[2]]]), fr.MatrixGroup([[[4]], [[-4]]])
    with pytest.raises(fr.NotASubgroupError, match="generator 2"):
        fr.is_of_finite_index(group, other)
    assert fr.is_of_finite_index(group, other, check_subgroup=False)


def test_a_larger_rank_is_refused_even_without_the_check():
    with pytest.raises(fr.NotASubgroupError):
        fr.is_of_finite_index(affine((2, 0)), affine((2, 0), (1, 1)), check_subgroup=False)


@pytest.mark.parametrize(
    "x", [[[1, 0], [1, 1]], [[0, 0], [0, 1]], [["sqrt(2)", 0], [0, 1]], [[-2, 0], [0, 1]]]
)
def test_strangers_to_the_baumslag_solitar_group(x):
    assert not fr.contains(affine((2, 0), (1, 1)), x)


def test_degrees_must_agree():
    with pytest.raises(fr.BadShapeError):
        fr.contains(HEISENBERG, [[1]])


@pytest.mark.parametrize(
    ("group", "subgroup", "x", "expected"),
    [
        (affine((-1, 0), (1, 1)), affine((1, 0)), [[-1, 5], [0, 1]], 2),
        (affine((-1, 0), (1, 1)), affine((-1, 0)), [[1, 1], [0, 1]], None),
        (affine((2, 0), (1, 1)), affine((2, 0)), [[2, 1], [0, 1]], None),
        # The k-th power translates by 2^k - 1, and 2 has order 10 modulo 11.
        (affine((2, 0), (1, 1)), affine((2, 0), (1, 11)), [[2, 1], [0, 1]], 10),
        (affine((2, 0), (1, 1)), affine((2, 0), (1, 10**20)), [[1, 1], [0, 1]], 5**20),
        # The k-th power has corner k(k - 1)/2.
        (HEISENBERG, heisenberg((2, 0, 0), (0, 2, 0)), [[1, 1, 0], [0, 1, 1], [0, 0, 1]], 8),
        (HEISENBERG, heisenberg((10**30, 0, 0)), [[1, 6, 0], [0, 1, 0], [0, 0, 1]], 10**30 // 2),
        (QUATERNION_BY_Z, fr.MatrixGroup([[[-64, 0], [0, -64]]]), [[0, 2], [-2, 0]], 6),
        (HEISENBERG, HEISENBERG, [[1, "1/2", 0], [0, 1, 0], [0, 0, 1]], None),
    ],
)
def test_least_power_in_a_subgroup(group, subgroup, x, expected):
    assert fr.isolator_exponent(group, subgroup, x) == expected
    assert fr.in_isolator(group, subgroup, x) == (expected is not None)


@pytest.mark.parametrize(
    ("group", "subgroup", "expected"),
    [
        (HEISENBERG, heisenberg((6, 0, 0), (0, 0, 10)), heisenberg((1, 0, 0), (0, 0, 1))),
        (HEISENBERG, heisenberg((4, 4, 6)), heisenberg((1, 1, 0))),
        (HEISENBERG, heisenberg((2, 2, 0)), heisenberg((2, 2, 0))),
        (HEISENBERG, heisenberg((0, 0, 0)), heisenberg((0, 0, 0))),
        (
            QUATERNION_BY_Z,
            fr.MatrixGroup([QUATERNION_BY_Z.identity]),
            fr.MatrixGroup(QUATERNION_BY_Z.generators[:2]),
        ),
        (QUATERNION_BY_Z, fr.MatrixGroup([[[8, 0], [0, 8]]]), QUATERNION_BY_Z),
        (
            fr.MatrixGroup([[[2, 2], [0, 2]], [[2, 0], [0, 2]], [[-1, 0], [0, -1]]]),
            fr.MatrixGroup([[[4, 8], [0, 4]]]),
            fr.MatrixGroup([[[2, 2], [0, 2]], [[-1, 0], [0, -1]]]),
        ),
    ],
)
def test_isolator_in_a_nilpotent_group(group, subgroup, expected):
    assert same_group(expected, fr.isolator(group, subgroup))


@pytest.mark.parametrize(
    "group",
    [
        affine((-1, 0), (1, 1)),
        affine((2, 0), (1, 1)),
        fr.MatrixGroup([[[0, 1], [1, 0]], [[0, -1], [1, -1]]]),
    ],
)
def test_isolator_needs_a_nilpotent_group(group):
    with pytest.raises(fr.NotNilpotentError):
        fr.isolator(group, group)


def test_arithmetic_subgroups():
    assert fr.is_arithmetic(HEISENBERG, heisenberg(("1/2", 0, 0), (1, 3, "1/7")))
    assert not fr.is_arithmetic(HEISENBERG, heisenberg((1, 0, 0), (0, 0, 1)))
    with pytest.raises(fr.NotASubgroupError):
        fr.is_arithmetic(heisenberg((1, 0, 0)), heisenberg((0, 1, 0)))
    with pytest.raises(fr.NotUnipotentError):
        fr.is_arithmetic(affine((2, 0)), affine((2, 0)))


@pytest.mark.parametrize(
    ("group", "rank"),
    [
        (HEISENBERG, 3),
        (fr.MatrixGroup([[[1]]]), 0),
        (fr.MatrixGroup([[[-1, 1], [0, -1]]]), 1),
        (fr.MatrixGroup([[[-1, 1], [0, -1]], [[-1, 0], [0, -1]]]), 2),
        (fr.MatrixGroup([[[-1, 0], [0, 1]], [[1, 0], [0, -1]], [[2, 0], [0, 2]]]), 3),
    ],
)
def test_pruefer_bounds_meet_for_abelian_and_unipotent_groups(group, rank):
    assert fr.pruefer_rank_bounds(group) == fr.RankBounds(rank, rank)
