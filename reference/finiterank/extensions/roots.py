"""Section 3.1: whether a power of an element lies in a subgroup, and which."""

from __future__ import annotations

from dataclasses import dataclass
from math import lcm

from flint import fmpz

from finiterank.extensions.budget import Budget
from finiterank.extensions.index import subgroup_structures
from finiterank.extensions.radical.divisible import Operator
from finiterank.extensions.structure import Structure
from finiterank.group import MatrixGroup
from finiterank.implementation import Implementation
from finiterank.linear.jordan import is_nilpotent
from finiterank.linear.matrix import Matrix


@dataclass(frozen=True)
class _Root:
    """An x whose power x^exponent lies in H up to a rational power of an element of U(H).

    The least k with x^k in H is a multiple of exponent/slack.
    """

    subgroup: Structure
    x: Matrix
    exponent: int
    slack: int


def in_isolator(
    group: MatrixGroup, subgroup: MatrixGroup, x: Matrix, implementation: Implementation
) -> bool:
    return _root(group, subgroup, x, implementation) is not None


def isolator_exponent(
    group: MatrixGroup, subgroup: MatrixGroup, x: Matrix, implementation: Implementation
) -> int | None:
    if (root := _root(group, subgroup, x, implementation)) is None:
        return None
    budget, exponent, slack = Budget("finding the least power"), root.exponent, root.slack
    if radical := root.subgroup.radical:
        exponent *= _exponent_into_radical(root.subgroup, budget.power(root.x, exponent), budget)
        slack *= lcm(*range(1, len(radical.algebra.basis) + 2))
    # The slack comes from orders of permutations and of roots of unity, so its primes are small.
    for prime in (int(p) for p, _ in fmpz(slack).factor()):
        while exponent % prime == 0:
            if not root.subgroup.contains(budget.power(root.x, exponent // prime)):
                break
            exponent //= prime
    return exponent


def _root(
    group: MatrixGroup, subgroup: MatrixGroup, element: Matrix, implementation: Implementation
) -> _Root | None:
    """Take x down through the layers; Section 5 of docs/membership.md has the proof."""
    whole, part = subgroup_structures(group, subgroup, implementation)
    if not whole.contains(element):
        return None
    budget, diagonal = Budget("deciding the isolator"), whole.form.diagonal(element)
    slack = whole.top.quotient.order_of(diagonal)
    if whole.radical:
        factors = Operator(whole.radical.algebra.adjoint(element)).factors
        slack = lcm(slack, *(f.is_cyclotomic() or 1 for f, _ in factors))
    unit = whole.top.kernel.unit(budget.power(diagonal, slack))
    order = None if unit is None else whole.abelian_layer_of(part).order_modulo(unit)
    if order is None:
        return None
    if whole.radical:
        rest = _rest(part, budget.power(element, slack * order))
        if not rest.is_identity() and not (part.radical and part.radical.algebra.coordinates(rest)):
            return None
    return _Root(part, element, slack * order, slack)


def _exponent_into_radical(subgroup: Structure, y: Matrix, budget: Budget) -> int:
    """An n with yⁿ in H, which is the least but for primes up to 1 + the rank of U(H)."""
    radical = subgroup.radical
    assert radical is not None
    action = radical.algebra.adjoint(y)
    exponent = 1
    if is_nilpotent(action - action.one()):
        while (
            factor := radical.obstruction(_rest(subgroup, budget.power(y, exponent)), budget)
        ) > 1:
            exponent *= factor
        return exponent
    # The least n is now a multiplicative order, so there is nothing better than trying.
    power = y
    while radical.obstruction(_rest(subgroup, power), budget) > 1:
        power, exponent = budget.spend_on(power * y), exponent + 1
    return exponent


def _rest(subgroup: Structure, y: Matrix) -> Matrix:
    rest = subgroup.split(y)
    assert rest is not None, "the block diagonal of y lies in that of the subgroup"
    return rest.value
