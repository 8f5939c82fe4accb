"""What a declaration is: a statement in words, and the claims by which it is tested."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from inspect import getdoc
from typing import Any, Generic, TypeVar

from finiterank import LimitReachedError, UndecidedError
from finiterank_spec.domains import Domain
from finiterank_spec.evidence import OutOfReachError
from finiterank_spec.implementation import (
    OPERATIONS,
    Implementation,
    UnsupportedError,
    restricted,
)

T = TypeVar("T")
# Hypotheses read the facts of the construction alone, so no implementation can talk its way out of
# a test. None stands for "not known", and does not meet them.
Hypotheses = Callable[[T], bool | None]
Conclusion = Callable[[Implementation, T], bool]


class Origin(StrEnum):
    """Whose statement it is."""

    NUMBERED = "numbered"
    UNNUMBERED = "unnumbered"
    ERRATUM = "erratum"
    OURS = "ours"


class Verdict(StrEnum):
    """What became of one claim on one instance."""

    CONFIRMED = "confirmed"
    VIOLATED = "violated"
    HYPOTHESES_NOT_MET = "hypotheses_not_met"
    UNDECIDED = "undecided"
    UNSUPPORTED = "unsupported"


@dataclass(frozen=True)
class Claim(Generic[T]):
    """Each instance of the domain that meets the hypotheses meets the conclusion.

    ``needs`` names the operations that the conclusion asks for. If there are none, the claim is
    about mathematics or about a step inside the reference, and bears on no other program. With
    ``refutes``, the instances are counterexamples: the conclusion must fail on each.
    """

    text: str
    domain: Domain[T]
    hypotheses: Hypotheses[T]
    conclusion: Conclusion[T]
    needs: frozenset[str]
    refutes: bool = False

    def judge(self, implementation: Implementation, instance: T) -> Verdict:
        """Test one instance. Any unexpected error of the implementation passes through."""
        if not self.hypotheses(instance):
            return Verdict.HYPOTHESES_NOT_MET
        try:
            holds = self.conclusion(restricted(implementation, self.needs), instance)
        except (OutOfReachError, LimitReachedError, UndecidedError):
            return Verdict.UNDECIDED
        except UnsupportedError:
            return Verdict.UNSUPPORTED
        return Verdict.CONFIRMED if bool(holds) != self.refutes else Verdict.VIOLATED


@dataclass(frozen=True, eq=False)
class Statement:
    """A statement in our own words, with its place among the others.

    ``procedures`` are the functions of ``finiterank`` that rest on it. ``tested_on`` names the
    class on which it is tested and the source of the independent side. Our own statements have a
    ``proof``. An erratum ``corrects`` a statement, describes the ``problem``, and ``says`` what is
    true instead.
    """

    id: str
    origin: Origin
    says: str
    tested_on: str
    depends_on: Sequence[str] = ()
    procedures: Sequence[str] = ()
    proof: str = ""
    corrects: str = ""
    problem: str = ""
    # Any: each claim has its own type of instance.
    claims: list[Claim[Any]] = field(default_factory=list)

    @property
    def needs(self) -> frozenset[str]:
        """Every operation that some claim asks for."""
        return frozenset(operation for claim in self.claims for operation in claim.needs)

    @property
    def is_refuted(self) -> bool:
        """Whether the statement is declared with a counterexample."""
        return any(claim.refutes for claim in self.claims)

    def claim(
        self,
        over: Domain[T],
        given: Hypotheses[T] = lambda _: True,
        needs: Sequence[str] = (),
        *,
        refutes: bool = False,
    ) -> Callable[[Conclusion[T]], Conclusion[T]]:
        """Add the decorated conclusion as a claim. Its docstring says the claim in words."""
        if unknown := set(needs) - set(OPERATIONS):
            raise ValueError(f"{self.id} needs {sorted(unknown)}, which are not operations")

        def add(conclusion: Conclusion[T]) -> Conclusion[T]:
            text = " ".join((getdoc(conclusion) or "").split())
            self.claims.append(Claim(text, over, given, conclusion, frozenset(needs), refutes))
            return conclusion

        return add
