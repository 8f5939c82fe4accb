"""Presentations are complete: coset enumeration, by SymPy, finds the known orders."""

from math import prod

import pytest
from sympy.combinatorics.fp_groups import FpGroup
from sympy.combinatorics.free_groups import free_group

import finiterank as fr

SPECIAL_LINEAR = [[[0, -1], [1, 0]], [[1, 1], [0, 1]]]


def enumerated_order(presentation, extra=()):
    free, *letters = free_group([f"g{i}" for i in range(presentation.generator_count)])
    relators = {
        prod((letters[abs(k) - 1] ** (k // abs(k)) for k in word.letters()), start=free.identity)
        for word in (*presentation.relators, *extra)
    }
    table = FpGroup(free, sorted(relators - {free.identity}, key=len)).coset_enumeration([])
    table.compress()
    return len(table.table)


@pytest.mark.parametrize(
    ("generators", "prime", "order"),
    [
        (SPECIAL_LINEAR, 3, 24),
        (SPECIAL_LINEAR, 5, 120),
        ([[[2, 0], [0, 1]], [[1, 1], [0, 1]]], 7, 21),
        ([[[1, 1, 0], [0, 1, 0], [0, 0, 1]], [[1, 0, 0], [0, 1, 1], [0, 0, 1]]], 3, 27),
        ([[["1 + I"]], [[1]]], 3, 8),
    ],
)
def test_congruence_image(generators, prime, order):
    group = fr.MatrixGroup(generators)
    image = fr.congruence_image(group, prime)
    assert image.order == enumerated_order(image.presentation) == order
    assert all(image.homomorphism(m).is_identity() for m in fr.normal_generators(group, prime))


@pytest.mark.parametrize("method", ["default", "paper"])
def test_presentation_of_a_completely_reducible_group(method):
    """Z wr C2 modulo the cube of its first generator is C3 wr C2."""
    group = fr.MatrixGroup([[[2, 0], [0, 1]], [[0, 1], [1, 0]]])
    presentation = fr.presentation_cr(group, method=method)
    assert all(r.evaluate(group.generators).is_identity() for r in presentation.relators)
    assert enumerated_order(presentation, [fr.Word.generator(0) ** 3]) == 18
