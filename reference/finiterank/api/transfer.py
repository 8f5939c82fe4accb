"""The one rule by which what is written for number fields reaches every field.

A group of finite rank is replaced by an isomorphic group over a number field (Proposition 1.4). In
characteristic p that group can be enormous, so a question may bring a direct answer along.
"""

from collections.abc import Callable
from typing import TypeVar

from finiterank.api.methods import Method, chosen, other_field_solver, solver
from finiterank.extensions.index import require_subgroup
from finiterank.extensions.other_fields.layers import Layers
from finiterank.finite.words import evaluate
from finiterank.group import MatrixGroup
from finiterank.implementation import Implementation

R = TypeVar("R")
Question = Callable[[MatrixGroup, Implementation], R]


def represented(group: MatrixGroup, method: Method) -> MatrixGroup:
    """The isomorphic group, which over a number field is G itself."""
    if group.field.is_number_field:
        return group
    return other_field_solver(method).model(group).image


def ask(
    question: Question[R],
    group: MatrixGroup,
    method: Method,
    directly: Callable[[Layers], R] | None = None,
) -> R:
    """The answer to a question about the abstract group and, in characteristic 0, its radical."""
    if group.field.characteristic and directly:
        model = other_field_solver(method).model(group)
        assert isinstance(model, Layers), "the characteristic is p"
        return directly(model)
    return question(represented(group, method), chosen(method))


def holds(
    test: Question[bool], group: MatrixGroup, method: Method, directly: Callable[[Layers], bool]
) -> bool:
    """The same for a property that no finitely generated group of infinite rank has."""
    return solver(group, method).is_finite_rank(group) and ask(test, group, method, directly)


def represented_pair(
    group: MatrixGroup, subgroup: MatrixGroup, method: Method
) -> tuple[MatrixGroup, MatrixGroup]:
    """G and a subgroup of it under one isomorphism."""
    if group.field.is_number_field:
        return group, subgroup
    require_subgroup(subgroup, group, solver(group, method))
    image = represented(group, method)
    return image, carried(subgroup, group, image, method)


def carried(
    subgroup: MatrixGroup, source: MatrixGroup, target: MatrixGroup, method: Method
) -> MatrixGroup:
    """A subgroup under the isomorphism that matches the generators of two groups."""
    if source is target:
        return subgroup
    words = [solver(source, method).word_for(source, x) for x in subgroup.generators]
    assert None not in words, "the subgroup lies in the group"
    return MatrixGroup(evaluate([word for word in words if word], target.generators))
