"""The whole lattice Λ of multiplicative relations among units, with proof.

No logarithm is approximated and no integer is factored. Let ℓ be a prime greater than 1 plus the
degree of each component, so that no component holds a primitive ℓ-th root of unity.

1. Every relation lies in the kernel of the ℓ-th power residue symbols.
2. Units with independent symbols are independent. For if e ≠ 0 were a relation, so would be e
   divided by the largest power of ℓ that divides it, and that is not 0 modulo ℓ.

So Λ lies in the intersection L of such kernels, and has rank at most r - ρ, where ρ is the largest
rank of the symbols. Take the first r - ρ vectors of a reduced basis of L, and cut their span down
by one more homomorphism, to a sublattice C of finite index. If every basis vector of C is a
relation, then C has the rank of Λ, so Λ lies in the span of those vectors, and so Λ = C.

No answer depends on how the search goes. By Chebotarev's theorem, for almost all ℓ the kernel of
all the symbols is Λ + ℓZʳ, and each round tries more places. So the vectors of L outside the
rational span of Λ grow longer from round to round, while those inside do not.
"""

from collections.abc import Sequence
from itertools import count
from math import prod

from flint import nmod_mat

from finiterank.abelian.symbols import Residues, logarithms, residues, symbol_matrix
from finiterank.abelian.units import Unit
from finiterank.fields.powers import product_of_powers
from finiterank.linear.lattices import (
    Vector,
    combinations_of,
    kernel_modulo,
    short_basis,
    unit_vector,
)
from finiterank.linear.modular import LARGE, primes
from finiterank.linear.subspaces import grid_pivots

# Larger primes ℓ find long relations in fewer rounds, but need larger tables of logarithms.
FIRST_ELL = 1000


def relation_lattice(units: Sequence[Unit]) -> list[Vector]:
    """A reduced basis of the exponent vectors e with ∏ units[i]^e[i] = 1."""
    if not units:
        return []
    ells = primes(max(FIRST_ELL, *(c.modulus.degree() + 2 for c in units[0].components)))
    lattice = [unit_vector(i, len(units)) for i in range(len(units))]
    independent, rounds = 0, count(4)
    while True:
        symbols = symbol_matrix(units, next(ells), patience=next(rounds) // 4)
        independent = max(independent, symbols.rank())
        lattice = short_basis(_in_kernel(lattice, symbols))
        relations = _exact_relations(lattice[: len(units) - independent], units)
        if relations is not None:
            return relations


def _in_kernel(lattice: Sequence[Vector], symbols: nmod_mat) -> list[Vector]:
    """A basis of the vectors of a lattice on which the symbols vanish."""
    ell, size = symbols.modulus(), len(lattice)
    echelon, rank = (symbols * nmod_mat([list(v) for v in lattice], ell).transpose()).rref()
    leading = grid_pivots(echelon, rank)
    basis = [unit_vector(column, size, ell) for column in leading]
    for free in sorted(set(range(size)) - set(leading)):
        vector = list(unit_vector(free, size))
        for row, column in enumerate(leading):
            vector[column] = int(-echelon[row, free])
        basis.append(tuple(vector))
    return combinations_of(basis, lattice)


def _exact_relations(candidates: Sequence[Vector], units: Sequence[Unit]) -> list[Vector] | None:
    """The relations in the span of the candidates, if each candidate gives a root of unity.

    Reduction at a large place is injective on roots of unity, and it exposes a false candidate
    before its exact value, which could be enormous, is ever formed.
    """
    if not candidates:
        return []
    columns, orders = [], []
    for component, field in enumerate(units[0].components):
        image, order = _large_place(units, component), field.torsion
        q, table = image.prime, logarithms(order, image.prime)
        values = [
            prod(pow(x, e, q) for x, e in zip(image.values, candidate, strict=True) if e) % q
            for candidate in candidates
        ]
        if not all(value in table for value in values):
            return None
        columns.append([table[value] for value in values])
        orders.append(order)
    trivial = kernel_modulo(list(zip(*columns, strict=True)), orders)
    relations = short_basis(combinations_of(trivial, candidates))
    hold = all(product_of_powers(units, e, units[0].one()).is_one() for e in relations)
    return relations if hold else None


def _large_place(units: Sequence[Unit], component: int) -> Residues:
    """The units at a place above a large prime."""
    stream = units[0].components[component].places(LARGE + 1, 2)
    return next(image for places in stream for image in residues(units, component, places))
