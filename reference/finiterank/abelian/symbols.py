"""Power residue symbols: homomorphisms from a group of units to Z/ℓ."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import count

from flint import nmod_mat

from finiterank.abelian.units import Places, Unit


@dataclass(frozen=True)
class Residues:
    """The images of some units at one place of one component, which lies above ``prime``."""

    prime: int
    values: tuple[int, ...]


def residues(units: Sequence[Unit], component: int, places: Places) -> list[Residues]:
    """The images of the units at each of the places, or none unless all are units there."""
    rows = [row for unit in units if (row := places.residues(unit.values[component]))]
    if len(rows) < len(units):
        return []
    return [Residues(places.prime, values) for values in zip(*rows, strict=True)]


@lru_cache(maxsize=512)
def logarithms(order: int, prime: int) -> dict[int, int]:
    """An isomorphism to Z/order from the roots of unity of that order in F_q."""
    candidates = count(2)
    while True:
        root, table, value = pow(next(candidates), (prime - 1) // order, prime), {}, 1
        for exponent in range(order):
            table[value], value = exponent, value * root % prime
        if len(table) == order:
            return table


def symbol_matrix(units: Sequence[Unit], ell: int, patience: int) -> nmod_mat:
    """A row of ℓ-th power residue symbols of the units for each of several places.

    Places are added until ``patience`` rounds in a row have not raised the rank.
    """
    streams = [_symbols(units, i, ell) for i in range(len(units[0].components))]
    rows: list[list[int]] = []
    rank = idle = 0
    while idle < patience and rank < len(units):
        rows += [row for stream in streams for row in next(stream)]
        old, rank = rank, nmod_mat(rows, ell).rank()
        idle = idle + 1 if rank == old else 0
    return nmod_mat(rows, ell)


def _symbols(units: Sequence[Unit], component: int, ell: int) -> Iterator[list[list[int]]]:
    """The symbols at the places above one prime q ≡ 1 (mod ℓ) after another."""
    for places in units[0].components[component].places(2 * ell + 1, 2 * ell):
        if images := residues(units, component, places):
            q, table = places.prime, logarithms(ell, places.prime)
            yield [[table[pow(x, (q - 1) // ell, q)] for x in image.values] for image in images]
