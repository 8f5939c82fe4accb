"""The names that mean something before a text defines them."""

from __future__ import annotations

import re

from flint import fmpq

from finiterank.entries.language.context import Context
from finiterank.entries.language.dialects import GAP, MAGMA, NUMPY, OSCAR, PARI
from finiterank.entries.language.values import Angle, Euler, Module, Value
from finiterank.entries.numbers.radicals import rational_power, root_of_unity

_RATIONALS = ("Q", "QQ", "ZZ", "Cyclotomics", "QQbar", "AA", "SR", "UCF")


def constant(name: str, evaluator: Context) -> Value:
    """The value of a predefined name, or None."""
    domain, dialect = evaluator.domain, evaluator.dialect
    if name in _RATIONALS:  # the larger ones hold whatever the entries turn out to be
        return evaluator.rationals
    # In Julia I is the identity matrix, and in PARI and Mathematica i is a variable.
    units = ("im",) if dialect is OSCAR else ("I", "ⅈ") if dialect.name in _CAPITAL else ("I", "i")
    if name in units:
        return root_of_unity(domain, fmpq(1, 4))
    if name in ("np", "numpy") and dialect is NUMPY:
        return Module()
    if name in ("pi", "Pi", "π"):
        return Angle(fmpq(1))
    if name == "Degree":
        return Angle(fmpq(1, 180))
    if name in ("E", "e", "ℯ") and dialect not in (GAP, MAGMA, PARI):
        return Euler()
    if name in ("GoldenRatio", "golden_ratio"):
        root = rational_power(domain, fmpq(5), fmpq(1, 2))
        return domain.divide(domain.add(root, fmpq(1)), fmpq(2))
    if match := re.fullmatch(r"(?:zeta|ζ)_?([1-9][0-9]{0,30})", name):  # as Sage and Magma print
        return root_of_unity(domain, fmpq(1, int(match[1])))
    if name in ("GaussianRationals", "GaussianIntegers"):
        return evaluator.rationals
    return None


_CAPITAL = ("pari", "mathematica")
