"""Decimal numerals: a short one is a rational, and one that looks rounded is refused."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from flint import fmpq, fmpz

from finiterank.entries.limits import InputLimits
from finiterank.entries.messages import quoted
from finiterank.errors import BadEntryError, InexactEntryError

_NUMERAL = re.compile(r"([-+]?)(?=\.?\d)(\d*)\.?(\d*)(?:[eE]([-+]?)(\d+))?", re.ASCII)
# Two places of 1/3, 2/3 (rounded and cut), √2/2, √3/2, √2, √3, √5, the golden ratio and π.
_FAMILIAR = re.compile(r"\d*\.(33|66|67)|0?\.(71|87)|1\.(41|73|62)|2\.24|3\.14")


@dataclass(frozen=True)
class Numeral:
    """A number in a JSON file with a point or an exponent, kept as it was written."""

    text: str


def read_numeral(text: str, limits: InputLimits) -> fmpq:
    """The rational that a numeral stands for.

    >>> read_numeral("0.125", InputLimits())
    1/8
    >>> read_numeral("0.7071", InputLimits())
    Traceback (most recent call last):
    finiterank.errors.InexactEntryError: '0.7071' looks rounded; write it exactly, as in sqrt(2)/2
    """
    limits.check("digits", len(text.lstrip("-")), "the length of a number")
    if text.isascii() and text.isdigit():
        return fmpq(fmpz(text))
    if not (match := _NUMERAL.fullmatch(text)):
        raise BadEntryError(f"{quoted(text)} is not a finite number")
    sign, whole, places, exponent_sign, exponent = match.groups()
    limits.check("digits", fmpz(exponent or 0), "the length of a number")
    shift = int(fmpz(exponent or 0)) * (-1 if exponent_sign == "-" else 1)
    value = fmpq(fmpz(whole + places)) * fmpq(10) ** (shift - len(places))
    places = places.rstrip("0")
    if _looks_rounded(value, whole, places, shift):
        hint = _exact_spelling(value, len(places) - shift, sign.strip("+"))
        raise InexactEntryError(f"{quoted(text)} looks rounded; write it exactly, as in {hint}")
    return -value if sign == "-" else value


def _looks_rounded(value: fmpq, whole: str, places: str, shift: int) -> bool:
    significant = len((whole + places).strip("0"))
    if significant > 15:  # all that a double holds
        return bool(places or shift)
    if value.q == 1:
        return bool(shift) and significant > 6
    if 2**20 % value.q == 0:
        return False
    if not shift and _FAMILIAR.fullmatch(f"{whole}.{places}"):
        return True
    if 200 % value.q == 0:
        return False
    return len(places.lstrip("0")) > 2 or significant > 7


def _exact_spelling(value: fmpq, places: int, sign: str) -> str:
    """A suggestion for the message. Floating point is harmless here: no answer rests on it."""
    if 1e-9 < Fraction(int(value.p), int(value.q)) < 1e9:
        target = int(value.p) / int(value.q)
        tolerance = max(10.0**-places, target * 1e-14)
        for text, candidate in _candidates(target, places):
            if abs(candidate - target) < tolerance:
                return sign + text
    if len(str(value)) < 40:
        return f"sqrt(2)/2 or 1/3, or as {sign}{value} if that is what you mean"
    return "sqrt(2)/2 or 1/3"


def _candidates(target: float, places: int) -> Iterator[tuple[str, float]]:
    """Simple numbers near the target, the simplest first."""
    for d in (1, 2, 3):
        yield str(Fraction(round(target * d), d)), round(target * d) / d
    for d in (1, 2, 3, 4):
        if (square := round((target * d) ** 2)) < 16 or (places > 5 and square < 1000):
            yield f"sqrt({square})" + (f"/{d}" if d > 1 else ""), math.sqrt(square) / d
    for d in (2, 4):
        yield f"(sqrt(5) + 1)/{d}", (math.sqrt(5) + 1) / d
        yield f"(sqrt(5) - 1)/{d}", (math.sqrt(5) - 1) / d
    yield "2^(1/3)", 2 ** (1 / 3)
    near = Fraction(target).limit_denominator(10 ** min(max(places // 3, 1), 4))
    yield str(near), float(near)
