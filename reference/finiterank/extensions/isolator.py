"""Section 3.1: isolators in nilpotent groups, and arithmetic subgroups of unipotent groups."""

from __future__ import annotations

from collections.abc import Sequence

from finiterank.errors import NotASubgroupError, NotNilpotentError
from finiterank.extensions.budget import Budget
from finiterank.extensions.classify import is_unipotent
from finiterank.extensions.index import subgroup_structures
from finiterank.extensions.membership import word_for
from finiterank.extensions.nilpotent import closure, is_nilpotent
from finiterank.extensions.normal_closure import commutators
from finiterank.extensions.radical.elements import Element, product
from finiterank.extensions.radical.lattice import Lattice, element_of, tracked_matrix
from finiterank.extensions.radical.layer_basis import reduced_generators
from finiterank.extensions.radical.lie_algebra import LieAlgebra, Row, mapped, stacked
from finiterank.extensions.structure import Structure
from finiterank.finite.tracked import tracked
from finiterank.finite.words import Word, evaluate, exponent_sums
from finiterank.group import MatrixGroup
from finiterank.implementation import Implementation
from finiterank.linear.jordan import unipotent_part
from finiterank.linear.lattices import kernel_modulo
from finiterank.linear.logarithm import exponential
from finiterank.linear.matrix import Matrix
from finiterank.linear.subspaces import independent_rows
from finiterank.procedures.rank_u import polycyclic_sequence
from finiterank.shortcuts.implementation import rank_u
from finiterank.shortcuts.lie_algebra import lie_algebra_of_normal_closure
from finiterank.unipotent.triangular import unitriangular_form

TASK = "finding the isolator"


def isolator(
    group: MatrixGroup, subgroup: MatrixGroup, implementation: Implementation
) -> MatrixGroup:
    """The subgroup I_G(H) of a nilpotent group, found in a unipotent model of it."""
    if not is_nilpotent(group, implementation):
        raise NotNilpotentError("the group is not nilpotent, so the isolator need not be a group")
    whole, _ = subgroup_structures(group, subgroup, implementation)
    if implementation.hirsch_number(subgroup) == implementation.hirsch_number(group):
        return group
    model = _torsion_free_model(whole)
    words = [word for h in subgroup.generators if (word := word_for(group, h, implementation))]
    roots = _rational_intersection(model, MatrixGroup(evaluate(words, model.generators)))
    generators = [*Budget(TASK).evaluate(roots, group), *_torsion(group, model, implementation)]
    return MatrixGroup(generators or [group.identity])


def is_arithmetic(group: MatrixGroup, subgroup: MatrixGroup) -> bool:
    """Lemma 3.7: whether a group of rational points of the closure of G has its rank."""
    rank = rank_u(group)
    for number, x in enumerate(subgroup.generators, 1):
        larger = MatrixGroup([*group.generators, x])
        if not is_unipotent(larger) or rank_u(larger) > rank:
            raise NotASubgroupError(f"generator {number} is not a rational point of the closure")
    return rank_u(subgroup) == rank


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
    return closure(Budget(TASK).evaluate(relators, group), group, implementation)


def _rational_intersection(group: MatrixGroup, subgroup: MatrixGroup) -> list[Word]:
    """Words for generators of G ∩ exp(𝔥), where 𝔥 is the Lie algebra of H ≤ G.

    Adding the terms of a central series to 𝔥 gives subalgebras, each an ideal of codimension 1 in
    the next. So the intersection is reached by taking the kernels of homomorphisms to Q in turn.
    """
    if not (spanning := lie_algebra_of_normal_closure(group.generators, group)):
        return []
    section = LieAlgebra(spanning, unitriangular_form(group.generators)).whole
    own = map(exponential, lie_algebra_of_normal_closure(subgroup.generators, subgroup))
    inner = [section.logarithm(u) or [] for u in own]
    candidates = [*inner, *reversed(Matrix.identity(section.dimension).rational.tolist())]
    flag = [candidates[i] for i in independent_rows(stacked(candidates))]
    coordinates, budget = stacked(flag).inverse(), Budget(TASK)
    generators = [element_of(g, section) for g in tracked(group.generators)]
    terms = Lattice.trivial(section).extended(generators, budget).sequence
    for position in reversed(range(len(inner), len(flag))):
        values = [[row[position]] for row in mapped([x.row for x in terms], coordinates)]
        terms = _kernel(terms, values, budget).sequence
    return [tracked_matrix(x).word for x in terms]


def _kernel(generators: Sequence[Element], values: Sequence[Row], budget: Budget) -> Lattice:
    """The kernel of a nonzero homomorphism to Q, from its values on generators."""
    (exponents,), relations = reduced_generators(values)
    top, new = product(generators, exponents), [product(generators, e) for e in relations]
    kernel = Lattice.trivial(top.section)
    while new:
        old, kernel = len(kernel.generators), kernel.extended(new, budget)
        new = [x.commutator(top) for x in kernel.generators[old:]]
    return kernel
