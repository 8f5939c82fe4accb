"""A user's own statement, in a few lines. What a construction does not tell never refutes one."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any, overload

from finiterank_spec.conditions import in_words
from finiterank_spec.domains import GROUPS, Domain
from finiterank_spec.facts import KnownChain, KnownGroup, KnownNormalSubgroup, KnownPair
from finiterank_spec.statement import ALWAYS, Claim, Origin, Statement

# Any: the argument has the attributes of an instance of whichever domain is chosen.
Test = Callable[[Any], object]

_DECLARED = ContextVar[list[Statement]]("declared")


@overload
def conjecture(holds: Test, /) -> Statement: ...
@overload
def conjecture(*, over: Domain[Any] = ..., given: Test = ...) -> Callable[[Test], Statement]: ...
def conjecture(
    holds: Test | None = None, /, *, over: Domain[Any] = GROUPS, given: Test = ALWAYS
) -> Statement | Callable[[Test], Statement]:
    """Declare that the decorated test is true of each instance that meets ``given``.

    Both get the facts of the instance. The function's name and docstring go into the report.

    >>> @conjecture(given=lambda G: G.finite_rank)
    ... def small_rank(G):
    ...     '''rk(G) ≤ h(G) + n.'''
    ...     return G.pruefer_rank <= G.hirsch_number + G.degree
    >>> small_rank.id, small_rank.says
    ('small_rank', 'rk(G) ≤ h(G) + n.')
    """
    if not isinstance(over, Domain):
        raise TypeError("over= takes a domain from finiterank_spec.domains")
    if not (callable(given) and (holds is None or callable(holds))):
        raise TypeError("write @conjecture(over=DOMAIN, given=FUNCTION), or leave either out")

    def declare(test: Test) -> Statement:
        says = in_words(test) or test.__name__.replace("_", " ")
        statement = Statement(test.__name__, Origin.CONJECTURE, says, over.name.capitalize() + ".")
        statement.claims.append(
            Claim(
                says,
                over,
                lambda instance: _Reading(given, instance).verdict(),
                lambda _, instance: _Reading(test, instance, strict=True).verdict(),
                frozenset(),
                name=test.__name__,
                explain=lambda instance: _Reading(test, instance).explanation(),
            )
        )
        _DECLARED.get([]).append(statement)
        return statement

    return declare if holds is None else declare(holds)


@contextmanager
def collecting() -> Iterator[list[Statement]]:
    """The conjectures that are declared inside the block, even where a later one takes the name."""
    declared: list[Statement] = []
    token = _DECLARED.set(declared)
    try:
        yield declared
    finally:
        _DECLARED.reset(token)


class _NotKnown(BaseException):
    """A fact with several possible values, or with none that can be listed.

    Not an ``Exception``, so that no handler in a conjecture can swallow it.
    """

    def __init__(self, path: str, values: Sequence[object]) -> None:
        self.path, self.values = path, values


@dataclass
class _Reading:
    """One test on one instance, run once for each Prüfer rank that the construction leaves open."""

    test: Test
    instance: object
    strict: bool = False
    assumed: dict[str, object] = field(default_factory=dict)
    read: dict[str, str] = field(default_factory=dict)

    def verdict(self) -> bool | None:
        pending, outcomes = [dict[str, object]()], set[bool]()
        while pending and len(outcomes) < 2:
            self.assumed = pending.pop()
            try:
                outcome = self.test(self.view(self.instance, ""))
            except _NotKnown as fact:
                if not fact.values:
                    return None
                pending += [self.assumed | {fact.path: value} for value in fact.values]
                continue
            if outcome is None:
                return None
            if self.strict and outcome not in (True, False):
                raise TypeError(f"a conjecture must return True or False, not {outcome!r}")
            outcomes.add(bool(outcome))
        return outcomes.pop() if len(outcomes) == 1 else None

    def explanation(self) -> str:
        self.verdict()
        return ", ".join(f"{path} {value}" for path, value in self.read.items())

    def view(self, value: object, prefix: str) -> object:
        is_record = isinstance(value, KnownGroup | KnownPair | KnownChain | KnownNormalSubgroup)
        return _Facts(self, value, prefix) if is_record else value

    def fact(self, record: object, prefix: str, name: str) -> object:
        path = prefix + name
        if path in self.assumed:
            return self.assumed[path]
        if name == "pruefer_rank" and isinstance(record, KnownGroup | KnownNormalSubgroup):
            if getattr(record, "finite_rank", None) is False:
                self.read[path] = "is infinite"
                return float("inf")
            lower, upper = record.pruefer_lower or 0, record.pruefer_upper
            self.read[path] = f"= {lower}" if lower == upper else f"from {lower} to {upper}"
            raise _NotKnown(path, () if upper is None else range(lower, upper + 1))
        if isinstance(record, KnownGroup) and name in ("degree", "field", "generators"):
            record = record.group
        value = getattr(record, name)
        if value is None and not _none_is_an_answer(record, name):
            raise _NotKnown(path, ())
        if value is None or isinstance(value, int):
            self.read[path] = f"= {value}"
        return self.view(value, f"{path}.")


def _none_is_an_answer(record: object, name: str) -> bool:
    """Whether None stands here for an infinite number, as in the library."""
    if isinstance(record, KnownGroup):
        return name == "order" and record.finite is False
    return isinstance(record, KnownPair) and name == "index" and record.finite_index is False


class _Facts:
    """Stands for an instance, and stops the test at a fact that is not known."""

    def __init__(self, reading: _Reading, record: object, prefix: str) -> None:
        self._reading, self._record, self._prefix = reading, record, prefix

    def __getattr__(self, name: str) -> object:
        return self._reading.fact(self._record, self._prefix, name)

    def __repr__(self) -> str:
        return repr(self._record)
