"""Settings, caching and narration: what stays out of the bodies of the procedures."""

from __future__ import annotations

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import wraps
from typing import Concatenate, Generic, ParamSpec, TypeVar, cast

from finiterank.errors import InputError, LimitReachedError, UnsupportedFieldError
from finiterank.group import MatrixGroup

P = ParamSpec("P")
R = TypeVar("R")

LOGGER = logging.getLogger("finiterank")
FIRST_STEP = "reading the input"


@dataclass(frozen=True)
class Settings:
    """Limits and choices. None of them can change an answer, only whether one is reached."""

    orbit_limit: int = 100_000
    first_prime: int | None = None
    budget: int = 200_000


_SETTINGS = ContextVar("settings", default=Settings())  # noqa: B039  (it is frozen)
_STEP = ContextVar("step", default=FIRST_STEP)


def current_settings() -> Settings:
    """The settings in force."""
    return _SETTINGS.get()


@contextmanager
def settings(
    *, orbit_limit: int | None = None, first_prime: int | None = None, budget: int | None = None
) -> Iterator[None]:
    """Change limits and choices inside a ``with`` block.

    ``orbit_limit`` bounds the points in a stabiliser chain; for the order over a number field, in
    each of its orbits. ``first_prime`` makes every congruence homomorphism use the least admissible
    prime from that number on. ``budget`` bounds the steps of one question about membership, an
    index or an isolator.

    >>> import finiterank as fr
    >>> with fr.settings(first_prime=10):
    ...     fr.congruence_homomorphism(fr.MatrixGroup([[[11]]])).prime
    13
    """
    if any(value is not None and value < 1 for value in (orbit_limit, first_prime, budget)):
        raise InputError("each setting must be a positive integer")
    old = current_settings()
    token = _SETTINGS.set(
        Settings(
            orbit_limit or old.orbit_limit, first_prime or old.first_prime, budget or old.budget
        )
    )
    try:
        yield
    finally:
        _SETTINGS.reset(token)


def narrate(message: str, *values: object) -> None:
    """Tell the story of a run, at level INFO of the logger ``finiterank``."""
    LOGGER.info(message, *values)


@contextmanager
def step(name: str) -> Iterator[None]:
    """Name the work in hand. Each change is a DEBUG record with the attribute ``step``."""
    token = _STEP.set(name)
    LOGGER.debug("%s", name, extra={"step": name})
    try:
        yield
    finally:
        _STEP.reset(token)
    if (outer := _STEP.get()) != FIRST_STEP:
        LOGGER.debug("back in %s", outer, extra={"step": outer})


def limit_reached(what: str, setting: str) -> LimitReachedError:
    """The error for a limit, naming the current step and the way to raise the limit."""
    option = "--" + setting.replace("_", "-")
    return LimitReachedError(
        f"{_STEP.get()}: {what}; raise {option}, or in Python settings({setting}=…)"
    )


def cached(
    function: Callable[Concatenate[MatrixGroup, P], R],
) -> Callable[Concatenate[MatrixGroup, P], R]:
    """Keep the result with the group, for as long as the group lives."""

    @wraps(function)
    def wrapper(group: MatrixGroup, *args: P.args, **kwargs: P.kwargs) -> R:
        key = (wrapper, args, frozenset(kwargs.items()), current_settings())
        if key not in group._results:
            group._results[key] = function(group, *args, **kwargs)
        return cast("R", group._results[key])

    return cast("Callable[Concatenate[MatrixGroup, P], R]", wrapper)


def remember(function: Callable[[MatrixGroup], object], group: MatrixGroup, result: object) -> None:
    """Give a cached function a result that was proved along the way to another."""
    group._results[function, (), frozenset(), current_settings()] = result


def is_known(function: Callable[..., object], group: MatrixGroup, *arguments: object) -> bool:
    """Whether a cached function would answer at once."""
    return (function, arguments, frozenset(), current_settings()) in group._results


class ByProduct(Generic[R]):
    """Something that a cached procedure finds on the way to its output."""

    def keep(self, group: MatrixGroup, value: R) -> R:
        """Keep the value with the group, and hand it back."""
        group._results[self, current_settings()] = value
        return value

    def of(self, group: MatrixGroup) -> R:
        """What was kept when the procedure ran on this group."""
        return cast("R", group._results[self, current_settings()])


def narrated(sentence: Callable[..., str]) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Tell of each call in a sentence, which is made from the result and the arguments."""

    def decorate(function: Callable[P, R]) -> Callable[P, R]:
        @wraps(function)
        def wrapper(*args: P.args, **kwargs: P.kwargs) -> R:
            result = function(*args, **kwargs)
            narrate("%s", sentence(result, *args, **kwargs))
            return result

        return wrapper

    return decorate


def procedure(name: str, *, any_field: bool = False) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Mark a public function of a group: name its step, and check its field."""

    def decorate(function: Callable[P, R]) -> Callable[P, R]:
        @wraps(function)
        def wrapper(*args: P.args, **kwargs: P.kwargs) -> R:
            group = args[0] if args else kwargs.get("group")
            if not isinstance(group, MatrixGroup):
                raise InputError(f"{name} needs a MatrixGroup, not {type(group).__name__}")
            if not any_field and not group.field.is_number_field:
                raise UnsupportedFieldError(f"{name} needs a number field, not {group.field}")
            with step(name):
                return function(*args, **kwargs)

        return wrapper

    return decorate
