"""From a counterexample to a small one.

A generated instance is a list of choices, so simpler lists give simpler instances with their facts
still known. Hypothesis shrinks in the same way, but cannot start from a given counterexample.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import cycle, islice
from time import process_time

from finiterank_properties.audit.results import Failure
from finiterank_properties.audit.sources import FAMILIES, Family
from finiterank_properties.audit.trial import AnyClaim, smaller, try_claim
from finiterank_properties.constructions.choices import Choices
from finiterank_spec.implementation import Implementation

SHRINKING_SECONDS = 5
FRESH_STARTS = 150

Script = tuple[int, ...]


@dataclass(frozen=True)
class _Found:
    family: Family
    script: Script
    failure: Failure

    @property
    def size(self) -> tuple[object, ...]:
        return self.failure.size, len(self.script), [abs(choice) for choice in self.script]


def shrunk(
    claim: AnyClaim,
    program: Implementation,
    failure: Failure,
    start: tuple[Family, Choices] | None = None,
) -> Failure:
    """The smallest failure found in a few seconds, from a generated one and from fresh starts."""
    end = process_time() + SHRINKING_SECONDS

    def attempt(family: Family, source: Choices) -> _Found | None:
        script: list[int] = []

        def between(low: int, high: int) -> int:
            script.append(source.between(low, high))
            return script[-1]

        instance = family.grow(Choices(between))
        found = try_claim(claim, program, instance, SHRINKING_SECONDS).failure
        return _Found(family, tuple(script), found) if found else None

    families = [family for family in FAMILIES if claim.domain in family.domains]
    fresh = ((f, _timid(n)) for n, f in enumerate(islice(cycle(families), FRESH_STARTS)))
    starts = [attempt(*start)] if start else []
    starts += [attempt(*each) for each in fresh if process_time() < end - SHRINKING_SECONDS / 2]
    best = min(filter(None, starts), key=lambda found: found.size, default=None)
    while best:
        failure, current = smaller(failure, best.failure), best
        scripts = (script for script in _simpler(best.script) if process_time() < end)
        tries = (attempt(current.family, _replay(script)) for script in scripts)
        best = next((found for found in tries if found and found.size < current.size), None)
    return failure


def _simplest(low: int, high: int) -> int:
    return min(max(0, low), high)


def _timid(seed: int) -> Choices:
    """Random choices, of which half are the simplest."""
    source = Choices.seeded(f"shrinking/{seed}")
    return Choices(lambda *ends: _simplest(*ends) if source.sometimes() else source.between(*ends))


def _replay(script: Sequence[int]) -> Choices:
    """These choices where they fit, and otherwise the simplest."""
    rest = iter(script)

    def between(low: int, high: int) -> int:
        choice = next(rest, 0)
        return choice if low <= choice <= high else _simplest(low, high)

    return Choices(between)


def _simpler(script: Script) -> Iterator[Script]:
    """The script with its end cut off, with a stretch left out, and with one choice lowered."""
    places = range(len(script))
    yield from (script[: len(script) * eighths // 8] for eighths in range(1, 8))
    for length in (8, 4, 2, 1):
        yield from (script[:i] + script[i + length :] for i in places[::length])
    for i in places:
        lower = {0, int(script[i] / 2), script[i] - (script[i] > 0) + (script[i] < 0)} - {script[i]}
        yield from ((*script[:i], choice, *script[i + 1 :]) for choice in sorted(lower, key=abs))
