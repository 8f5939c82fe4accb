"""Section 4: IsFiniteRank."""

from finiterank.group import MatrixGroup
from finiterank.procedures.is_solvable_by_finite import is_solvable_by_finite
from finiterank.runtime import Method, procedure


@procedure("IsFiniteRank", any_field=True)
def is_finite_rank(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether G has finite Prüfer rank: over a number field, whether it is solvable-by-finite.

    This is Proposition 2.6. With variables in the field, Theorem 1.1 still makes the condition
    necessary, but Z wr Z shows that it is not enough; ``has_finite_rank`` tests what is missing.

    >>> is_finite_rank(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]]))
    True
    """
    solvable_by_finite = is_solvable_by_finite(group, method=method)
    if not (solvable_by_finite and group.field.variables):
        return solvable_by_finite
    # Most runs are over a number field, and need not load this.
    from finiterank.extensions.other_fields.rank import has_finite_rank

    return has_finite_rank(group, method)
