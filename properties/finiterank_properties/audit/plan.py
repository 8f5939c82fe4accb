"""The work of a run, as tasks that any process can do.

All claims on one instance make one task, and share what is cached about it.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

from finiterank_properties.audit.extremes import EXTREMES, FOR_CONJECTURES
from finiterank_properties.audit.results import Failure, Search
from finiterank_properties.audit.sources import FAMILIES, SHELVES, AnyDomain, Family, Shelf
from finiterank_properties.audit.trial import AnyClaim, Trial, try_claim
from finiterank_properties.constructions.choices import Choices
from finiterank_spec.implementation import Implementation
from finiterank_spec.statement import Origin, Statement, Verdict

# The position of a statement in the run, and of a claim or a near miss in that statement.
Place = tuple[int, int]


@dataclass(frozen=True)
class Options:
    """With the statements, enough for each process to list the same tasks."""

    examples: int
    seed: int
    program: Implementation
    timeout: float | None


@dataclass(frozen=True)
class Case:
    """An instance that is built where it is tested. A generated one has ``growth``."""

    label: str
    domains: Sequence[AnyDomain]
    build: Callable[[], object]
    growth: Callable[[], tuple[Family, Choices]] | None = None
    only_for_conjectures: bool = False


@dataclass(frozen=True)
class Plan:
    """The cases on which to test the claims, and the near misses for which to search."""

    statements: Sequence[Statement]
    options: Options

    @cached_property
    def claims(self) -> dict[Place, AnyClaim]:
        """Every claim, by its place."""
        return {(i, j): c for i, s in enumerate(self.statements) for j, c in enumerate(s.claims)}

    @cached_property
    def near_misses(self) -> list[AnyClaim]:
        """Every near miss, in order."""
        return [miss for statement in self.statements for miss in statement.near_misses]

    @cached_property
    def cases(self) -> list[Case]:
        """The cases over which some claim ranges."""
        domains = [c.domain for at, c in self.claims.items() if self._is_conjecture(at)]
        more = [
            replace(case, only_for_conjectures=True) for case in _named(FOR_CONJECTURES, domains)
        ]
        return [case for case in (*self._ordinary_cases, *more) if self._claims_on(case)]

    @cached_property
    def _ordinary_cases(self) -> list[Case]:
        domains = dict.fromkeys(c.domain for c in (*self.claims.values(), *self.near_misses))
        lists = (
            Shelf(domain.name, (domain,), domain.listed) for domain in domains if domain.listed
        )
        return [*_named((*SHELVES, *EXTREMES, *lists), domains), *_generated(self.options)]

    def _is_conjecture(self, at: Place) -> bool:
        return self.statements[at[0]].origin is Origin.CONJECTURE

    def _claims_on(self, case: Case) -> dict[Place, AnyClaim]:
        return {
            at: claim
            for at, claim in self.claims.items()
            if claim.domain in case.domains
            and (self._is_conjecture(at) or not case.only_for_conjectures)
        }

    def test(self, number: int) -> dict[Place, Trial]:
        """The claims on one case whose hypotheses it meets."""
        case = self.cases[number]
        instance = case.build()
        answers: dict[object, bool | None] = {}

        def once(claim: AnyClaim, program: Implementation, instance: object) -> bool | None:
            """Several statements can share a conclusion."""
            if (key := (claim.conclusion, claim.needs)) not in answers:
                answers[key] = claim.conclusion(program, instance)
            return answers[key]

        trials = {
            at: self._try(replace(claim, conclusion=partial(once, claim)), instance)
            for at, claim in self._claims_on(case).items()
        }
        return {at: t for at, t in trials.items() if t.verdict is not Verdict.HYPOTHESES_NOT_MET}

    def search(self, number: int) -> Search:
        """The first counterexample to one near miss. An error refutes nothing."""
        miss, error, unsupported = self.near_misses[number], "", False
        for case in (case for case in self._ordinary_cases if miss.domain in case.domains):
            trial = self._try(miss, case.build())
            if trial.failure and not trial.failure.is_error:
                return Search(case.label, trial.failure)
            error = f", and one raised {trial.failure.reason}" if trial.failure else error
            unsupported |= trial.verdict is Verdict.UNSUPPORTED
        if unsupported:
            return Search()
        return Search(failure=Failure(miss.text, f"no instance refuted this near miss{error}"))

    def _try(self, claim: AnyClaim, instance: object) -> Trial:
        return try_claim(claim, self.options.program, instance, self.options.timeout)


def _named(shelves: Sequence[Shelf], domains: Collection[AnyDomain]) -> Iterator[Case]:
    for shelf in (shelf for shelf in shelves if not set(shelf.domains).isdisjoint(domains)):
        for number, x in enumerate(shelf.build()):
            label = f"{shelf.name}: {getattr(x, 'name', number)}"
            yield Case(label, shelf.domains, partial(_itself, x))


def _itself(instance: object) -> object:
    return instance


def _generated(options: Options) -> Iterator[Case]:
    def growth(family: Family, number: int) -> tuple[Family, Choices]:
        return family, family.choices(options.seed, number)

    for number in range(options.examples):
        for f in FAMILIES:
            build = partial(f.instance, options.seed, number)
            yield Case(f"{f.name}: {number}", f.domains, build, partial(growth, f, number))
