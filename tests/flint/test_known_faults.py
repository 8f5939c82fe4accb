"""Each fault in docs/flint.md is real in the release that it names, and finiterank avoids it."""

import re
from pathlib import Path
from random import Random

import flint
import pytest
from flint import fmpq_mpoly_ctx, fmpq_poly, fmpz_poly

import finiterank as fr
from finiterank.abelian.units import Component, Unit
from finiterank.fields import polynomials

PAGE = (Path(__file__).parents[2] / "docs/flint.md").read_text("utf-8")
REPRODUCERS = re.findall(r"```python\n(.*?)```", PAGE, flags=re.DOTALL)

faulty_release = pytest.mark.skipif(
    (flint.__version__, flint.__FLINT_VERSION__) != ("0.9.0", "3.6.0"),
    reason="another release may have mended the fault",
)


def exact_product(a, b):
    return sum((b * c).left_shift(i) for i, c in enumerate(a.coeffs()))


def run(length, bits, seed):
    rng = Random(seed)
    return [2**bits - 1 - rng.randrange(99) for _ in range(length)]


@faulty_release
@pytest.mark.parametrize("number", range(5))
def test_each_reproducer_shows_its_fault(number):
    printed = []
    try:
        exec(REPRODUCERS[number], {"print": printed.append})
    except OverflowError:
        printed.append(False)
    assert printed == [False] and len(REPRODUCERS) == 5


def test_the_condition_is_as_stated_and_our_product_is_right():
    wrong, predicted = set(), set()
    for n in (4, 7, 8, 9, 15, 16, 17, 32):
        for bits in range(250, 390):
            for other in (bits, bits + 1):
                c, d, ones = 2**bits - 1, 1 - 2**other, fmpz_poly([1] * n)
                exact = exact_product(ones, ones) * (c * d)
                assert polynomials.product(ones * c, ones * d) == exact
                if (ones * c) * (ones * d) != exact:
                    wrong.add((n, bits, other))
                if n in (8, 16, 32) and (bits + other + n.bit_length()) % 64 == 0 and bits > 256:
                    predicted.add((n, bits, other))
    assert wrong == (set() if faulty_release.args[0] and not wrong else predicted)


@pytest.mark.parametrize(("length", "bits"), [(16, 382), (31, 381), (63, 380)])
def test_quotients_and_factors(length, bits):
    for seed in range(4):
        a = fmpq_poly([*run(length, 382, seed), 1])
        b = fmpq_poly([-c for c in run(length, bits, seed + 9)] + [1])
        whole = exact_product(a, b)
        assert polynomials.divide(whole + 1, a) == (b, 1)
        factors = polynomials.irreducible_factors(whole)
        assert polynomials.expanded(factors) == whole
        assert all(
            not polynomials.remainder(a, f) or not polynomials.remainder(b, f) for f, _ in factors
        )


def test_a_product_in_two_variables():
    ring = fmpq_mpoly_ctx.get(["x", "y"])
    a, b = fmpq_poly(run(256, 378, 0)), fmpq_poly([-c for c in run(600, 381, 1)] + [1])
    f, g, exact = (
        ring.from_dict({(0, i): c for i, c in enumerate(h.coeffs())})
        for h in (a, b, exact_product(a, b))
    )
    assert polynomials.multivariate_product(f, g) == exact
    assert faulty_release.args[0] or f * g != exact


class Careless(fmpq_poly):
    """A polynomial whose greatest common divisors are wrong."""

    def gcd(self, other):
        return fmpq_poly([5, 1])

    def xgcd(self, other):
        return 1, fmpq_poly([5, 1]), 0


def test_a_wrong_divisor_or_inverse_is_replaced():
    assert polynomials.gcd(Careless([-2, 0, 2]), fmpq_poly([3, 3])) == fmpq_poly([1, 1])
    inverse = polynomials.inverse_modulo(Careless([1, 1]), fmpq_poly([-2, 0, 1]))
    assert inverse == fmpq_poly([-1, 1])


def test_a_group_of_order_two_is_read_as_one():
    text = """
        z := E(15);; u := (2^382 - 1) * (1 + z + z^2 + z^3 + z^4 + z^5 + z^6 + z^7);;
        G := Group([[u * (-u) / u^2]]);;
    """
    assert fr.order(fr.formats.parse_file(text).group) == 2


def test_a_product_of_large_units():
    field = Component(fmpq_poly([1, -1, 0, 1, -1, 1, 0, -1, 1]))
    f = fmpq_poly([2**382 - 1] * 8)
    u, negative = Unit((field,), (f,)), Unit((field,), (-f,))
    assert (u * negative).values == (-(u * u).values[0],)
