"""Certified enclosures of algebraic numbers. They only choose among exact candidates."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar, cast

from flint import acb, acb_poly, ctx, fmpq_poly

from finiterank.fields.polynomials import irreducible_factors

T = TypeVar("T")

# A ball around one fixed complex number, which shrinks as the working precision grows.
Enclosure = Callable[[], acb]


def _precisions() -> Iterator[int]:
    bits = 128
    while True:
        yield bits
        bits *= 2


def the_one(possible: Callable[[], Sequence[T]]) -> T:
    """Raise the precision until one candidate is left. Exactly one must be right."""
    for bits in _precisions():
        with ctx.workprec(bits):
            left = possible()
        if len(left) == 1:
            return left[0]
        if not left:
            break
    raise AssertionError("a certified ball has lost its number")


def value_at(polynomial: fmpq_poly, point: Enclosure) -> Enclosure:
    """The value of a polynomial."""
    return lambda: acb_poly(polynomial)(point())


def vanishing_factor(polynomial: fmpq_poly, root: Enclosure) -> tuple[fmpq_poly, int]:
    """The irreducible factor that vanishes at a root of the polynomial, and its multiplicity."""
    factors = [(f / f.leading_coefficient(), m) for f, m in irreducible_factors(polynomial)]

    def possible() -> list[tuple[fmpq_poly, int]]:
        point = root()
        return [pair for pair in factors if acb_poly(pair[0])(point).contains(0)]

    return the_one(possible)


def roots(polynomial: fmpq_poly) -> list[acb]:
    """Disjoint balls: first the real roots in order, each with imaginary part exactly 0."""
    # FLINT's stubs leave out the multiplicities.
    pairs = cast("list[tuple[acb, int]]", polynomial.numer().complex_roots())
    return [root for root, _ in pairs]


def isolated(polynomial: fmpq_poly, root: Enclosure) -> Enclosure:
    """The same root, exactly real if it is real, so that no ball lies across a branch cut."""

    def enclosure() -> acb:
        wanted = ctx.prec

        def possible() -> list[acb]:
            with ctx.workprec(max(ctx.prec, wanted)):
                point = root()
                return [ball for ball in roots(polynomial) if ball.overlaps(point)]

        return the_one(possible)

    return enclosure


def some_root(polynomial: fmpq_poly) -> Enclosure:
    """A root of an irreducible polynomial, always the same one."""
    with ctx.workprec(128):
        first = roots(polynomial)[0]
    return isolated(polynomial, lambda: first)
