"""Each judge accepts right answers that are not ours, and refuses each way of being wrong."""

from fractions import Fraction
from types import SimpleNamespace

import pytest

import finiterank as fr
from finiterank import Matrix, MatrixGroup, Presentation, RankBounds, Word
from finiterank_properties import catalogue
from finiterank_properties.catalogue import presented
from finiterank_properties.conformance import probes
from finiterank_properties.conformance.checks import check_question
from finiterank_properties.conformance.judges.rewriting import follow_from
from finiterank_properties.conformance.program import InProcess
from finiterank_properties.conformance.question import Question, by_property
from finiterank_properties.conformance.questions import questions
from finiterank_properties.constructions.arithmetic import diagonal, sparse

a, b = Word.generator(0), Word.generator(1)
x, y, z = (sparse(3, {place: 1}) for place in [(0, 1), (1, 2), (0, 2)])
BAUMSLAG = MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]])
DOUBLING, SHEAR = BAUMSLAG.generators


def status(question, answer):
    program = InProcess(SimpleNamespace(**{question.operation: lambda *_: answer}))
    return check_question(program, question, "").status


def asked(operation, name):
    return questions(catalogue.named(name), [operation])[0]


def name_of(known):
    return known.name


@pytest.mark.parametrize("known", list(presented.presentations()), ids=name_of)
def test_a_presentation_needs_each_relator(known):
    question, count = questions(known)[-1], len(known.group.generators)
    ours = fr.presentation(known.group)
    assert status(question, ours) == "right"
    assert follow_from(known.relators, ours.relators)
    *others, last = known.relators
    disguised = [last.conjugate(a * b**-1) * (others or [Word.identity()])[0], *others]
    assert status(question, Presentation(count, tuple(disguised))) == "right"
    for wrong in (others, [*others, last**13], [*others, last, a]):
        assert status(question, Presentation(count, tuple(wrong))) == "wrong"


@pytest.mark.parametrize(
    ("generators", "facts", "relators", "expected"),
    [
        ([diagonal([-1, 1]), diagonal([1, -1])], {"order": 4}, [a**2, b**2], "wrong"),
        ([diagonal([-1, 1]), diagonal([1, -1])], {"abelian_rank": 0}, [a**2, b**2], "wrong"),
        ([[[4]], [[8]]], {"abelian_rank": 1}, [a**3 * b**-2], "wrong"),
        ([[[4]], [[8]]], {"abelian_rank": 1}, [a.commutator(b)], "wrong"),
        ([[[4]], [[8]]], {"abelian_rank": 1}, [a**6 * b**-4, a.commutator(b)], "wrong"),
        ([[[4]], [[8]]], {"abelian_rank": 1}, [a**3 * b**-2, a.commutator(b)], "right"),
        ([[[2]], [[2**40]]], {"abelian_rank": 1}, [a**40 * b**-1], "right"),
        # The Heisenberg group has the abelianisation of Z².
        ([[[2]], [[3]]], {}, [a.commutator(b).commutator(g) for g in (a, b)], "wrong"),
        # The binary icosahedral group is perfect.
        ([[[1]], [[1]]], {"order": 1}, [(a * b) ** 2 * a**-3, a**3 * b**-5], "wrong"),
        # This group is perfect and infinite, which nothing here can show.
        ([[[1]], [[1]]], {"order": 1}, [a**2, b**3, (a * b) ** 7], "undecided"),
    ],
)
def test_presentations_of_abelian_groups(generators, facts, relators, expected):
    question = by_property("presentation_a", MatrixGroup(generators), **facts)
    assert status(question, Presentation(2, tuple(relators))) == expected


def test_a_presentation_is_on_the_given_generators():
    assert status(asked("presentation_a", "doubling"), Presentation(2, ())) == "wrong"


@pytest.mark.parametrize(
    ("terms", "expected"),
    [
        ([x, y, z], "right"),
        ([x * y, y**-1 * z**5, z**-1], "right"),
        ([x, z, y], "right"),
        ([z, x, y], "wrong"),
        ([x, y], "wrong"),
        ([x, y, z**2], "wrong"),
        ([x**2, y, z], "wrong"),
        ([x, y, sparse(3, {(0, 2): Fraction(1, 2)})], "wrong"),
        ([x, y, z, z**2], "wrong"),
        ([x, y, z, x.one()], "wrong"),
        ([x, y, -z], "wrong"),
        ([x, sparse(3, {(1, 0): 1}), z], "wrong"),
        ([], "wrong"),
    ],
)
def test_polycyclic_sequences(terms, expected):
    assert status(by_property("polycyclic_sequence", MatrixGroup([x, y])), terms) == expected


@pytest.mark.parametrize(
    ("matrices", "expected"),
    [
        ([DOUBLING**2, SHEAR**3], "right"),
        ([DOUBLING**2], "right"),
        ([DOUBLING**3 * SHEAR**7], "right"),
        ([DOUBLING**4], "wrong"),
        ([DOUBLING**4, SHEAR**5], "right"),
        ([SHEAR**3], "wrong"),
        ([DOUBLING**6, SHEAR**9], "wrong"),
        ([DOUBLING, SHEAR], "wrong"),
        ([DOUBLING**2, diagonal([7, 1])], "wrong"),
        ([], "wrong"),
    ],
)
def test_normal_generators(matrices, expected):
    """The closure of a^k holds the translations by (2^k - 1)Z[1/2], and has index k(2^k - 1)."""
    assert status(by_property("normal_generators", BAUMSLAG), matrices) == expected


def test_normal_generators_at_either_ideal_above_a_prime():
    """Modulo 5, i is 2 or 3. So 2i is -1 at one ideal and 1 at the other."""
    group = MatrixGroup([[["2*I"]], [[-1]], [[11]]])
    question, (g, minus, eleven) = by_property("normal_generators", group), group.generators
    assert status(question, [g, eleven]) == status(question, [g * minus, eleven]) == "right"
    assert status(question, [g**3, eleven]) == "wrong"


@pytest.mark.parametrize(
    ("matrices", "expected"),
    [
        ([sparse(2, {(0, 1): Fraction(5, 8)})], "right"),
        ([sparse(2, {(0, 1): Fraction(1, 3)})], "wrong"),
        ([SHEAR, DOUBLING], "wrong"),
        ([], "wrong"),
    ],
)
def test_subgroups_of_the_radical(matrices, expected):
    assert status(by_property("unipotent_radical_subgroup", BAUMSLAG, rank=1), matrices) == expected


@pytest.mark.parametrize("known", list(presented.isolators()), ids=name_of)
def test_isolators(known):
    (question,) = questions(known, ["isolator"])
    assert status(question, fr.isolator(known.group, known.subgroup)) == "right"
    assert status(question, known.subgroup) == status(question, known.group) == "wrong"


@pytest.mark.parametrize(
    ("bounds", "expected"),
    [
        ((2, 5), "right"),
        ((0, 1), "wrong"),
        ((5, 5), "wrong"),
        ((2, 6), "wrong"),
        ((3, 4), "undecided"),
        ((2, 3), "undecided"),
    ],
)
def test_bounds_are_right_only_if_proved(bounds, expected):
    facts = {"at_least": 2, "enough": 4, "ceiling": 5}
    question = by_property("pruefer_rank_bounds", BAUMSLAG, **facts)
    assert status(question, RankBounds(*bounds)) == expected


def test_the_rank_of_a_small_finite_group_is_counted():
    question = Question(
        "rank_bound", (catalogue.named("signs").group,), {"at_least": 0, "enough": 9}
    )
    assert (status(question, 2), status(question, 3)) == ("wrong", "right")


def test_a_word_with_an_enormous_value_is_refuted_or_left_undecided():
    question, far = by_property("word_for", BAUMSLAG, SHEAR), a ** (10**30)
    assert status(question, b * far) == "wrong"
    assert status(question, far * far.inverse() * b) == "undecided"
    assert status(question, b**1001 * b**-1000) == "right"
    assert status(question, None) == "wrong"


def test_outsiders_pass_the_easy_tests():
    known = catalogue.named("heisenberg")
    scaled, negated, *unipotent = probes.outsiders(known)
    assert fr.is_of_finite_index(MatrixGroup([*known.group.generators, unipotent[-1]]), known.group)
    assert (scaled - x).rational.numer_denom()[0].det() % probes.SMALL_MODULI == 0
    assert negated * negated == y**2
    assert all(Matrix.identity(3) != u and fr.is_unipotent(MatrixGroup([u])) for u in unipotent)


def test_a_result_too_large_to_read_is_not_wrong():
    question = by_property("unipotent_radical_subgroup", BAUMSLAG, rank=1)
    assert status(question, [[[1, "1" * 200_000], [0, 1]]]) == "undecided"
