"""Every declaration: the paper's in its order, then the errata, then our own."""

import unicodedata
from collections.abc import Iterable

from finiterank import InputError
from finiterank_spec.statement import Origin, Statement
from finiterank_spec.statements import (
    certificates,
    errata,
    extensions,
    function_fields,
    presentations,
    section_1,
    section_2,
    section_3,
    section_4,
    shortcuts,
    unnumbered,
)

__all__ = ["STATEMENTS", "select"]

STATEMENTS: tuple[Statement, ...] = (
    *section_1.STATEMENTS,
    *section_2.STATEMENTS,
    *section_3.STATEMENTS,
    *section_4.REMARKS,
    *unnumbered.STATEMENTS,
    *section_4.PROCEDURES,
    *errata.STATEMENTS,
    section_3.PRUNED_CHAIN,
    *shortcuts.STATEMENTS,
    *extensions.STATEMENTS,
    *presentations.STATEMENTS,
    *function_fields.STATEMENTS,
    *certificates.STATEMENTS,
)


def select(names: Iterable[str]) -> tuple[Statement, ...]:
    """The statements with these ids, or all if there are none. A name without a part selects all
    parts, and a number needs no word before it.

    >>> [statement.id for statement in select(["1.6", "lemma 3.9"])]
    ['Lemma 1.6 (i)', 'Lemma 1.6 (ii)', 'Lemma 3.9']
    """
    chosen: set[Statement] = set()
    for name in names:
        if not (matches := {s for s in STATEMENTS if _plain(name) in _names(s)}):
            raise InputError(f"no statement is called {name!r}; audit --list shows them all")
        chosen |= matches
    return tuple(s for s in STATEMENTS if s in chosen or not chosen)


def _names(statement: Statement) -> set[str]:
    stem = statement.id.partition(" (")[0]
    # A variant of ours is no part of the paper's lemma.
    is_variant = statement.origin is Origin.OURS and stem.startswith("Lemma")
    names = {statement.id} if is_variant else {statement.id, stem}
    if statement.origin is Origin.NUMBERED or statement.id.startswith("Section"):
        names |= {name.partition(" ")[2] for name in names}
    if statement.origin is Origin.ERRATUM:
        names |= {"Erratum", "Errata"}
    return set(map(_plain, names))


def _plain(name: str) -> str:
    """The name without case, spaces or accents."""
    letters = unicodedata.normalize("NFD", name.casefold())
    return "".join(c for c in letters if not c.isspace() and not unicodedata.combining(c))
