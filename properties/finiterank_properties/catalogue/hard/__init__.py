"""Inputs that are hard in one way each, and small in every other.

A fast program holds fixed bounds: a word size, a precision, a modulus, a cap on some count. Each
family here grows past one of them with its parameter, and has known answers all the way.
"""

from __future__ import annotations

from finiterank_properties.catalogue.hard import (
    arithmetic,
    caps,
    closures,
    couplings,
    other_fields,
    shapes,
    subgroups,
)
from finiterank_properties.catalogue.hard.record import HardInput
from finiterank_spec.facts import KnownElement, KnownGroup, KnownPair

AnyHardInput = HardInput[KnownGroup] | HardInput[KnownPair] | HardInput[KnownElement]

_GROUPS = (
    *arithmetic.FAMILIES,
    *caps.FAMILIES,
    *other_fields.GROUPS,
    *shapes.GROUPS,
    *closures.GROUPS,
    *couplings.GROUPS,
)
_PAIRS = (*subgroups.PAIRS, *other_fields.PAIRS, *shapes.PAIRS, *closures.PAIRS, *couplings.PAIRS)
_ELEMENTS = (*subgroups.ELEMENTS, *other_fields.ELEMENTS, *shapes.ELEMENTS)
GROUPS = tuple(hard for family in _GROUPS for hard in family.inputs(KnownGroup))
PAIRS = tuple(hard for family in _PAIRS for hard in family.inputs(KnownPair))
ELEMENTS = tuple(hard for family in _ELEMENTS for hard in family.inputs(KnownElement))


def hard_inputs() -> tuple[AnyHardInput, ...]:
    """Every hard group, pair and element. None is built until it is asked for.

    >>> first = hard_inputs()[0]
    >>> first.name, first.build(10).group.generators[1]
    ('close-translations-2^32', [[1, 1, 11], [0, 1, 0], [0, 0, 1]])
    """
    return (*GROUPS, *PAIRS, *ELEMENTS)


def hard_input(name: str) -> AnyHardInput:
    """One of ``hard_inputs()``.

    >>> hard_input("long-orbit-8").build().hirsch_number
    72
    """
    for hard in hard_inputs():
        if hard.name == name:
            return hard
    raise ValueError(f"the catalogue has no hard input {name!r}; hard_inputs() lists them")


def hard_groups() -> tuple[KnownGroup, ...]:
    """The hard groups over any field that are small enough for every operation.

    >>> hard_groups()[0].hirsch_number
    2
    """
    return tuple(hard.build() for hard in GROUPS if hard.operations is None)


def hard_pairs() -> tuple[KnownPair, ...]:
    """The hard pairs over any field that are small enough for every operation.

    >>> hard_pairs()[0].index
    4294967297
    """
    return tuple(hard.build() for hard in PAIRS if hard.operations is None)
