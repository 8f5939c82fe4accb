"""Implementations that are right but for one bug each. They measure what a test suite catches.

Each has a mechanism that a real program might have, and an input on which it is provably wrong.
"""

from finiterank_properties.bugs import (
    answers,
    couplings,
    fast_paths,
    kernels,
    modular_fast_paths,
    other_fields,
    relations,
    structure,
    subgroups,
    unipotent,
)
from finiterank_properties.bugs.bug import Bug, Example, bug, example

__all__ = ["BUGS", "Bug", "Example", "bug", "example", "named"]

_MODULES = (
    unipotent,
    relations,
    structure,
    subgroups,
    answers,
    other_fields,
    fast_paths,
    kernels,
    modular_fast_paths,
    couplings,
)
BUGS = tuple(x for module in _MODULES for x in vars(module).values() if isinstance(x, Bug))


def named(name: str) -> Bug:
    """One of ``BUGS``.

    >>> named("brackets_in_64_bits").operation
    'rank_u'
    """
    for each in BUGS:
        if each.name == name:
            return each
    raise ValueError(f"there is no bug {name!r}; there are {', '.join(b.name for b in BUGS)}")
