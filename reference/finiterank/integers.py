"""The arithmetic of the bounds and of admissible primes, as pure functions of integers."""

from math import gcd


def is_admissible(prime: int, excluded: int) -> bool:
    """Whether a prime is odd and does not divide the discriminant times the denominators."""
    return prime > 2 and excluded % prime != 0


def rank_of_gl_3(degree: int) -> int:
    """The bound on rk(GL(N, 3)) that RankBound adds: N up to 3, then ⌊N²/4⌋ + 1 (Remark 2.10)."""
    return degree if degree <= 3 else degree * degree // 4 + 1


def completely_reducible_generator_bound(degree: int) -> int:
    """Kovács and Robinson: a finite completely reducible group has ⌊3n/2⌋ generators."""
    return 3 * degree // 2


def coprime_base(numbers: list[int]) -> list[int]:
    """Pairwise coprime numbers above 1, such that each positive input is a product of them."""
    base: list[int] = []
    pending = list(numbers)
    while pending:
        number = pending.pop()
        shared = next((b for b in base if gcd(b, number) > 1), None)
        if shared is not None:
            base.remove(shared)
            common = gcd(shared, number)
            pending += [shared // common, number // common, common]
        elif number > 1:
            base.append(number)
    return sorted(base)


def least_power_divisible_by(number: int, base: int) -> int:
    """The least t such that base^t is a multiple of the part of a positive number at its primes."""
    exponent = 0
    while (common := gcd(number, base)) > 1:
        number, exponent = number // common, exponent + 1
    return exponent


def coprime_part(number: int, other: int) -> int:
    """The largest divisor of a positive number that is prime to another."""
    while (common := gcd(number, other)) > 1:
        number //= common
    return number
