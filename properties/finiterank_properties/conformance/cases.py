"""The instances of a run. A case is only an address, so it can go to another process or a file."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from itertools import cycle, islice
from zlib import crc32

from finiterank_properties import catalogue
from finiterank_properties.audit.sources import FAMILIES, SHELVES, AnyDomain, Family, Shelf
from finiterank_properties.audit.trial import AnyClaim
from finiterank_properties.catalogue import presented
from finiterank_properties.conformance.question import Question
from finiterank_properties.conformance.questions import questions
from finiterank_properties.constructions.choices import Choices
from finiterank_properties.strategies.grow_elements import element
from finiterank_properties.strategies.grow_function_fields import (
    function_field_element,
    function_field_pair,
)
from finiterank_properties.strategies.irregular import irregular_group
from finiterank_spec.implementation import OPERATIONS
from finiterank_spec.statements import STATEMENTS

# Statements take several requests and some brute force each, so they get fewer, smaller groups.
EXAMPLES_PER_STATEMENT_EXAMPLE = 10
LONGEST_INSTANCE_FOR_STATEMENTS = 300
# So that a program with many operations meets as many groups, in not much more time.
ANSWERS_PER_GENERATED_CASE = 6
# Erratum 2 says how small our rank_bound is, whereas any true bound is a right answer.
ABOUT_OUR_ANSWERS = ("Erratum 2",)


class Stage(StrEnum):
    """The parts of a run, in order."""

    CATALOGUE = "catalogue"
    HARD = "hard"
    GENERATED = "generated"
    STATEMENTS = "statements"


# Sources of questions alone. They lie in no domain, so they meet no statement.
_HARD = Shelf("hard", (), lambda: [hard.build() for hard in catalogue.hard_inputs()])
_SHELVES = (
    _HARD,
    Shelf("pairs over other fields", (), catalogue.other_field_pairs),
    Shelf("elements", (), catalogue.elements),
    Shelf("presentations", (), lambda: [*presented.presentations()]),
    Shelf("isolators", (), lambda: [*presented.isolators()]),
)
_FAMILIES = (
    Family("irregular groups", (), irregular_group),
    Family("elements", (), element),
    Family("function-field pairs", (), function_field_pair),
    Family("function-field elements", (), function_field_element),
)
# A generated case gets these first, and then a sample of its other questions.
_CENTRAL = ("hirsch_number", "index")


@cache
def _sources() -> dict[str, Shelf | Family]:
    domains = dict.fromkeys(claim.domain for s in STATEMENTS for claim in s.claims if claim.needs)
    listed = (Shelf(d.name, (d,), d.listed) for d in domains if d.listed)
    sources: dict[str, Shelf | Family] = {f"generated {f.name}": f for f in (*_FAMILIES, *FAMILIES)}
    for shelf in (*SHELVES, *listed, *_SHELVES):
        name = shelf.name
        while name in sources:
            name += "'"
        sources[name] = shelf
    return sources


@cache
def _contents(shelf: Shelf) -> Sequence[object]:
    return shelf.build()


@dataclass(frozen=True)
class Case:
    """One instance from a source, for the questions or for the statements, as the stage says."""

    stage: Stage
    source: str
    number: int
    seed: int = 0

    def instance(self) -> object:
        """The group, pair or other object."""
        source = _sources()[self.source]
        if isinstance(source, Family):
            return source.instance(self.seed, self.number)
        return _contents(source)[self.number]

    @property
    def label(self) -> str:
        """A name for reports."""
        if isinstance(_sources()[self.source], Family):
            return f"{self.source}: {self.number}, seed {self.seed}"
        return f"{self.source}: {getattr(self.instance(), 'name', self.number)}"

    @property
    def reason(self) -> str:
        """The construction, in words."""
        return str(getattr(self.instance(), "reason", ""))

    def questions(self, operations: Collection[str]) -> list[Question]:
        """The questions on these operations. Those of a generated case are shuffled."""
        if self.stage is Stage.HARD:
            operations = {*operations} & (
                catalogue.hard_inputs()[self.number].operations or {*operations}
            )
        asked = questions(self.instance(), operations)
        if self.stage is Stage.GENERATED:
            chance = Choices.seeded(self.label)
            asked.sort(key=lambda q: (q.operation not in _CENTRAL, chance.between(0, 10**6)))
        return asked

    def default_questions(self) -> list[Question]:
        """The questions that a program with every operation gets."""
        limit = ANSWERS_PER_GENERATED_CASE if self.stage is Stage.GENERATED else None
        return self.questions(OPERATIONS)[:limit]

    def claims(self, operations: Collection[str]) -> list[tuple[str, AnyClaim]]:
        """The claims on this instance that need just these operations, with their statements."""
        return _claims(_sources()[self.source].domains, operations)


def _claims(
    domains: Sequence[AnyDomain], operations: Collection[str]
) -> list[tuple[str, AnyClaim]]:
    return [
        (statement.id, claim)
        for statement in STATEMENTS
        if statement.id not in ABOUT_OUR_ANSWERS
        for claim in statement.claims
        if claim.domain in domains and claim.needs and claim.needs.issubset(operations)
    ]


def cases(stage: Stage, operations: Collection[str], examples: int, seed: int) -> list[Case]:
    """The cases of a stage that bear on some operations.

    >>> [case.label for case in cases(Stage.GENERATED, ["index"], 2, seed=5)]
    ['generated function-field pairs: 0, seed 5', 'generated finite_rank pairs: 0, seed 5']
    """

    def bears(case: Case) -> bool:
        if stage is Stage.STATEMENTS:
            return bool(case.claims(operations))
        return bool(case.questions(operations))

    def named() -> list[Case]:
        shelves = (
            (name, s)
            for name, s in _sources().items()
            if isinstance(s, Shelf) and (s is _HARD) == (stage is Stage.HARD)
        )
        every = (Case(stage, name, i) for name, s in shelves for i in range(len(_contents(s))))
        return sorted(filter(bears, every), key=_small_first)

    def generated(count: int) -> list[Case]:
        names = (name for name, source in _sources().items() if isinstance(source, Family))
        useful = [name for name in names if any(bears(Case(stage, name, i)) for i in range(8))]
        turns = enumerate(islice(cycle(useful), count))
        return [Case(stage, name, i // len(useful), seed) for i, name in turns]

    if stage is Stage.STATEMENTS:
        small = (c for c in named() if len(repr(c.instance())) <= LONGEST_INSTANCE_FOR_STATEMENTS)
        return [*small, *generated(examples // EXAMPLES_PER_STATEMENT_EXAMPLE)]
    return generated(examples) if stage is Stage.GENERATED else named()


def _small_first(case: Case) -> tuple[int, int]:
    """Cases of about one size are mixed, so that no run meets one class of groups alone first."""
    return len(repr(case.instance())).bit_length(), crc32(case.label.encode())


def neighbours(claim: AnyClaim, count: int) -> Iterator[Case]:
    """The named instances of the domain of a claim, and so many from each family."""
    for name, source in _sources().items():
        if claim.domain in source.domains:
            size = len(_contents(source)) if isinstance(source, Shelf) else count
            yield from (Case(Stage.STATEMENTS, name, number) for number in range(size))
