"""The procedures of the paper as their source has them: steps in words, each with its lines."""

from __future__ import annotations

import ast
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from inspect import getdoc, getmodule, getsourcelines

from finiterank import paper
from finiterank_spec.statement import Statement
from finiterank_spec.statements import STATEMENTS

# In the order of Section 4.
_FUNCTIONS: tuple[Callable[..., object], ...] = (
    paper.is_finite_rank,
    paper.is_solvable_by_finite,
    paper.presentation_a,
    paper.rank_a,
    paper.rank_u,
    paper.rank_cr,
    paper.normal_generators,
    paper.completely_reducible_part,
    paper.presentation_cr,
    paper.rank_of_unipotent_radical,
    paper.hirsch_number,
    paper.rank_bound,
    paper.is_of_finite_index,
)
# These concern the public function of the same name, and not the literal one.
_BEYOND_THE_PAPER = ("Shortcut", "Extension", "Function fields")
_OPENING = re.compile(r"# (?:(Step \d)\.|Departure \((.*)\):) (.*)")


@dataclass
class Passage:
    """A step, or a departure from the paper with the declaration that justifies it."""

    step: str = ""
    justification: str = ""
    words: str = ""
    lines: list[tuple[int, str]] = field(default_factory=list)


@dataclass(frozen=True)
class Procedure:
    """One function of ``finiterank.paper``."""

    name: str
    title: str
    summary: str
    passages: list[Passage]

    @property
    def rests_on(self) -> list[Statement]:
        """The statements that name it as a user or that it cites, and their corrections."""
        cited = " ".join(f"{p.justification} {p.words}" for p in self.passages)
        ids = {
            s.id
            for s in STATEMENTS
            if (self.name in s.procedures and not s.id.startswith(_BEYOND_THE_PAPER))
            or (" " in s.id and re.search(rf"{re.escape(s.id)}(?!\d)", cited))
        }
        return [s for s in STATEMENTS if s.id in ids or s.corrects in ids]


def procedures() -> list[Procedure]:
    """Each procedure, read from the installed source.

    >>> [passage.step for passage in procedures()[2].passages]
    ['Step 1', 'Step 2']
    """
    return [
        Procedure(f.__name__, _first_line(getmodule(f)), _first_line(f), _passages(f))
        for f in _FUNCTIONS
    ]


def _first_line(documented: object) -> str:
    return (getdoc(documented) or "").partition("\n")[0]


def _passages(function: Callable[..., object]) -> list[Passage]:
    lines, first = getsourcelines(function)
    (definition,) = ast.parse("".join(lines)).body
    assert isinstance(definition, ast.FunctionDef)
    start, passages = definition.body[0].end_lineno or 0, list[Passage]()
    for number, line in enumerate(lines[start:], first + start):
        text = line.rstrip().removeprefix("    ")
        if opening := _OPENING.fullmatch(text):
            passages.append(Passage(opening[1] or "", opening[2] or "", opening[3]))
        elif text.startswith("# "):
            passages[-1].words += text[1:]
        else:
            passages = passages or [Passage(words="Check the hypotheses.")]
            passages[-1].lines.append((number, text))
    return passages
