"""Single requests whose answers follow from the construction of a group, and how to judge them."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from math import prod

from flint import fmpz

from finiterank import BlockForm, Matrix, MatrixGroup, Word
from finiterank_properties.conformance.wire import Arguments, Json, write_arguments
from finiterank_spec.evidence import linear
from finiterank_spec.evidence.elements import some_elements
from finiterank_spec.facts import KnownGroup, KnownPair

# The operations whose answers are not unique, and what stands in place of an expected value.
PROPERTIES = {
    "completely_reducible_part": "completely reducible, with the character of the group",
    "completely_reducible_form": "block upper triangular, with completely reducible blocks",
}
SPELT = "a word whose value is the element"

_STRUCTURE = (
    "solvable",
    "polycyclic_by_finite",
    "nilpotent_by_finite",
    "abelian_by_finite",
    "central_by_finite",
    "unipotent",
    "completely_reducible",
)


@dataclass(frozen=True)
class Question:
    """``expected`` is the result, or ``{"at_least": k}``, or ``{"property": text}``."""

    operation: str
    arguments: Arguments
    expected: object

    @property
    def group_file(self) -> Json:
        """The ``group`` of the request."""
        return write_arguments(self.operation, self.arguments)

    @property
    def size(self) -> tuple[int, int, int]:
        """Smaller questions have a lower degree over Q, then fewer matrices, then less text."""
        return size_of(self.arguments[0], self.group_file)

    def accepts(self, answer: object) -> bool:
        """Whether an answer, of the type that the operation returns, is right.

        >>> Question("rank_bound", (MatrixGroup([[[2]]]),), {"at_least": 1}).accepts(5)
        True
        """
        group = self.arguments[0]
        assert isinstance(group, MatrixGroup)
        match answer, self.expected:
            case int(), {"at_least": int(least)}:
                return answer >= least
            case MatrixGroup(), {"property": _}:
                return linear.have_same_character(group, answer) and (
                    linear.is_completely_reducible(answer.generators)
                )
            case BlockForm(), {"property": _}:
                return linear.has_completely_reducible_blocks(group, answer)
            case Word(), {"property": _}:
                return answer.evaluate(group.generators) == self.arguments[-1]
        return type(answer) is type(self.expected) and answer == self.expected


def size_of(group: object, file: Json) -> tuple[int, int, int]:
    """The degree over the base field, the number of matrices, and the length of the file."""
    assert isinstance(group, MatrixGroup)
    text = json.dumps(file)
    return group.degree * group.field.degree, text.count("]]"), len(text)


def questions(instance: object) -> list[Question]:
    """All that the construction of a group or pair settles, where the preconditions hold.

    >>> from finiterank_properties import catalogue
    >>> first = questions(catalogue.named("abels"))[0]
    >>> first.operation, first.expected
    ('hirsch_number', 8)
    """
    match instance:
        case KnownGroup():
            about = [Question(name, (instance.group,), x) for name, x in _facts(instance)]
            return [*about, *_about_elements(instance)]
        case KnownPair():
            return list(_about_pair(instance))
    return []


def _has_ranks(known: KnownGroup) -> bool:
    return bool(known.finite_rank) and known.group.field.is_number_field


def _facts(known: KnownGroup) -> Iterator[tuple[str, object]]:
    facts: Json = {}
    if _has_ranks(known):
        rank = facts["hirsch_number"] = known.hirsch_number
        facts["rank_of_unipotent_radical"] = known.unipotent_radical_rank
        facts["rank_cr"] = rank if known.completely_reducible else None
        facts["rank_a"] = rank if known.completely_reducible and known.abelian else None
        facts["rank_u"] = rank if known.unipotent else None
        facts["rank_bound"] = {"at_least": max(known.pruefer_lower or 0, rank or 0)}
        facts |= {name: {"property": text} for name, text in PROPERTIES.items()}
    tests = ("finite_rank", "solvable_by_finite", "finite")
    for name in tests + _STRUCTURE * known.group.field.is_number_field:
        facts[f"is_{name}"] = getattr(known, name)
    yield from ((name, fact) for name, fact in facts.items() if fact is not None)
    if known.order or known.finite is False:
        yield "order", known.order


def _about_elements(known: KnownGroup) -> Iterator[Question]:
    if _has_ranks(known):
        yield from _membership(known.group, some_elements(known.group)[-1], True)
        yield from _membership(known.group, _outsider(known.group), False)


def _membership(group: MatrixGroup, x: Matrix, is_member: bool) -> Iterator[Question]:
    yield Question("contains", (group, x), is_member)
    yield Question("word_for", (group, x), {"property": SPELT} if is_member else None)


def _outsider(group: MatrixGroup) -> Matrix:
    """A matrix whose determinant has in its norm a prime that no member's has."""
    norms = [g.rational.det() for g in group.generators]
    used = prod(int(norm.p * norm.q) for norm in norms)
    prime = next(p for p in count(2) if used % p and fmpz(p).is_prime())
    return group.generators[0].scaled(group.field.scalar(prime))


def _about_pair(pair: KnownPair) -> Iterator[Question]:
    both = group, subgroup = pair.group.group, pair.subgroup.group
    if not _has_ranks(pair.group):
        return
    if not pair.is_subgroup:
        if len(outside := set(subgroup.generators) - set(group.generators)) == 1:
            yield from _membership(group, outside.pop(), False)
        return
    if pair.finite_index is not None:
        yield Question("is_of_finite_index", both, pair.finite_index)
        if pair.group.unipotent:
            yield Question("is_arithmetic", both, pair.finite_index)
    if pair.index or pair.finite_index is False:
        yield Question("index", both, pair.index)
    if pair.finite_index:
        yield Question("in_isolator", (*both, some_elements(group)[-1]), True)
    elif pair.finite_index is False and len(group.generators) == 1:
        yield Question("in_isolator", (*both, group.generators[0]), False)
    yield Question("isolator_exponent", (*both, some_elements(subgroup)[-1]), 1)
    yield Question("in_isolator", (*both, _outsider(group)), False)
    yield Question("isolator_exponent", (*both, _outsider(group)), None)
