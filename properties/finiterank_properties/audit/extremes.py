"""Instances that attain a bound or pass a likely one, so that a sharpened statement fails."""

from __future__ import annotations

from dataclasses import replace
from math import prod

from flint import fmpz

from finiterank_properties import catalogue
from finiterank_properties.audit.sources import Shelf
from finiterank_properties.constructions import classical, normal
from finiterank_properties.constructions.multipliers import RATIONAL
from finiterank_properties.constructions.subgroups import trivial_subgroup
from finiterank_properties.constructions.triangular import unitriangular
from finiterank_spec import domains


def _groups() -> list[object]:
    primes = [p for p in range(1000) if fmpz(p).is_prime()]
    return [
        replace(classical.pauli(), name="pauli"),
        replace(unitriangular(RATIONAL, [prod(primes)]), name="trivial-modulo-168-primes"),
    ]


def _pairs() -> list[object]:
    return [replace(trivial_subgroup(catalogue.named("infinite-dihedral")), name="two-reflections")]


def _normal_subgroups() -> list[object]:
    return [replace(normal.translations(classical.cyclic(32)), name="chain-of-17-terms")]


EXTREMES = (
    Shelf("extreme groups", (domains.GROUPS, domains.ALL_GROUPS), _groups),
    Shelf("extreme pairs", (domains.SUBGROUPS,), _pairs),
    Shelf("extreme normal subgroups", (domains.NORMAL_SUBGROUPS,), _normal_subgroups),
)
