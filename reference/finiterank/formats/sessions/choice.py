"""Which of the things that a text defines is the group, and which the subgroup."""

from collections.abc import Sequence

from finiterank.entries.language.evaluator import Evaluator
from finiterank.entries.language.group_functions import read_generators
from finiterank.entries.language.values import Group, Space, as_list, depth
from finiterank.errors import ParseError
from finiterank.formats.sessions.statements import Result
from finiterank.linear.matrix import Matrix

Generators = tuple[Matrix, ...]
_PAIRS = (("g", "h"), ("group", "subgroup"), ("generators", "subgroup"), ("gens", "subgens"))


def choose(results: Sequence[Result], evaluator: Evaluator) -> tuple[Generators, Generators | None]:
    """The generators of the group and of any subgroup. Where there is doubt, it is an error."""
    groups = [r for r in results if isinstance(r.value, Group)]
    lists = [r for r in results if depth(r.value) > 2]
    matrices = [r for r in results if depth(r.value) == 2]
    if not groups and not lists:
        return _loose_matrices(matrices, results, evaluator), None
    evaluator.domain.limits.check("degree", len(groups + lists), "the number of groups")
    lists = [r for r in lists if not _is_ingredient(r, groups, lists, evaluator)]
    found: dict[Generators, Result] = {}
    for result in groups + lists:
        evaluator.cursor.offset = result.offset
        generators = read_generators(evaluator.matrices, [result.value])
        if result.name or generators not in found:
            if not (generators in found and found[generators].name):
                found[generators] = result
            elif _is_pair(found[generators], result):
                return generators, generators
    for result in matrices:
        evaluator.cursor.offset = result.offset
        if not result.name and not groups:
            raise ParseError("this matrix stands outside the list of generators")
    candidates = list(found.items())
    if len(candidates) == 1:
        return candidates[0][0], None
    if len(candidates) == 2:
        for (group, first), (subgroup, second) in (candidates, candidates[::-1]):
            if _is_pair(first, second):
                return group, subgroup
    evaluator.cursor.offset = candidates[-1][1].offset
    names = ", ".join(result.name or "one with no name" for _, result in candidates[:5])
    raise ParseError(
        f"there are several groups ({names}); keep one, or call the group G and its subgroup H"
    )


def _is_ingredient(
    result: Result, groups: list[Result], lists: list[Result], evaluator: Evaluator
) -> bool:
    """Whether a list only went into a group, or into a longer list."""
    if result.name not in evaluator.used:
        return False
    if any(_is_pair(result, other) or _is_pair(other, result) for other in groups + lists):
        return False
    items = set(map(id, as_list(result.value)))
    return bool(groups) or any(items < set(map(id, as_list(other.value))) for other in lists)


def _is_pair(first: Result, second: Result) -> bool:
    if isinstance(second.value, Group) and second.value.parent is not None:
        return second.value.parent is first.value
    if isinstance(first.value, Group) and first.value.parent is not None:
        return False
    return ((first.name or "").lower(), (second.name or "").lower()) in _PAIRS


def _loose_matrices(
    matrices: list[Result], results: Sequence[Result], evaluator: Evaluator
) -> Generators:
    """With no list and no group, the matrices themselves are the generators."""
    if not matrices:
        spaces = any(isinstance(result.value, Space) for result in results)
        raise ParseError("there is no matrix here" + ("; list the generators" if spaces else ""))
    for result in matrices:
        evaluator.cursor.offset = result.offset
        if result.name in evaluator.used or bool(result.name) != bool(matrices[0].name):
            raise ParseError(
                "cannot tell which matrices are the generators; end with a list of them"
            )
    generators: list[Matrix] = []
    for result in matrices:
        evaluator.cursor.offset = result.offset
        generators.append(evaluator.matrices.of(result.value))
    return tuple(generators)
