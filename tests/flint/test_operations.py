"""FLINT against plain Python, on both sides of the sizes at which FLINT 3.6 changes its algorithm.

Most inputs are built from their answers, with Python's integers alone. Every test is seeded by its
own name.
"""

from collections import Counter
from itertools import product
from math import gcd, isqrt, prod
from operator import mul
from random import Random

import pytest
from flint import (
    fmpq,
    fmpq_mat,
    fmpq_mpoly_ctx,
    fmpq_poly,
    fmpz,
    fmpz_mat,
    fmpz_mod_ctx,
    fmpz_mod_mat,
    fmpz_poly,
    fq_default_ctx,
    fq_default_poly_ctx,
    nmod_mat,
    nmod_mpoly_ctx,
    nmod_poly,
)

from finiterank.fields import polynomials

# One word, two words, and the most that fits in each with its sign, with their neighbours.
BITS = [2, 31, 32, 33, 61, 62, 63, 64, 65, 126, 127, 128, 129, 382]
PRIMES = [2, 3, 2**31 - 1, 2**32 + 15, 2**53 - 111, 2**62 - 57]


def sizes(*quick, long=()):
    marked = [pytest.param(size, marks=pytest.mark.long) for size in long]
    return pytest.mark.parametrize("n", [*quick, *marked])


@pytest.fixture
def rng(request):
    return Random(request.node.name)


def number(rng, bits):
    near = [2**bits - 1, 2**bits - 1, 2 ** (bits - 1), 2 ** (bits - 1) + 1]
    return rng.choice([1, -1]) * rng.choice([*near, rng.getrandbits(bits), 1, 0])


def matrix(rng, height, width, bits):
    return [[number(rng, bits) for _ in range(width)] for _ in range(height)]


def times(a, b):
    columns = list(zip(*b, strict=True))
    return [[sum(map(mul, row, column)) for column in columns] for row in a]


def diagonal(entries):
    return [[x * (i == j) for j in range(len(entries))] for i, x in enumerate(entries)]


def unimodular(rng, n):
    """A matrix of determinant 1 and its inverse, from row operations."""
    u, v = diagonal([1] * n), diagonal([1] * n)
    for _ in range(4 * n * (n > 1)):
        (i, j), c = rng.sample(range(n), 2), rng.choice([1, -1, 2])
        u[i] = [x + c * y for x, y in zip(u[i], u[j], strict=True)]
        for row in v:
            row[j] -= c * row[i]
    return u, v


def triangular(rng, n, bits):
    rows = matrix(rng, n, n, bits)
    return [[0] * i + [row[i] or 1] + row[i + 1 :] for i, row in enumerate(rows)]


def integers(m):
    return [[int(x) for x in row] for row in m.tolist()]


def residues(rows, modulus):
    return [[x % modulus for x in row] for row in rows]


def convolution(a, b):
    result = [0] * (len(a) + len(b) - 1)
    for (i, x), (j, y) in product(enumerate(a), enumerate(b)):
        result[i + j] += x * y
    return result


def with_roots(roots):
    result = [1]
    for root in roots:
        result = convolution(result, [-root, 1])
    return result


def some_bits(rng, n):
    return BITS if n < 10 else rng.sample(BITS, 3)


@sizes(1, 2, 3, 4, 7, 8, 9, 11, 12, 19, 20, long=(64, 127, 128))
def test_matrix_products(n, rng):
    for bits in [*some_bits(rng, n), *[499, 500, 1000, 3000, 5000] * (n < 13)]:
        a, b = matrix(rng, n, n, bits), matrix(rng, n, n + 1, rng.choice([bits, 62]))
        exact = times(a, b)
        assert integers(fmpz_mat(a) * fmpz_mat(b)) == exact
        left, right = fmpq_mat(a) / (2**bits - 1), fmpq_mat(b) / (2**bits + 1)
        assert left * right == fmpq_mat(exact) / (4**bits - 1)
        for p in PRIMES:
            assert integers(nmod_mat(a, p) * nmod_mat(b, p)) == residues(exact, p)
        ring = fmpz_mod_ctx(6**bits)
        assert integers(fmpz_mod_mat(a, ring) * fmpz_mod_mat(b, ring)) == residues(exact, 6**bits)


@sizes(1, 2, 3, 4, 7, 8, 15, 16, 31, 32, 33, 63, 64, 65, long=(199, 200, 300, 301, 512))
def test_products_in_which_every_term_is_as_large_as_can_be(n):
    """The kind of input on which the product of polynomials fails."""
    for bits in [*range(26, 33), *range(57, 66), 124, 125, 126, 127, 128, 382][:: 1 + n // 20]:
        c = 2**bits - 1
        a = fmpz_mat(n, n, [c] * n * n)
        assert a * -a == fmpz_mat(n, n, [-n * c * c] * n * n)
    for p in PRIMES:
        a = nmod_mat(n, n, [p - 1] * n * n, p)
        assert a * a == nmod_mat(n, n, [n] * n * n, p)


@sizes(1, 2, 3, 4, 5, 15, 16, 24, 25, 32, 33, long=(59, 60))
def test_inverses_solutions_and_determinants(n, rng):
    for bits in some_bits(rng, n) if n < 20 else [rng.choice(BITS[1:9])]:
        t = triangular(rng, n, bits)
        a, determinant = times(unimodular(rng, n)[0], t), prod(t[i][i] for i in range(n))
        assert fmpz_mat(a).det() == determinant == (fmpq_mat(a) / 3).det() * 3**n
        numerators, denominator = fmpq_mat(a).inv().numer_denom()
        assert times(a, integers(numerators)) == diagonal([int(denominator)] * n)
        x = matrix(rng, n, 2, bits)
        assert fmpq_mat(a).solve(fmpq_mat(times(a, x))) == fmpq_mat(x)
        for p in PRIMES:
            assert nmod_mat(a, p).det() == determinant % p
            if determinant % p:
                assert residues(times(a, integers(nmod_mat(a, p).inv())), p) == diagonal([1] * n)
    with pytest.raises(ZeroDivisionError):
        fmpq_mat([*a[1:], [sum(column[1:]) for column in zip(*a, strict=True)]]).inv()


@sizes(1, 2, 3, 4, 7, 8, 20, 21, 28, 29, long=(79, 80, 110))
def test_echelon_forms(n, rng):
    for bits in some_bits(rng, n):
        rank, width = rng.randint(max(n - 3, 1), n), n + rng.choice([0, 5])
        pivots, rows = sorted(rng.sample(range(width), rank)), matrix(rng, rank, width, bits)
        reduced = [
            [int(j == pivot) if j in pivots or j < pivot else x for j, x in enumerate(row)]
            for pivot, row in zip(pivots, rows, strict=True)
        ] + [[0] * width] * (n - rank)
        a = times(unimodular(rng, n)[0], reduced)
        for p in PRIMES:
            assert nmod_mat(a, p).rref() == (nmod_mat(reduced, p), rank)
            assert nmod_mat(a, p).rank() == rank
        a = times(triangular(rng, n, bits), a)
        assert (fmpq_mat(a) / 7).rref() == (fmpq_mat(reduced), rank)
        numerators, denominator, found = fmpz_mat(a).rref()
        assert integers(numerators) == [[x * int(denominator) for x in row] for row in reduced]
        assert found == rank == fmpq_mat(a).rank()


@sizes(1, 2, 3, 4, 7, 8, 9, 14, 15, 31, 32, long=(64,))
def test_characteristic_and_minimal_polynomials(n, rng):
    for bits in some_bits(rng, n):
        t, (u, v) = triangular(rng, n, bits), unimodular(rng, n)
        a, eigenvalues = times(times(u, t), v), [t[i][i] for i in range(n)]
        exact = with_roots(eigenvalues)
        assert fmpz_mat(a).charpoly() == fmpz_poly(exact)
        halved = [fmpq(c, 2 ** (n - i)) for i, c in enumerate(exact)]
        assert (fmpq_mat(a) / 2).charpoly() == fmpq_poly(halved)
        semisimple = times(times(u, diagonal(eigenvalues)), v)
        for p in PRIMES:
            assert nmod_mat(a, p).charpoly() == nmod_poly(exact, p)
            minimal = with_roots({x % p for x in eigenvalues})
            assert nmod_mat(semisimple, p).minpoly() == nmod_poly(minimal, p)


@sizes(1, 2, 3, 4, 5, 8, 9, 20, 21, long=(32, 33, 52, 53))
def test_lattices(n, rng):
    for bits in some_bits(rng, n)[:: 1 + n // 4]:
        moduli = [
            abs(number(rng, bits)) or 1 if i % 4 == 0 else rng.randint(1, 3) for i in range(n)
        ]
        hermite = [
            [0] * i + [moduli[i]] + [rng.randrange(m) for m in moduli[i + 1 :]] for i in range(n)
        ]
        padded = [*hermite, [0] * n]
        assert integers(fmpz_mat(times(unimodular(rng, n + 1)[0], padded)).hnf()) == padded
        a = times(unimodular(rng, n)[0], hermite)
        assert integers(fmpz_mat(a).hnf()) == hermite
        short, change = map(integers, fmpz_mat(a).lll(transform=True))
        assert integers(fmpz_mat(a).lll()) == short == times(change, a)
        assert abs(fmpz_mat(change).det()) == 1
        smith = diagonal([prod(moduli[: i + 1]) if i < 9 else prod(moduli[:9]) for i in range(n)])
        smith = [[*row, 0] for row in smith]
        a = times(times(unimodular(rng, n)[0], smith), unimodular(rng, n + 1)[0])
        assert integers(fmpz_mat(a).snf()) == smith


def eisenstein(rng, degree, bits):
    """A monic polynomial that is irreducible by Eisenstein's criterion at 2."""
    return [4 * number(rng, bits) + 2, *(2 * number(rng, bits) for _ in range(degree - 1)), 1]


@sizes(1, 2, 5, 6, 7, 8, 9, 15, 16, 17, 32, long=(64, 65, 128))
def test_polynomials_over_q(n, rng):
    for bits in some_bits(rng, n):
        a, b, r = eisenstein(rng, n, bits), eisenstein(rng, n + 1, bits), matrix(rng, 1, n, bits)[0]
        f, g, exact = fmpq_poly(a), fmpq_poly(b), fmpq_poly(convolution(a, b))
        assert polynomials.product(f / 3, g / 5) == exact / 15
        assert polynomials.divide(exact + fmpq_poly(r), f * 3) == (g / 3, fmpq_poly(r))
        assert polynomials.gcd(exact, fmpq_poly(convolution(a, [3, 7]))) == f
        factors = polynomials.irreducible_factors(fmpq_poly(convolution(convolution(a, b), a)) / 6)
        assert sorted(factors, key=lambda pair: len(pair[0])) == [(f, 2), (g, 1)]
        assert polynomials.series_quotient(exact, f, n + 2) == g
        if n < 18:
            inverse = polynomials.inverse_modulo(f, g)
            rest = convolution([int(c) for c in inverse.numer().coeffs()], a)
            while len(rest) >= len(b):
                top = rest.pop()
                rest[-n - 1 :] = [x - top * y for x, y in zip(rest[-n - 1 :], b, strict=False)]
            assert rest == [inverse.denom()] + [0] * n
        roots = matrix(rng, 1, min(n, 9), bits)[0]
        differences = (x - y for i, x in enumerate(roots) for y in roots[:i])
        assert fmpz_poly(with_roots(roots)).discriminant() == prod(differences) ** 2


@sizes(1, 2, 9, 40)
def test_the_exponential_series(n):
    """exp(-log(1 - cx)) = 1 + cx + c²x² + …."""
    c = 2**61 - 1
    logarithm = fmpq_poly([0, *(fmpq(c**k, k) for k in range(1, n))])
    assert polynomials.series_exponential(logarithm, n) == fmpq_poly([c**k for k in range(n)])


def test_cyclotomic_polynomials():
    for n in (1, 12, 35, 105):
        divisors, whole = [d for d in range(1, n + 1) if n % d == 0], [1]
        for d in divisors:
            f = fmpz_poly.cyclotomic(d)
            whole = convolution(whole, [int(c) for c in f.coeffs()])
            assert (f.is_cyclotomic(), (f + 4).is_cyclotomic()) == (d, 0)
            assert fmpz(d).euler_phi() == sum(gcd(k, d) == 1 for k in range(d))
        assert whole == [-1] + [0] * (n - 1) + [1]


@sizes(1, 4, 5, 6, 10, 11, 30, 31, 32, long=(350, 800))
@pytest.mark.parametrize("p", PRIMES)
def test_polynomials_modulo_a_prime(n, p, rng):
    def reduced(roots):
        result = [1]
        for root in roots:
            result = [(x - root * y) % p for x, y in zip([0, *result], [*result, 0], strict=True)]
        return nmod_poly(result, p)

    first, second = ([x % p for x in row] for row in matrix(rng, 2, n, p.bit_length()))
    f, g, both = reduced(first), reduced(second), Counter(first + second)
    exact = reduced(both.elements())
    assert f * g == exact
    assert divmod(exact + 1, f) == (g, nmod_poly([1], p))
    assert f.gcd(g) == reduced((Counter(first) & Counter(second)).elements())
    assert {int(root): k for root, k in exact.roots()} == both
    assert {int(-factor[0]): k for factor, k in exact.factor()[1]} == both
    assert sum(factor.degree() for factor, _ in exact.factor_squarefree()[1]) == len(both)
    assert nmod_poly([0, 1], p).pow_mod(p, reduced(both)) == nmod_poly([0, 1], p) % reduced(both)


@pytest.mark.parametrize(("p", "degree"), [(2, 8), (3, 5), (101, 2), (2**31 - 1, 3)])
def test_roots_in_a_finite_field(p, degree):
    """The roots of the defining polynomial are the images of the generator under Frobenius."""
    field = fq_default_ctx(p, degree)
    f = [int(c) for c in field.modulus().coeffs()]
    roots = [root.to_list() for root, _ in fq_default_poly_ctx(field)(f).roots()]
    for root in roots:
        value = [0]
        for c in reversed(f):
            value = convolution(value, [int(x) for x in root])
            value[0] += c
            while len(value) > degree:
                top = value.pop()
                value[-degree:] = [x - top * y for x, y in zip(value[-degree:], f, strict=False)]
        assert not any(x % p for x in value)
    assert len(set(map(str, roots))) == degree


@sizes(1, 2, 7, 8, 16, 20, 50, 64)
@pytest.mark.parametrize("p", [0, 3, 2**31 - 1])
def test_polynomials_in_several_variables(n, p, rng):
    names = ["x", "y", "z"]
    ring = nmod_mpoly_ctx.get(names, modulus=p) if p else fmpq_mpoly_ctx.get(names)

    def polynomial(terms):
        return ring.from_dict({e: c % p if p else c for e, c in terms.items()})

    def expand(a, b):
        terms = Counter()
        for (e, x), (f, y) in product(a.items(), b.items()):
            terms[tuple(map(sum, zip(e, f, strict=True)))] += x * y
        return polynomial(terms)

    # Each is z plus a polynomial in x and y, and so is irreducible.
    monomials, bits = list(product(range(9), range(9), [0]))[1:], rng.choice(BITS)
    a, b, c = (
        {e: number(rng, bits) or 1 for e in rng.sample(monomials, n - 1)}
        | {(0, 0, 1): 1, (0, 0, 0): constant}
        for constant in range(3)
    )
    f, g = polynomial(a), polynomial(b)
    exact = expand(a, b)
    assert polynomials.multivariate_product(f, g) == exact
    assert exact / f == g and not exact % f and (exact + 1) % f
    assert exact.gcd(expand(a, c)) == f / f.leading_coefficient()
    found = [h / h.leading_coefficient() for h, _ in exact.factor()[1]]
    assert sorted(map(str, found)) == sorted(str(h / h.leading_coefficient()) for h in (f, g))


def test_integers(rng):
    # Strong pseudoprimes to the first 1, 2, 3, 4, 5, 6, 8 and 11 primes, as products.
    for factors in [
        (23, 89),
        (829, 1657),
        (2251, 11251),
        (151, 751, 28351),
        (6763, 10627, 29947),
        (1303, 16927, 157543),
        (10670053, 32010157),
        (149491, 747451, 34233211),
    ]:
        assert not fmpz(prod(factors)).is_prime()
        assert sorted(fmpz(prod(factors)).factor()) == [(p, 1) for p in factors]
    for n in (2**k + j for k in (2, 12, 15, 20, 32) for j in range(-20, 20) if 2**k + j > 1):
        assert bool(fmpz(n).is_prime()) == all(n % d for d in range(2, isqrt(n) + 1))
    mersenne = [k for k in range(2, 130) if fmpz(2**k - 1).is_prime()]
    assert mersenne == [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127]
    for bits in [*BITS, 5000, 200_000]:
        a, b = number(rng, bits), abs(number(rng, bits)) + 2
        assert (fmpz(a) * b, divmod(fmpz(a), b)) == (a * b, divmod(a, b))
        assert (fmpz(a).gcd(b), fmpz(b**3 - 1).root(3)) == (gcd(a, b), b - 1)
