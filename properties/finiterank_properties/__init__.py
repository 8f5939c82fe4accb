"""Tests what is true, on groups whose invariants are known without the code under test.

``catalogue`` lists named groups, and ``strategies`` generates new ones. ``conjecture`` declares a
statement for the audit to test on them.
"""

from finiterank_spec.conjecture import conjecture
from finiterank_spec.facts import (
    KnownChain,
    KnownElement,
    KnownGroup,
    KnownNormalSubgroup,
    KnownPair,
    Mistake,
)

__all__ = [
    "KnownChain",
    "KnownElement",
    "KnownGroup",
    "KnownNormalSubgroup",
    "KnownPair",
    "Mistake",
    "conjecture",
]
