"""Draws from the catalogue: its named entries, and its hard families at any parameter."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from copy import deepcopy
from functools import cache
from typing import TypeVar

from hypothesis import strategies as st

from finiterank import MatrixGroup
from finiterank_properties import catalogue
from finiterank_properties.catalogue import hard
from finiterank_properties.catalogue.hard.record import HardInput, Known
from finiterank_properties.strategies.grow_groups import Kind
from finiterank_properties.strategies.grow_subgroups import PairKind
from finiterank_spec.facts import KnownElement, KnownGroup, KnownPair, Mistake

T = TypeVar("T")


def is_of_kind(known: KnownGroup, kind: Kind | PairKind) -> bool:
    """Whether the facts keep the promise of a kind."""
    if kind == "not_solvable_by_finite" or not known.finite_rank:
        return kind == "not_solvable_by_finite" and known.solvable_by_finite is False
    by_several_facts = {
        "abelian_completely_reducible": known.abelian and known.completely_reducible,
        "not_solvable": known.solvable is False,
        "non_split": Mistake.ASSUMES_SPLIT in known.catches,
    }
    return bool(by_several_facts[kind] if kind in by_several_facts else getattr(known, kind))


def fits(group: MatrixGroup, size: int, *, function_field: bool = False) -> bool:
    """Whether nm, or n over a function field, is at most the size."""
    if function_field:
        return bool(group.field.variables) and group.degree <= size
    return group.field.is_number_field and group.degree * group.field.degree <= size


@cache
def _built(source: Callable[[], Sequence[T]]) -> Sequence[T]:
    return source()


def listed(source: Callable[[], Sequence[T]], wanted: Callable[[T], bool]) -> st.SearchStrategy[T]:
    """The wanted entries of a list. Each draw is a copy, on which no result is cached."""
    entries = [entry for entry in _built(source) if wanted(entry)]
    return st.sampled_from(entries).map(deepcopy) if entries else st.nothing()


def members(one: HardInput[Known]) -> st.SearchStrategy[Known]:
    """The family of a hard input, up to it. The parameter shrinks, and so shows the bound."""
    # The upper half of the range stands for the listed parameter, which is then drawn often.
    parameters = st.integers(one.least, 2 * one.parameter)
    return parameters.map(lambda n: one.build(min(n, one.parameter)))


def _from_families(
    inputs: Sequence[HardInput[Known]], wanted: Callable[[Known], bool]
) -> st.SearchStrategy[Known]:
    small = [one for one in inputs if one.operations is None and wanted(_example_of(one))]
    return st.sampled_from(small).flatmap(members).filter(wanted) if small else st.nothing()


@cache
def _example_of(one: HardInput[Known]) -> Known:
    return one.build()


def groups(wanted: Callable[[KnownGroup], bool]) -> st.SearchStrategy[KnownGroup]:
    """The wanted groups over any field."""
    named = listed(catalogue.groups, wanted) | listed(catalogue.other_field_groups, wanted)
    return named | _from_families(hard.GROUPS, wanted)


def pairs(wanted: Callable[[KnownPair], bool]) -> st.SearchStrategy[KnownPair]:
    """The wanted pairs over any field."""
    named = listed(catalogue.pairs, wanted) | listed(catalogue.other_field_pairs, wanted)
    return named | _from_families(hard.PAIRS, wanted)


def elements(wanted: Callable[[KnownElement], bool]) -> st.SearchStrategy[KnownElement]:
    """The wanted elements over any field."""
    return listed(catalogue.elements, wanted) | _from_families(hard.ELEMENTS, wanted)
