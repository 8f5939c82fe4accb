"""Which of the things that a text defines is the group, and which the subgroup."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from finiterank.entries.language.evaluator import Evaluator
from finiterank.entries.language.values import Group, as_list, depth, kind
from finiterank.entries.messages import quoted
from finiterank.errors import InputError, ParseError
from finiterank.formats.group_file import Request
from finiterank.formats.sessions.store import Result
from finiterank.formats.sessions.vocabulary.groups import read_generators
from finiterank.linear.matrix import Matrix

Generators = tuple[Matrix, ...]
PAIRS = (("g", "h"), ("group", "subgroup"), ("generators", "subgroup"), ("gens", "subgens"))


@dataclass
class Choice:
    """The group, any subgroup, and what the user should know about the choice."""

    group: Result
    subgroup: Result | None = None
    notes: list[str] = field(default_factory=list)


def generators_of_result(result: Result, evaluator: Evaluator) -> Generators:
    """The matrices of a group, of a list, or one matrix alone."""
    evaluator.cursor.offset = result.offset
    return read_generators(evaluator.matrices, [evaluator.known(result.value)])


def choose(results: Sequence[Result], evaluator: Evaluator, request: Request) -> Choice:
    """Groups come before lists, and lists before single matrices. Any doubt is an error."""
    subgroup = _named(request.subgroup, results, evaluator)
    others = [result for result in results if result is not subgroup]
    group = _named(request.group, results, evaluator)
    candidates = _candidates(others, evaluator)
    if group is None and not candidates:
        return _loose_matrices([r for r in others if depth(r.value) == 2], subgroup, evaluator)
    group = group or _the_top(candidates, others, evaluator)
    below = [result for result in candidates if result is not group and _is_pair(group, result)]
    if subgroup is None and len(below) > 1:
        note = f"there are several subgroups ({_listed(below)}); --subgroup NAME chooses one"
        return Choice(group, None, [note])
    return Choice(group, subgroup or next(iter(below), None))


def _named(name: str | None, results: Sequence[Result], evaluator: Evaluator) -> Result | None:
    if name is None:
        return None
    found = next((result for result in results if result.name == name), None)
    if found is None:
        raise InputError(f"the text defines no group called {quoted(name)}")
    evaluator.cursor.offset = found.offset
    if not isinstance(evaluator.known(found.value), Group) and depth(found.value) < 2:
        raise InputError(f"{name} is {kind(found.value)}; list the generators of the group")
    return found


def _candidates(results: Sequence[Result], evaluator: Evaluator) -> list[Result]:
    groups = [r for r in results if isinstance(r.value, Group)]
    lists = [r for r in results if depth(r.value) > 2]
    evaluator.domain.limits.check("degree", len(groups + lists), "the number of groups")
    paired = [r for r in lists if any(_is_pair(r, s) or _is_pair(s, r) for s in groups + lists)]
    if groups:
        return groups + [r for r in paired if any(_is_pair(r, g) or _is_pair(g, r) for g in groups)]
    return [r for r in lists if r in paired or not _is_ingredient(r, lists, evaluator)]


def _is_ingredient(result: Result, lists: list[Result], evaluator: Evaluator) -> bool:
    """Whether a list only went into a longer list."""
    items = set(map(id, as_list(result.value)))
    return result.name in evaluator.used and any(
        items < set(map(id, as_list(other.value))) for other in lists
    )


def _the_top(candidates: list[Result], results: Sequence[Result], evaluator: Evaluator) -> Result:
    """The one candidate that is no other's subgroup. A second name for it does not count."""
    if not any(isinstance(result.value, Group) for result in candidates):
        for result in results:
            if depth(result.value) == 2 and not result.name:
                evaluator.cursor.offset = result.offset
                raise ParseError("this matrix stands outside the list of generators")
    tops: dict[Generators, Result] = {}
    for result in sorted(candidates, key=lambda result: not result.name):
        if not any(_is_pair(other, result) for other in candidates):
            tops.setdefault(generators_of_result(result, evaluator), result)
    if len(tops) > 1:
        raise ParseError(
            f"there are several groups ({_listed(list(tops.values()))}); choose with --group NAME "
            "and --subgroup NAME"
        )
    return next(iter(tops.values()))


def _listed(results: Sequence[Result]) -> str:
    return ", ".join(result.name or "one with no name" for result in results[:5])


def _is_pair(first: Result, second: Result) -> bool:
    if isinstance(second.value, Group) and second.value.parent is not None:
        return second.value.parent is first.value
    if isinstance(first.value, Group) and first.value.parent is not None:
        return False
    return ((first.name or "").lower(), (second.name or "").lower()) in PAIRS


def _loose_matrices(found: list[Result], subgroup: Result | None, evaluator: Evaluator) -> Choice:
    """With no list and no group, the matrices themselves are the generators."""
    if not found:
        raise ParseError("there is no matrix here")
    generators = []
    for result in found:
        evaluator.cursor.offset = result.offset
        if result.name in evaluator.used or bool(result.name) != bool(found[0].name):
            raise ParseError(
                "cannot tell which matrices are the generators; end with a list of them"
            )
        generators.append(evaluator.matrices.of(result.value))
    names = ", ".join(result.name for result in found if result.name)
    notes = [f"no group is named, so the generators are {names}"] if names else []
    return Choice(Result(None, tuple(generators), found[0].offset), subgroup, notes)
