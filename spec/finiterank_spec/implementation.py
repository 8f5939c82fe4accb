"""The questions that the statements ask, and the reference as one way to answer them."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from inspect import signature
from typing import Protocol, cast

import finiterank as fr
from finiterank import BlockForm, Matrix, MatrixGroup, Method, Presentation, RankBounds, Word


class UnsupportedError(Exception):
    """The implementation does not offer this operation, or not for this group."""


class Implementation(Protocol):
    """Each operation has the name and meaning of the function in ``finiterank``.

    Arguments and results are plain data with a JSON form: a group is a group file, a matrix is a
    list of rows, and a word is its straight-line ``program()``. Any operation may raise
    ``UnsupportedError``, and may give up with ``UndecidedError`` or ``LimitReachedError``.
    """

    def is_solvable_by_finite(self, group: MatrixGroup, /) -> bool: ...
    def is_finite_rank(self, group: MatrixGroup, /) -> bool: ...
    def normal_generators(self, group: MatrixGroup, /) -> Sequence[Matrix]: ...
    def presentation_a(self, group: MatrixGroup, /) -> Presentation: ...
    def rank_a(self, group: MatrixGroup, /) -> int: ...
    def polycyclic_sequence(self, group: MatrixGroup, /) -> Sequence[Matrix]: ...
    def rank_u(self, group: MatrixGroup, /) -> int: ...
    def rank_cr(self, group: MatrixGroup, /) -> int: ...
    def presentation_cr(self, group: MatrixGroup, /) -> Presentation: ...
    def completely_reducible_form(self, group: MatrixGroup, /) -> BlockForm: ...
    def completely_reducible_part(self, group: MatrixGroup, /) -> MatrixGroup: ...
    def rank_of_unipotent_radical(self, group: MatrixGroup, /) -> int: ...
    def unipotent_radical_subgroup(self, group: MatrixGroup, /) -> MatrixGroup: ...
    def hirsch_number(self, group: MatrixGroup, /) -> int: ...
    def rank_bound(self, group: MatrixGroup, /) -> int: ...
    def is_of_finite_index(self, group: MatrixGroup, subgroup: MatrixGroup, /) -> bool: ...

    def contains(self, group: MatrixGroup, element: Matrix, /) -> bool: ...
    def word_for(self, group: MatrixGroup, element: Matrix, /) -> Word | None: ...
    def index(self, group: MatrixGroup, subgroup: MatrixGroup, /) -> int | None: ...
    def in_isolator(
        self, group: MatrixGroup, subgroup: MatrixGroup, element: Matrix, /
    ) -> bool: ...
    def isolator_exponent(
        self, group: MatrixGroup, subgroup: MatrixGroup, element: Matrix, /
    ) -> int | None: ...
    def isolator(self, group: MatrixGroup, subgroup: MatrixGroup, /) -> MatrixGroup: ...
    def is_arithmetic(self, group: MatrixGroup, subgroup: MatrixGroup, /) -> bool: ...
    def pruefer_rank_bounds(self, group: MatrixGroup, /) -> RankBounds: ...

    def order(self, group: MatrixGroup, /) -> int | None: ...
    def is_finite(self, group: MatrixGroup, /) -> bool: ...
    def is_solvable(self, group: MatrixGroup, /) -> bool: ...
    def is_polycyclic_by_finite(self, group: MatrixGroup, /) -> bool: ...
    def is_nilpotent_by_finite(self, group: MatrixGroup, /) -> bool: ...
    def is_abelian_by_finite(self, group: MatrixGroup, /) -> bool: ...
    def is_central_by_finite(self, group: MatrixGroup, /) -> bool: ...
    def is_unipotent(self, group: MatrixGroup, /) -> bool: ...
    def is_completely_reducible(self, group: MatrixGroup, /) -> bool: ...

    # These came after the first release, so a subclass may not know of them.
    def is_nilpotent(self, group: MatrixGroup, /) -> bool:
        raise UnsupportedError

    def is_polycyclic(self, group: MatrixGroup, /) -> bool:
        raise UnsupportedError

    def is_abelian(self, group: MatrixGroup, /) -> bool:
        raise UnsupportedError

    def presentation(self, group: MatrixGroup, /) -> Presentation:
        raise UnsupportedError


OPERATIONS = tuple(name for name in vars(Implementation) if not name.startswith("_"))

Ask = Callable[[str, tuple[object, ...]], object]


@dataclass(frozen=True)
class _Asking:
    ask: Ask

    def __getattr__(self, operation: str) -> Callable[..., object]:
        if operation not in OPERATIONS:
            raise AttributeError(operation)
        return lambda *arguments: self.ask(operation, arguments)


def from_function(ask: Ask) -> Implementation:
    """The implementation that answers each operation by ``ask(name, arguments)``.

    >>> from_function(lambda name, arguments: len(name)).rank_u(MatrixGroup([[[1]]]))
    6
    """
    return cast("Implementation", _Asking(ask))


def restricted(implementation: Implementation, operations: Collection[str]) -> Implementation:
    """The same answers, but any other operation is a mistake in the caller."""

    def ask(operation: str, arguments: tuple[object, ...]) -> object:
        if operation not in operations:
            raise AssertionError(
                f"the claim asks for {operation}, but does not say that it needs it"
            )
        if not hasattr(implementation, operation):
            raise UnsupportedError
        return getattr(implementation, operation)(*arguments)

    return from_function(ask)


# The literal procedures list φ_ρ(G). Past this many points they give up, and the run goes on.
LITERAL_ORBIT_LIMIT = 200


@dataclass(frozen=True)
class _AskReference:
    method: Method

    def __call__(self, operation: str, arguments: tuple[object, ...]) -> object:
        # Looked up at each call, so that a fault planted in the package is seen.
        function = getattr(fr, operation)
        options = {"method": self.method} if "method" in signature(function).parameters else {}
        literal = self.method == "paper" or operation == "normal_generators"
        try:
            with fr.settings(orbit_limit=LITERAL_ORBIT_LIMIT if literal else None):
                answer = function(*arguments, **options)
        except fr.UnsupportedFieldError as error:
            raise UnsupportedError(str(error)) from error
        return answer.elements if operation == "polycyclic_sequence" else answer


def reference(method: Method = "default") -> Implementation:
    """The package ``finiterank``, with its shortcuts or with the paper's steps alone.

    >>> reference("paper").hirsch_number(MatrixGroup([[[2]], [[3]]]))
    2
    """
    return from_function(_AskReference(method))
