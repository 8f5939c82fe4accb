"""An implementation that is right but for one bug, with an input on which it is wrong."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from inspect import getdoc
from types import SimpleNamespace
from typing import Any

import finiterank as fr
from finiterank import Field, Matrix, MatrixGroup
from finiterank_spec.facts import Mistake
from finiterank_spec.implementation import OPERATIONS

# Any: each operation has its own arguments, and its own type of answer.
Operation = Callable[..., Any]
Rows = Sequence[Sequence[object]]


@dataclass(frozen=True)
class Example:
    """The arguments of a request, and the ``truth`` that ``reason`` proves.

    Where the answer is not unique, ``truth`` is what ``observe`` makes of every right one.
    """

    arguments: tuple[MatrixGroup | Matrix, ...]
    truth: object
    reason: str
    observe: Operation = lambda answer: answer

    def refutes(self, function: Operation) -> bool:
        """Whether a function answers this request wrongly."""
        return bool(self.observe(function(*self.arguments)) != self.truth)


def example(
    group: MatrixGroup | Sequence[Rows],
    truth: object,
    reason: str,
    *,
    subgroup: Sequence[Rows] | None = None,
    element: Rows | None = None,
    field: Field | None = None,
    observe: Operation = lambda answer: answer,
) -> Example:
    """An example from the rows of its matrices."""
    whole = group if isinstance(group, MatrixGroup) else MatrixGroup(group, field)
    arguments: list[MatrixGroup | Matrix] = [whole]
    arguments += [MatrixGroup(subgroup, whole.field)] if subgroup else []
    arguments += MatrixGroup([element], whole.field).generators if element else []
    return Example(tuple(arguments), truth, reason, observe)


@dataclass(frozen=True)
class Bug:
    """A ``function`` for one ``operation``, which the ``mechanism`` makes wrong on the ``example``.

    >>> from finiterank_properties.bugs import named
    >>> bug = named("finite_rank_from_pairs")
    >>> bug.implementation.is_finite_rank(*bug.example.arguments), bug.example.truth
    (True, False)
    """

    name: str
    mechanism: str
    mistake: Mistake
    operation: str
    function: Operation
    example: Example

    @property
    def operations(self) -> frozenset[str]:
        """The operations whose answers it can change."""
        return frozenset({self.operation})

    @property
    def implementation(self) -> SimpleNamespace:
        """Every operation of ``finiterank``, with this one replaced."""
        right = {name: getattr(fr, name) for name in OPERATIONS}
        return SimpleNamespace(**right | {self.operation: self.function})


def bug(operation: str, mistake: Mistake, wrong_on: Example) -> Callable[[Operation], Bug]:
    """Declare a function as a buggy operation. Its docstring is the mechanism."""
    if operation not in OPERATIONS:
        raise ValueError(f"there is no operation {operation!r}")

    def declare(function: Operation) -> Bug:
        mechanism = " ".join((getdoc(function) or "").split())
        return Bug(function.__name__, mechanism, mistake, operation, function, wrong_on)

    return declare
