"""Section 3.1: isolators in nilpotent groups, and arithmetic subgroups of unipotent groups."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce

from finiterank.errors import NotASubgroupError, NotNilpotentError
from finiterank.extensions.budget import Budget
from finiterank.extensions.classify import is_nilpotent_by_finite, is_unipotent, order
from finiterank.extensions.index import subgroup_structures
from finiterank.extensions.normal_closure import commutators, normal_closure
from finiterank.extensions.radical.lie_algebra import LieAlgebra
from finiterank.extensions.structure import Structure, structure
from finiterank.finite.tracked import tracked
from finiterank.finite.words import Word, evaluate, exponent_sums
from finiterank.group import MatrixGroup
from finiterank.implementation import Implementation
from finiterank.linear.jordan import unipotent_part
from finiterank.linear.lattices import kernel_modulo
from finiterank.linear.logarithm import logarithm
from finiterank.linear.matrix import Matrix
from finiterank.linear.span import Coordinates, Span
from finiterank.procedures.rank_u import polycyclic_sequence
from finiterank.shortcuts.implementation import rank_u
from finiterank.shortcuts.lie_algebra import lie_algebra_of_normal_closure
from finiterank.unipotent.sequence import PolycyclicSequence, Term, merged, power_of
from finiterank.unipotent.triangular import unitriangular_form


def isolator(
    group: MatrixGroup, subgroup: MatrixGroup, implementation: Implementation
) -> MatrixGroup:
    if not _is_nilpotent(group, implementation):
        raise NotNilpotentError("the group is not nilpotent, so the isolator need not be a group")
    whole, _ = subgroup_structures(group, subgroup, implementation)
    model = _torsion_free_model(whole)
    words = [word for h in subgroup.generators if (word := whole.word_for(h))]
    roots = _rational_intersection(model, MatrixGroup(evaluate(words, model.generators)))
    generators = [*evaluate(roots, group.generators), *_torsion(group, model, implementation)]
    return MatrixGroup(generators or [group.identity])


def is_arithmetic(group: MatrixGroup, subgroup: MatrixGroup) -> bool:
    rank = rank_u(group)
    for number, x in enumerate(subgroup.generators, 1):
        larger = MatrixGroup([*group.generators, x])
        if not is_unipotent(larger) or rank_u(larger) > rank:
            raise NotASubgroupError(f"generator {number} is not a rational point of the closure")
    return rank_u(subgroup) == rank


def _is_nilpotent(group: MatrixGroup, implementation: Implementation) -> bool:
    """Follow the lower central series. In a nilpotent group, rank or order falls at each step."""
    if is_unipotent(group):
        return True
    if not is_nilpotent_by_finite(group, implementation):
        return False
    term, size = group, None
    while below := _closure(commutators(term.generators, group.generators), group, implementation):
        term = MatrixGroup(below)
        previous, size = (
            size,
            (structure(term, implementation).hirsch_number, order(term, implementation)),
        )
        if size == previous:
            return False
    return True


def _closure(
    elements: Sequence[Matrix], group: MatrixGroup, implementation: Implementation
) -> list[Matrix]:
    def membership_test(generators: list[Matrix]) -> Callable[[Matrix], bool]:
        return structure(MatrixGroup(generators), implementation).contains

    return normal_closure(dict.fromkeys(elements), group.generators, membership_test)


def _torsion_free_model(whole: Structure) -> MatrixGroup:
    """The image of g ↦ (unipotent part, image in the largest free abelian quotient of G/U(G)).

    For nilpotent G this is a homomorphism, and its kernel is the torsion subgroup.
    """
    group, count = whole.group, len(whole.group.generators)
    relations = [(0,) * count, *exponent_sums(whole.top.kernel.relators, count)]
    characters = kernel_modulo(list(zip(*set(relations), strict=True)), [0] * len(set(relations)))
    return MatrixGroup(
        Matrix.block_diagonal(
            [unipotent_part(g)]
            + [Matrix.from_rows([[1, chi[i]], [0, 1]], group.field) for chi in characters]
        )
        for i, g in enumerate(group.generators)
    )


def _torsion(
    group: MatrixGroup, model: MatrixGroup, implementation: Implementation
) -> list[Matrix]:
    """The kernel of the map onto the model, from a polycyclic presentation of the model."""
    sequence = polycyclic_sequence(model)
    terms = sequence.tracked_elements
    elements = [*tracked(model.generators), *commutators(terms, terms)]
    relators = [x.word * word.inverse() for x in elements if (word := sequence.word(x.value))]
    return _closure(list(evaluate(relators, group.generators)), group, implementation)


def _rational_intersection(group: MatrixGroup, subgroup: MatrixGroup) -> list[Word]:
    """Words for generators of G ∩ exp(𝔥), where 𝔥 is the Lie algebra of H ≤ G.

    Adding the terms of a central series to 𝔥 gives subalgebras, each an ideal of codimension 1 in
    the next. So the intersection is reached by taking the kernels of homomorphisms to Q in turn.
    """
    if not (spanning := lie_algebra_of_normal_closure(group.generators, group)):
        return []
    algebra = LieAlgebra(spanning, unitriangular_form(group.generators))
    span = Span(lie_algebra_of_normal_closure(subgroup.generators, subgroup))
    missing = len(span.extend(reversed(algebra.basis)))
    coordinates, budget = Coordinates(span.basis[::-1]), Budget("finding the isolator")
    sequence = algebra.sequence(tracked(group.generators), budget)
    for position in range(missing):
        elements = sequence.tracked_elements
        rows = coordinates([logarithm(x.value) for x in elements])
        assert rows is not None, "the span is the whole Lie algebra"
        terms = [Term(x, rows.rational[i, position]) for i, x in enumerate(elements)]
        sequence = _kernel(terms, algebra, budget)
    return [x.word for x in sequence.tracked_elements]


def _kernel(terms: Sequence[Term], algebra: LieAlgebra, budget: Budget) -> PolycyclicSequence:
    """The kernel of a nonzero homomorphism to Q, from its values on generators."""
    top = reduce(merged, (term for term in terms if term.leading))
    rest = (power_of(top.element, -int((t.leading / top.leading).p)) * t.element for t in terms)
    sequence = algebra.sequence(rest, budget)
    while True:
        conjugates = (x.conjugate(top.element) for x in sequence.tracked_elements)
        if not (new := [x for x in conjugates if x.value not in sequence]):
            return sequence
        sequence = sequence.extended(new)
