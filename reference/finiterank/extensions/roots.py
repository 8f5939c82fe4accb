"""Section 3.1: whether a power of an element lies in a subgroup, and which."""

from __future__ import annotations

from dataclasses import dataclass
from math import lcm

from finiterank.extensions.budget import Budget
from finiterank.extensions.index import subgroup_structures
from finiterank.extensions.membership import contains
from finiterank.extensions.radical.operator import Operator
from finiterank.extensions.radical.orders import least_divisor, least_exponent, prime_factors
from finiterank.extensions.structure import Structure
from finiterank.group import MatrixGroup
from finiterank.implementation import Implementation
from finiterank.linear.matrix import Matrix


@dataclass(frozen=True)
class _Root:
    """The power x^exponent lies in H times the rational hull of U(H).

    The least exponent with that property is a multiple of exponent/slack.
    """

    subgroup: Structure
    exponent: int
    slack: int


def in_isolator(
    group: MatrixGroup, subgroup: MatrixGroup, x: Matrix, implementation: Implementation
) -> bool:
    """Whether x lies in G and has a positive power in H."""
    return _root(group, subgroup, x, implementation) is not None


def isolator_exponent(
    group: MatrixGroup, subgroup: MatrixGroup, x: Matrix, implementation: Implementation
) -> int | None:
    """The least k > 0 with x^k in H, or None."""
    if (root := _root(group, subgroup, x, implementation)) is None:
        return None
    budget, part = Budget("finding the least power"), root.subgroup
    exponent = least_divisor(
        root.exponent,
        prime_factors(root.slack),
        lambda k: _rest_in_hull(part, budget.power(x, k)) is not None,
    )
    rest = _rest_in_hull(part, y := budget.power(x, exponent))
    if part.radical is None or rest is None:
        return exponent
    return exponent * least_exponent(part.radical, y * rest.inverse(), rest, budget)


def _root(
    group: MatrixGroup, subgroup: MatrixGroup, x: Matrix, implementation: Implementation
) -> _Root | None:
    """Take x down through the layers; Section 5 of docs/membership.md has the proof."""
    whole, part = subgroup_structures(group, subgroup, implementation)
    if not contains(group, x, implementation):
        return None
    budget, diagonal = Budget("deciding the isolator"), whole.form.diagonal(x)
    slack = whole.top.quotient.order_of(diagonal)
    if whole.radical:
        factors = Operator(whole.radical.algebra.whole.adjoint(x)).factors
        slack = lcm(slack, *(f.is_cyclotomic() or 1 for f, _ in factors))
    unit = whole.top.kernel.unit(budget.power(diagonal, slack))
    order = None if unit is None else whole.abelian_layer_of(part).order_modulo(unit)
    if order is None or _rest_in_hull(part, budget.power(x, slack * order)) is None:
        return None
    return _Root(part, slack * order, slack)


def _rest_in_hull(subgroup: Structure, y: Matrix) -> Matrix | None:
    """A w in the rational hull of U(H) with y = hw for some h in H, or None if there is none."""
    if (rest := subgroup.split(y)) is None:
        return None
    radical, w = subgroup.radical, rest.value
    return w if w.is_identity() or (radical and radical.algebra.whole.logarithm(w)) else None
