"""The order of a normal closure of unitriangular matrices over F_p(x₁, …, x_k)."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import cast

from flint import nmod_mat

from finiterank.fields.function_field import FunctionGrid
from finiterank.linear.matrix import Matrix

Position = tuple[int, int]


def order_of_normal_closure(seeds: Iterable[Matrix], generators: Sequence[Matrix]) -> int:
    """The order of ⟨seeds⟩^G, which must consist of upper unitriangular matrices.

    Take the positions by superdiagonal. On the matrices that vanish before a position, the entry
    there is a homomorphism to the additive group of the field, and these subgroups form a central
    series. Keep at each position elements whose entries there are independent over F_p. Once their
    p-th powers, commutators and conjugates sift to 1, they are a polycyclic sequence.
    """
    prime = generators[0].field.characteristic
    table: dict[Position, list[Matrix]] = defaultdict(list)
    pending, sequence = list(seeds), list[Matrix]()
    for candidate in pending:
        new, position = _sift(candidate, table)
        if position is not None:
            pending += [new**prime, *(new.conjugate(g) for g in generators)]
            pending += [new.inverse() * new.conjugate(old) for old in sequence]
            table[position].append(new)
            sequence.append(new)
    return int(prime ** len(sequence))


def _sift(u: Matrix, table: dict[Position, list[Matrix]]) -> tuple[Matrix, Position | None]:
    """Clear entries with the table; return the rest and the position where that stopped."""
    for position in ((i, i + d) for d in range(1, u.height) for i in range(u.height - d)):
        if u[position]:
            exponents = _clearing_exponents(u, table[position], position)
            if exponents is None:
                return u, position
            for element, exponent in zip(table[position], exponents, strict=True):
                u = u * element**exponent
    return u, None


def _clearing_exponents(u: Matrix, others: list[Matrix], position: Position) -> list[int] | None:
    """The combination over F_p of the others' entries that cancels that of u, if there is one."""
    entries = [m.grid[position] for m in (*others, u)]
    grid = cast("FunctionGrid", u.field.base.grid(1, len(entries), entries))
    terms = [dict(f.terms()) for f in grid.numerators]
    monomials = {monomial for f in terms for monomial in f}
    rows = [[int(f.get(monomial, 0)) for f in terms] for monomial in monomials]
    echelon, rank = nmod_mat(rows, u.field.characteristic).rref()
    return None if rank > len(others) else [int(-echelon[i, rank]) for i in range(rank)]
