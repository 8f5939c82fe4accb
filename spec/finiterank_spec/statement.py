"""What a declaration is: a statement in words, the claims that test it, and its near misses."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Any, Generic, TypeVar

from finiterank import LimitReachedError, UndecidedError
from finiterank_spec.conditions import Condition, in_words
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
# A conclusion is False only on evidence. With none either way: None, or OutOfReachError.
Conclusion = Callable[[Implementation, T], bool | None]
Declare = Callable[[Conclusion[T]], Conclusion[T]]

ALWAYS = Condition[object]("", lambda _: True)


class Origin(StrEnum):
    """Whose statement it is."""

    NUMBERED = "numbered"
    UNNUMBERED = "unnumbered"
    ERRATUM = "erratum"
    OURS = "ours"
    CONJECTURE = "conjecture"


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
    ``refutes``, the instances are counterexamples: the conclusion must fail on each. One that is
    ``program_only`` checks an answer, and could not show its statement false. ``explain`` says why
    an instance is a counterexample.
    """

    text: str
    domain: Domain[T]
    hypotheses: Hypotheses[T]
    conclusion: Conclusion[T]
    needs: frozenset[str]
    refutes: bool = False
    name: str = ""
    program_only: bool = False
    explain: Callable[[T], str] | None = None

    @property
    def given(self) -> str:
        """The hypotheses in words, if there are any."""
        return self.hypotheses.text if isinstance(self.hypotheses, Condition) else ""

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
        if holds is None:
            return Verdict.UNDECIDED
        return Verdict.CONFIRMED if bool(holds) != self.refutes else Verdict.VIOLATED


@dataclass(frozen=True, eq=False)
class Statement:
    """A statement in our own words, with its place among the others.

    ``procedures`` are the functions of ``finiterank`` that rest on it. ``tested_on`` names the
    class on which it is tested and the source of the independent side. Our own statements have a
    ``proof``. An erratum ``corrects`` a statement, describes the ``problem``, and ``says`` what is
    true instead. ``near_misses`` are false variants, which show that the tests can fail.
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
    near_misses: list[Claim[Any]] = field(default_factory=list)

    @property
    def needs(self) -> frozenset[str]:
        """Every operation that some claim asks for."""
        return frozenset(operation for claim in self.claims for operation in claim.needs)

    @property
    def is_refuted(self) -> bool:
        """Whether the statement is declared with a counterexample."""
        return any(claim.refutes for claim in self.claims)

    @property
    def is_program_only(self) -> bool:
        """Whether the claims check our answers, and none could show the statement false."""
        return all(claim.program_only for claim in self.claims)

    def claim(
        self,
        over: Domain[T],
        given: Hypotheses[T] = ALWAYS,
        needs: Sequence[str] = (),
        *,
        refutes: bool = False,
        says: str = "",
        essential: Sequence[Condition[T]] = (),
        program_only: bool = False,
    ) -> Declare[T]:
        """Add the decorated conclusion as a claim, in the words of ``says`` or of its docstring.

        Each ``essential`` hypothesis adds a near miss: the same conclusion without it.
        """
        self._require_operations(needs)

        def add(conclusion: Conclusion[T]) -> Conclusion[T]:
            claim = _claim(says, over, given, conclusion, needs)
            self.claims.append(replace(claim, refutes=refutes, program_only=program_only))
            self.near_misses.extend(_without(claim, hypothesis) for hypothesis in essential)
            return conclusion

        return add

    def check(
        self,
        over: Domain[T],
        given: Hypotheses[T] = ALWAYS,
        needs: Sequence[str] = (),
        *,
        says: str = "",
        essential: Sequence[Condition[T]] = (),
    ) -> Declare[T]:
        """Add a claim that tests only the program: one that assumes the statement, say."""
        return self.claim(over, given, needs, says=says, essential=essential, program_only=True)

    def near_miss(
        self,
        over: Domain[T],
        given: Hypotheses[T] = ALWAYS,
        needs: Sequence[str] = (),
        *,
        says: str = "",
    ) -> Declare[T]:
        """Add a variant that is known to be false. The audit must find a counterexample to it."""
        self._require_operations(needs)

        def add(conclusion: Conclusion[T]) -> Conclusion[T]:
            self.near_misses.append(_claim(says, over, given, conclusion, needs))
            return conclusion

        return add

    def _require_operations(self, needs: Sequence[str]) -> None:
        if unknown := set(needs) - set(OPERATIONS):
            raise ValueError(f"{self.id} needs {sorted(unknown)}, which are not operations")


def _claim(
    says: str, over: Domain[T], given: Hypotheses[T], holds: Conclusion[T], needs: Sequence[str]
) -> Claim[T]:
    name = getattr(holds, "__name__", "")
    return Claim(says or in_words(holds), over, given, holds, frozenset(needs), name=name)


def _without(claim: Claim[T], dropped: Condition[T]) -> Claim[T]:
    if not isinstance(claim.hypotheses, Condition):
        raise ValueError(f"{claim.name} needs hypotheses in words, for one to be dropped")
    others, denial = claim.hypotheses.without(dropped), ~dropped
    # Only where the dropped hypothesis fails is it worth looking for a counterexample.
    given = Condition[T](others.text, others & denial)
    return replace(claim, text=f"Without “{dropped.text}”: {claim.text}", hypotheses=given)
