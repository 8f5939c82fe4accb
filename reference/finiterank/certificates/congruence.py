"""Evidence that a matrix lies outside G: a modulus where it is undefined, or not in the image."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from math import gcd, lcm, prod

from flint import fmpq_mat, fmpz, fmpz_mat, fmpz_mod_ctx, fmpz_mod_mat

from finiterank.certificates.chain import chain_evidence
from finiterank.certificates.program import Program
from finiterank.errors import LimitReachedError, UndecidedError
from finiterank.extensions.structure import structure
from finiterank.finite.chain import Acting, StabiliserChain
from finiterank.finite.orbits import TooManyPoints
from finiterank.finite.words import Word
from finiterank.group import MatrixGroup
from finiterank.implementation import Implementation
from finiterank.integers import coprime_part, least_power_divisible_by
from finiterank.linear.lattices import as_vectors, hermite, unit_vector
from finiterank.linear.matrix import Matrix
from finiterank.linear.modular import denominator, primes

# The points in a stabiliser chain, on a first try of every modulus and on a second.
POINT_LIMITS = (500, 12_000)
# How many primes of each kind are tried, and how far past the index their powers go.
PRIME_COUNT = 8
EXTRA_POWERS = 2


def denominator_evidence(group: MatrixGroup, x: Matrix) -> dict[str, object] | None:
    """A modulus that shares a prime with the denominator of x, and none with those of G."""
    modulus = coprime_part(denominator([x]), denominator([*group.generators, *group.inverses]))
    return _evidence(group.identity.rational, modulus) if modulus > 1 else None


def congruence_evidence(
    group: MatrixGroup, larger: MatrixGroup, implementation: Implementation
) -> dict[str, object] | None:
    """A finite image that parts G from ⟨G, x⟩, in which G has finite index; None proves nothing.

    Each prime power is tried alone, and then together with those before it.
    """
    flag = implementation.completely_reducible_form(larger).change_of_basis.rational
    powers = list(_prime_powers(group, larger, implementation))
    usable = {p for p in dict(powers) if _integral_basis(group, flag, p) is not None}
    for limit in POINT_LIMITS:
        together: dict[int, int] = {}
        for p, k in (power for power in powers if power[0] in usable):
            with suppress(TooManyPoints):
                if found := _separating(group, larger.generators[-1], flag, {p: k}, limit):
                    return found
                together[p] = max(k, together.get(p, 0))
        with suppress(TooManyPoints):
            room = limit * len(together)
            if room and (found := _separating(group, larger.generators[-1], flag, together, room)):
                return found
    return None


def _prime_powers(
    group: MatrixGroup, larger: MatrixGroup, implementation: Implementation
) -> Iterator[tuple[int, int]]:
    """The unipotent layer shows at the primes of the index, and the abelian one 1 modulo those."""
    yield from ((p, 1) for p in islice(primes(2), PRIME_COUNT))
    index = 2
    with suppress(UndecidedError, LimitReachedError):
        index = structure(larger, implementation).index_of(group)
    # A generator can be 1 modulo a high power of a prime, and then no lower power sees it.
    contents = [_content(g - g.one()) for g in larger.generators if not g.is_identity()]
    for factor, exponent in fmpz(index).factor_smooth():
        p = int(factor)
        depth = exponent + EXTRA_POWERS + max(least_power_divisible_by(c, p) for c in contents)
        yield from ((p, k) for k in sorted({1, exponent, depth}))
        for step in {p, p**exponent}:
            yield from ((q, 1) for q in islice(primes(1 + step, step), PRIME_COUNT))


def _integral_basis(group: MatrixGroup, flag: fmpq_mat, modulus: int) -> fmpq_mat | None:
    """A basis with the same flag, in which no denominator of G shares a prime with the modulus."""
    size, basis = flag.nrows(), flag
    for _ in range(4 * size):
        images = [basis.inv() * g.rational * basis for g in (*group.generators, *group.inverses)]
        fractions = [(a, int(b) // coprime_part(int(b), modulus)) for a, b in map(_parts, images)]
        if (common := lcm(*(b for _, b in fractions))) == 1:
            return basis
        rows = [unit_vector(i, size, common) for i in range(size)]
        rows += [row for a, b in fractions for row in as_vectors(a * (common // b))]
        basis *= fmpq_mat([list(row) for row in hermite(rows)]).inv() * common
    return None


def _content(matrix: Matrix) -> int:
    return gcd(*map(int, _parts(matrix.rational)[0].entries()))


def _parts(matrix: fmpq_mat) -> tuple[fmpz_mat, fmpz]:
    return matrix.numer_denom()


def _separating(
    group: MatrixGroup, x: Matrix, flag: fmpq_mat, powers: dict[int, int], limit: int
) -> dict[str, object] | None:
    """The evidence at one modulus, if x is outside the image there."""
    modulus = prod(p**k for p, k in powers.items())
    if (basis := _integral_basis(group, flag, modulus)) is None:
        return None
    inverse, size = basis.inv(), basis.nrows()
    if gcd(int(_parts(inverse * x.rational * basis)[1]), modulus) > 1:
        return _evidence(basis, modulus)
    # Base points run up the flag and through one prime at a time, which keeps the orbits short.
    divisors = [p**j for p, k in powers.items() for j in range(1, k + 1)]
    base = [(i, divisor) for divisor in divisors for i in reversed(range(size))]

    def residue(g: Matrix) -> fmpz_mod_mat:
        numerator, common = _parts(inverse * g.rational * basis)
        return fmpz_mod_mat(numerator * pow(int(common), -1, modulus), fmpz_mod_ctx(modulus))

    pairs = zip(group.generators, group.inverses, strict=True)
    images: list[Acting] = [_Residue(residue(g), residue(h), base) for g, h in pairs]
    chain = StabiliserChain(images, limit)
    # Sifting multiplies x by transversal elements, and never reads its inverse.
    if chain.word_for(_Residue(residue(x), residue(group.identity), base)) is not None:
        return None
    program = Program(len(images))
    levels = chain_evidence(chain, lambda words: [Word.identity()] * len(words), program)
    points = [unit_vector(base[i][0], size, modulus // base[i][1]) for i in sorted(chain.levels)]
    rows = [list(map(str, point)) for point in [(0,) * size, *points]]
    return _evidence(basis, modulus) | {"program": program.steps, "chain": levels, "base": rows}


def _evidence(basis: fmpq_mat, modulus: int) -> dict[str, object]:
    rows = [list(map(str, row)) for row in _parts(basis)[0].tolist()]
    return {"basis": rows, "modulus": str(fmpz(modulus)), "program": [], "chain": [], "base": []}


@dataclass(frozen=True, slots=True)
class _Residue:
    """A matrix modulo a number, with its inverse. Base point (i, m) is row i modulo m."""

    value: fmpz_mod_mat
    inverted: fmpz_mod_mat
    base: Sequence[tuple[int, int]]

    def __mul__(self, other: _Residue) -> _Residue:
        return _Residue(self.value * other.value, other.inverted * self.inverted, self.base)

    def inverse(self) -> _Residue:
        return _Residue(self.inverted, self.value, self.base)

    def image(self, level: int) -> tuple[int, ...]:
        i, divisor = self.base[level]
        return tuple(int(self.value[i, j]) % divisor for j in range(self.value.ncols()))

    def first_moved(self, start: int) -> int | None:
        size, levels = self.value.ncols(), range(start, len(self.base))
        return next(
            (k for k in levels if self.image(k) != unit_vector(self.base[k][0], size)), None
        )
