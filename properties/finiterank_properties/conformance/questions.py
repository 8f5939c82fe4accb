"""The questions whose answers follow from the construction of a group, a pair or an element."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from finiterank import Matrix, MatrixGroup
from finiterank_properties.conformance import probes
from finiterank_properties.conformance.question import Question, by_property
from finiterank_properties.conformance.wire import Json, write_result
from finiterank_spec.evidence.elements import some_elements
from finiterank_spec.facts import KnownElement, KnownGroup, KnownPair
from finiterank_spec.implementation import OPERATIONS
from finiterank_spec.known_answers import KnownIsolator, KnownPresentation

# Normal generators come from a presentation of φ_ρ(G), and the order of GL(nm, p) soon explodes.
LARGEST_DEGREE_FOR_NORMAL_GENERATORS = 3

_TESTS = (
    "finite_rank",
    "solvable_by_finite",
    "finite",
    "solvable",
    "polycyclic_by_finite",
    "nilpotent_by_finite",
    "abelian_by_finite",
    "central_by_finite",
    "unipotent",
    "completely_reducible",
    "polycyclic",
    "nilpotent",
    "abelian",
)
_ON_ELEMENTS = {"contains", "word_for", "in_isolator", "isolator_exponent"}


def questions(instance: object, operations: Collection[str] = OPERATIONS) -> list[Question]:
    """All that a construction settles about some operations, where their preconditions hold.

    >>> from finiterank_properties import catalogue
    >>> first = questions(catalogue.named("abels"))[0]
    >>> first.operation, first.expected
    ('hirsch_number', 8)
    """
    found: list[Question] = []
    match instance:
        case KnownGroup():
            found += [*_numbers(instance), *_tests(instance), *_structures(instance)]
            if instance.finite_rank and not _ON_ELEMENTS.isdisjoint(operations):
                found += _probing(instance)
            if instance.nilpotent and not {"isolator", "is_arithmetic"}.isdisjoint(operations):
                found += _about_nilpotent(instance)
        case KnownPair() if instance.group.finite_rank:
            found += _about_pair(instance)
        case KnownElement():
            found += _about_element(instance)
        case KnownPresentation(group=group):
            names = ["presentation_cr"] * instance.completely_reducible + ["presentation"]
            relators = write_result(instance.relators)
            found += [by_property(name, group, relators=relators) for name in names]
        case KnownIsolator():
            both, root = (instance.group, instance.subgroup), instance.isolator.generators[0]
            found += [
                _isolator(*both, instance.isolator),
                Question("in_isolator", (*both, root), True),
            ]
    return [question for question in found if question.operation in operations]


def _numbers(known: KnownGroup) -> Iterator[Question]:
    group, rank = known.group, known.hirsch_number
    if known.finite_rank and rank is not None:
        yield Question("hirsch_number", (group,), rank)
        yield Question("rank_of_unipotent_radical", (group,), known.unipotent_radical_rank)
        yield from _bounds(known, rank)
        classes = {
            "rank_cr": known.completely_reducible,
            "rank_a": known.completely_reducible and known.abelian,
            "rank_u": known.unipotent,
        }
        if group.field.is_number_field:
            yield from (Question(name, (group,), rank) for name, holds in classes.items() if holds)
    if known.order or known.finite is False:
        yield Question("order", (group,), known.order)


def _bounds(known: KnownGroup, rank: int) -> Iterator[Question]:
    group, promises = known.group, Json()
    ceilings = [] if known.pruefer_upper is None else [known.pruefer_upper]
    if group.field.is_number_field:
        ceilings.append(ceiling := rank + 3 * group.degree // 2)
        promises = {"ceiling": ceiling, "exact": bool(known.abelian or known.unipotent)}
    facts = {"at_least": max(known.pruefer_lower or 0, rank), "enough": min(ceilings, default=None)}
    yield Question("rank_bound", (group,), facts)
    yield by_property("pruefer_rank_bounds", group, **facts, **promises)


def _tests(known: KnownGroup) -> Iterator[Question]:
    for name in _TESTS:
        if (fact := getattr(known, name)) is not None:
            yield Question(f"is_{name}", (known.group,), fact)


def _structures(known: KnownGroup) -> Iterator[Question]:
    """The questions whose answers are matrices or words."""
    group = known.group
    if known.finite_rank:
        yield by_property("completely_reducible_form", group)
    if not (known.finite_rank and group.field.is_number_field):
        return
    yield by_property("completely_reducible_part", group)
    if known.unipotent_radical_rank is not None:
        yield by_property("unipotent_radical_subgroup", group, rank=known.unipotent_radical_rank)
    if group.degree * group.field.degree <= LARGEST_DEGREE_FOR_NORMAL_GENERATORS:
        yield by_property("normal_generators", group)
    if known.unipotent:
        yield by_property("polycyclic_sequence", group)
    facts = {"order": known.order, "abelian_rank": known.hirsch_number if known.abelian else None}
    facts = {key: fact for key, fact in facts.items() if fact is not None}
    classes = {
        "presentation_a": known.completely_reducible and known.abelian,
        "presentation_cr": known.completely_reducible,
        "presentation": known.polycyclic_by_finite,
    }
    yield from (by_property(name, group, **facts) for name, holds in classes.items() if holds)


def _membership(group: MatrixGroup, x: Matrix, is_member: bool) -> Iterator[Question]:
    yield Question("contains", (group, x), is_member)
    yield by_property("word_for", group, x) if is_member else Question("word_for", (group, x), None)


def _root(
    group: MatrixGroup, subgroup: MatrixGroup, x: Matrix, exponent: int | None
) -> Iterator[Question]:
    yield Question("in_isolator", (group, subgroup, x), exponent is not None)
    yield Question("isolator_exponent", (group, subgroup, x), exponent)


def _about_element(known: KnownElement) -> Iterator[Question]:
    group, subgroup, x = known.pair.group.group, known.pair.subgroup.group, known.element
    yield from _root(group, subgroup, x, known.exponent)
    yield from _membership(group, x, known.word is not None)
    if known.word is not None:
        yield from _membership(subgroup, x, known.exponent == 1)


def _probing(known: KnownGroup) -> Iterator[Question]:
    group = known.group
    yield from _membership(group, some_elements(group)[-1], True)
    if probes.is_readable(deep := probes.deep_member(group)):
        yield Question("contains", (group, deep), True)
    for number, x in enumerate(probes.outsiders(known)):
        yield from [*_membership(group, x, False)][: 1 if number else 2]
    if (g := probes.of_infinite_order(group)) and probes.is_readable(power := g**12):
        yield from _root(group, MatrixGroup([power]), g**-2, 6)


def _about_nilpotent(known: KnownGroup) -> Iterator[Question]:
    group = known.group
    if group.field.is_number_field:
        # In a nilpotent group, powers of the generators give a subgroup of finite index.
        first, *others = group.generators
        yield _isolator(group, MatrixGroup([first**2, *others]), group)
        if known.unipotent:
            yield Question("is_arithmetic", (group, probes.on_roots(group)), True)


def _isolator(group: MatrixGroup, subgroup: MatrixGroup, isolator: MatrixGroup) -> Question:
    return by_property("isolator", group, subgroup, generators=write_result(isolator.generators))


def _about_pair(pair: KnownPair) -> Iterator[Question]:
    both = group, subgroup = pair.group.group, pair.subgroup.group
    if not pair.is_subgroup:
        if len(outside := set(subgroup.generators) - set(group.generators)) == 1:
            yield from _membership(group, outside.pop(), False)
        return
    if pair.finite_index is not None:
        yield Question("is_of_finite_index", both, pair.finite_index)
    if pair.index or pair.finite_index is False:
        yield Question("index", both, pair.index)
    member = some_elements(subgroup)[-1]
    yield from _membership(group, member, True)
    if pair.index == 1:
        yield from _membership(subgroup, some_elements(group)[-1], True)
    if not group.field.is_number_field:
        return
    if pair.group.unipotent and pair.finite_index is not None:
        yield Question("is_arithmetic", both, pair.finite_index)
    if pair.group.nilpotent:
        yield _isolator(*both, group) if pair.finite_index else by_property("isolator", *both)
    if pair.finite_index:
        yield Question("in_isolator", (*both, some_elements(group)[-1]), True)
    yield Question("isolator_exponent", (*both, member), 1)
    # The last outsider is often a root of a member of H, which only the test for G excludes.
    yield from _root(*both, [*probes.outsiders(pair.group, subgroup)][-1], None)
