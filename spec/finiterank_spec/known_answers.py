"""Answers that are not unique, of which a construction gives one."""

from __future__ import annotations

from dataclasses import dataclass

from finiterank import MatrixGroup, Word


@dataclass(frozen=True)
class KnownPresentation:
    """A polycyclic-by-finite group over a number field, with defining relators."""

    name: str
    reason: str
    group: MatrixGroup
    relators: tuple[Word, ...]
    completely_reducible: bool


@dataclass(frozen=True)
class KnownIsolator:
    """A nilpotent group G over a number field, a subgroup H, and I_G(H)."""

    name: str
    reason: str
    group: MatrixGroup
    subgroup: MatrixGroup
    isolator: MatrixGroup
