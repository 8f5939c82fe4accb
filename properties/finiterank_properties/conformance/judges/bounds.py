"""Bounds on the Prüfer rank. One that falls between the bounds that are known is undecided."""

from __future__ import annotations

from finiterank import MatrixGroup
from finiterank_properties.conformance.judges.verdicts import require
from finiterank_spec.evidence import OutOfReachError
from finiterank_spec.evidence.finite import FiniteGroup


def judge_bounds(group: MatrixGroup, lower: int, upper: int, least: int, most: int | None) -> None:
    """The answer lower ≤ rk(G) ≤ upper must be true, given that least ≤ rk(G) ≤ most.

    >>> judge_bounds(MatrixGroup([[[-1]]]), 1, 1, least=0, most=3)
    """
    require(upper >= least, f"the rank is at least {least}")
    require(most is None or lower <= most, f"the rank is at most {most}")
    require(lower <= upper, "the lower bound is above the upper")
    if lower > least or most is None or upper < most:
        try:
            rank = FiniteGroup.of(group).pruefer_rank()
        except OutOfReachError:
            raise OutOfReachError("the Prüfer rank is not known closely enough") from None
        require(lower <= rank <= upper, f"the rank is {rank}")
