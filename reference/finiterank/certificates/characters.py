"""Power residue symbols, each with the eigenvector modulo a prime from which it can be checked."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from itertools import count

from flint import nmod_mat

from finiterank.abelian.normal_subgroup import AbelianNormalSubgroup
from finiterank.abelian.symbols import logarithms
from finiterank.abelian.units import Places
from finiterank.linear.modular import modulo, primes
from finiterank.linear.subspaces import kernel, pivots

# Symbols are dependent by accident about once in ℓ times.
FIRST_ELL = 100


@dataclass(frozen=True)
class Character:
    """Generator i scales the vector by a λ with λ^((prime - 1)/ℓ) = root^symbols[i]."""

    prime: int
    vector: list[int]
    root: int
    symbols: list[int]


def independent_characters(group: AbelianNormalSubgroup) -> tuple[int, list[dict[str, object]]]:
    """A prime ℓ, and as many independent characters to Z/ℓ as the group has rank.

    The search ends, for the reason that ``abelian.relations`` gives.
    """
    ells, patience = primes(max(FIRST_ELL, group.algebra.theta.grid.nrows() + 2)), count(3)
    while True:
        ell = next(ells)
        if len(found := _search(group, ell, next(patience))) == group.rank:
            return ell, [asdict(character) for character in found]


def _search(group: AbelianNormalSubgroup, ell: int, patience: int) -> list[Character]:
    """Try a prime for each component, until ``patience`` rounds in a row have added nothing."""
    streams = [component.places(2 * ell + 1, 2 * ell) for component in group.algebra.components]
    found: list[Character] = []
    idle = 0
    while len(found) < group.rank and idle < patience:
        idle += 1
        for new in (c for stream in streams for c in _characters(group, next(stream), ell)):
            if nmod_mat([c.symbols for c in (*found, new)], ell).rank() > len(found):
                found, idle = [*found, new], 0
    return found


def _characters(group: AbelianNormalSubgroup, places: Places, ell: int) -> Iterator[Character]:
    """An eigenvector of θ serves all polynomials in θ, unless the prime divides a denominator."""
    q, table = places.prime, logarithms(ell, places.prime)
    theta = modulo(group.algebra.theta, q)
    images = [image for k in group.generators if (image := modulo(k.value, q)) is not None]
    if theta is None or len(images) < len(group.generators):
        return
    root = next(value for value, exponent in table.items() if exponent == 1)
    for eigenvalue in places.roots:
        vector = kernel(theta - theta.one().scaled(eigenvalue)).submatrix([0], range(theta.width))
        (pivot,), row = pivots(vector), vector.modular
        scales = [(row * k.modular)[0, pivot] / row[0, pivot] for k in images]
        if all(x and row * k.modular == row * x for k, x in zip(images, scales, strict=True)):
            symbols = [table[pow(int(x), (q - 1) // ell, q)] for x in scales]
            yield Character(q, [int(x) for x in row.entries()], root, symbols)
