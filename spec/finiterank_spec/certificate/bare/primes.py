"""Primality below 2⁵³."""

from .meter import Meter
from .refusals import require

# No composite below 3·10¹⁸ is a strong probable prime to all of these bases: Jiang and Deng,
# Strong pseudoprimes to the first eight prime bases, Math. Comp. 83 (2014).
BASES = (2, 3, 5, 7, 11, 13, 17, 19, 23)


def is_prime(n: int) -> bool:
    """The test of Miller and Rabin."""
    if n < 2 or any(n % base == 0 for base in BASES):
        return n in BASES
    twos = next(k for k in range(n) if (n - 1) >> k & 1)
    odd = (n - 1) >> twos
    return all(
        pow(base, odd, n) == 1 or any(pow(base, odd << k, n) == n - 1 for k in range(twos))
        for base in BASES
    )


def require_prime(number: int, meter: Meter) -> None:
    meter.charge(50)
    require(is_prime(number), f"{number} is not prime")
