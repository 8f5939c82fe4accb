"""Proof that rational matrices generate a finite group: a lattice and a positive definite form."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from random import Random
from typing import TypeVar

from flint import fmpq, fmpq_mat, fmpz_mat

from finiterank.fields.field import RATIONALS
from finiterank.finite.tracked import random_products
from finiterank.linear.matrix import Matrix

M = TypeVar("M", fmpq_mat, fmpz_mat)

# How often a form is averaged in each attempt. Two steps gain about one bit.
AVERAGING_STEPS = (24, 64, 128, 256, 512, 1024)


class NotFinite(Exception):
    """The search for a lattice and a form gave up."""


@dataclass(frozen=True)
class Lattice:
    """In this ``basis`` the ``generators`` are integral and satisfy g·form·gᵀ = form.

    The form is positive definite, so only finitely many integer matrices do that.
    """

    basis: Matrix
    generators: list[fmpz_mat]
    form: fmpz_mat


def invariant_lattice(generators: Sequence[Matrix]) -> Lattice:
    """A lattice for one or more matrices over Q, in a reduced basis; or ``NotFinite``."""
    rng = Random(0)
    basis, integral = _integral_basis([g.rational for g in generators], rng)
    form = one = generators[0].one().rational.numer_denom()[0]
    attempts = iter(AVERAGING_STEPS)
    while any(g * form * g.transpose() != form for g in integral):
        if (steps := next(attempts, None)) is None:
            raise NotFinite
        average = one
        for g in islice(_random_elements(integral, rng), steps):
            average += g * average * g.transpose()
        change = average.lll(True, 0.99, 0.51, "gram", "exact")[1]
        back = fmpq_mat(change).inv().numer_denom()[0]
        basis, integral = change * basis, [change * g * back for g in integral]
        form = _nearby_form(change * average * change.transpose(), steps) or one
    return Lattice(Matrix(RATIONALS, basis), integral, form)


def _integral_basis(generators: list[fmpq_mat], rng: Random) -> tuple[fmpq_mat, list[fmpz_mat]]:
    """Add the images of Zⁿ to it until it is invariant."""
    size = generators[0].nrows()
    basis = one = Matrix.identity(size).rational
    for _ in range(2 * size + 16):
        fractions = [g.numer_denom() for g in generators]
        if not (moving := [g for g, (_, d) in zip(generators, fractions, strict=True) if d != 1]):
            return basis, [numerator for numerator, _ in fractions]
        # Long products reach the whole lattice in few rounds.
        images = [one, moving[0], *islice(_random_elements(generators, rng), 2)]
        rows, common = fmpq_mat([row for g in images for row in g.tolist()]).numer_denom()
        change = fmpq_mat(fmpz_mat(rows.hnf().tolist()[:size]).lll()) / common
        back = change.inv()
        basis, generators = change * basis, [change * g * back for g in generators]
    raise NotFinite


def _random_elements(generators: Sequence[M], rng: Random) -> Iterator[M]:
    """Random products, which stop at the first trace that no element of finite order has."""
    size = generators[0].nrows()
    for element in random_products(generators, rng):
        trace = sum((fmpq(element[k, k]) for k in range(size)), fmpq(0))
        if trace.q != 1 or abs(int(trace.p)) > size:
            raise NotFinite
        yield element


def _nearby_form(average: fmpz_mat, steps: int) -> fmpz_mat | None:
    """A small positive definite matrix that is nearly a multiple of the average, or None."""
    size, entries = average.nrows(), [int(x) for x in average.entries()]
    unit, scale, largest = entries[0], 1, 1 << steps // 5
    for x in entries:
        error = x * scale % unit
        if min(error, unit - error) << steps // 4 > unit:
            factor = Fraction(error, unit).limit_denominator(largest // scale).denominator
            if factor == 1:
                return None
            scale *= factor
    form = fmpz_mat(size, size, [(2 * x * scale + unit) // (2 * unit) for x in entries])
    # A symmetric matrix has real eigenvalues, so they are positive when these signs alternate.
    positive = all(c > 0 for c in (-form).charpoly().coeffs())
    return form if positive and form == form.transpose() else None
