"""Groups of upper triangular matrices over a finite field, whose size does not add to the cost."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from math import isqrt, prod
from typing import NamedTuple, cast

from flint import fmpz, nmod

from finiterank.fields.field import Element, Field
from finiterank.finite.tracked import Tracked
from finiterank.linear.matrix import Matrix
from finiterank.runtime import current_settings, limit_reached

Residues = tuple[int, ...]


class Position(NamedTuple):
    """A factor of prime order in a subnormal series of the group of upper triangular matrices.

    On the diagonal, it is the step from order primeᵈᵉᵖᵗʰ to primeᵈᵉᵖᵗʰ⁻¹ in one entry. Above, it is
    one coefficient of one entry, and the superdiagonals come in turn.
    """

    row: int
    column: int
    prime: int
    depth: int = 0


class TriangularGroup:
    """A group, as a polycyclic sequence with at most one element at each position.

    It is one as soon as the powers and the commutators of those elements sift to 1.
    """

    def __init__(self) -> None:
        self._sequence: dict[Position, tuple[Tracked[Matrix], Residues]] = {}
        self._powers: dict[tuple[Position, Residues], Tracked[Matrix]] = {}

    @property
    def order(self) -> int:
        """The number of elements."""
        return prod(position.prime for position in self._sequence)

    def extended(self, generators: Sequence[Tracked[Matrix]]) -> TriangularGroup:
        """The group with more generators."""
        larger, pending = TriangularGroup(), list(generators)
        larger._sequence, larger._powers = dict(self._sequence), dict(self._powers)
        for candidate in pending:
            if leading := _leading((new := larger.sift(candidate)).value):
                position, value = leading
                pending.append(new**position.prime)
                pending += [new.inverse() * new.conjugate(x) for x, _ in larger._sequence.values()]
                larger._sequence[position] = new, value
        return larger

    def sift(self, g: Tracked[Matrix]) -> Tracked[Matrix]:
        """A triangular matrix times elements of the group. That is 1 exactly for a member."""
        while (leading := _leading(g.value)) and leading[0] in self._sequence:
            if leading not in self._powers:
                position, value = leading
                element, base = self._sequence[position]
                self._powers[leading] = element ** -_exponent(g.value.field, position, base, value)
            g = g * self._powers[leading]
        return g


def _leading(g: Matrix) -> tuple[Position, Residues] | None:
    """The first factor in which a triangular matrix is not trivial, and its value there."""
    if g.is_identity():
        return None
    grid, size, m = g.modular, g.height, g.field.degree
    for i in range(0, size * m, m):
        entry = tuple(int(grid[i, i + k]) for k in range(m))
        if entry[0] != 1 or any(entry[1:]):
            prime, depth, value = _first_step(g.field, entry)
            return Position(i, i, prime, depth), value
    above = (
        (i * m, (i + d) * m + k) for d in range(1, size) for i in range(size - d) for k in range(m)
    )
    i, j = next(position for position in above if grid[position])
    return Position(i, j, g.field.characteristic), (int(grid[i, j]),)


@lru_cache(maxsize=4096)
def _first_step(field: Field, entry: Residues) -> tuple[int, int, Residues]:
    """The least prime r in the order of a unit, its exponent there, and a power of order r."""
    one, size = field.element(1), field.characteristic**field.degree - 1
    unit = _element(field, entry)
    parts = ((r, unit ** (size // r**e)) for r, e in _factors(size))
    prime, part = next((r, part) for r, part in parts if part != one)
    depth = 1
    while (power := part**prime) != one:
        part, depth = power, depth + 1
    return prime, depth, _residues(part)


def _exponent(field: Field, position: Position, base: Residues, value: Residues) -> int:
    """Which power of one value at a position another is; on the diagonal, by Shanks's method."""
    prime = position.prime
    if not position.depth:
        return value[0] * pow(base[0], -1, prime) % prime
    limit, root = current_settings().orbit_limit, _element(field, base)
    size = min(isqrt(prime) + 1, limit)
    baby_steps, stride = _baby_steps(root, size), root**-size
    rest = _element(field, value)
    for giant in range(size):
        if (baby := baby_steps.get(_residues(rest))) is not None:
            return giant * size + baby
        rest *= stride
    raise limit_reached(f"a discrete logarithm takes more than {limit} steps", "orbit_limit")


@lru_cache(maxsize=16)
def _baby_steps(root: Element, size: int) -> dict[Residues, int]:
    steps, power = dict[Residues, int](), root**0
    for exponent in range(size):
        steps.setdefault(_residues(power), exponent)
        power *= root
    return steps


@lru_cache(maxsize=64)
def _factors(number: int) -> Sequence[tuple[int, int]]:
    return sorted((int(prime), exponent) for prime, exponent in fmpz(number).factor())


def _element(field: Field, residues: Residues) -> Element:
    return field.polynomial(map(field.scalar, residues))


def _residues(element: Element) -> Residues:
    return tuple(int(c) for c in cast("Sequence[nmod]", element.coefficients))
