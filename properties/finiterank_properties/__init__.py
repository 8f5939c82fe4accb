"""Tests what is true, on groups whose invariants are known without the code under test.

``catalogue`` lists named groups, and ``strategies`` generates new ones.
"""

from finiterank_spec.facts import KnownChain, KnownGroup, KnownNormalSubgroup, KnownPair, Mistake

__all__ = ["KnownChain", "KnownGroup", "KnownNormalSubgroup", "KnownPair", "Mistake"]
