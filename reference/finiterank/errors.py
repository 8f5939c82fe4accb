"""Every error and warning of finiterank. Each error has a stable ``code`` for the JSON answers."""


class FiniteRankError(Exception):
    """The base class of all our errors."""

    code = "error"


class InputError(FiniteRankError, ValueError):
    """The input does not describe what was asked for."""

    code = "bad_input"


class ParseError(InputError):
    """Text that is not in any form we read."""

    code = "parse_error"


class BadShapeError(InputError):
    """Matrices that are ragged, not square, or of different degrees."""

    code = "bad_shape"


class BadFieldError(InputError):
    """A description that defines no field, or matrices over incompatible fields."""

    code = "bad_field"


class BadEntryError(InputError):
    """An entry that is not an element of the field."""

    code = "bad_entry"


class InexactEntryError(InputError):
    """An entry that looks like a rounded number."""

    code = "inexact_entry"


class SingularMatrixError(InputError):
    """A matrix that has no inverse."""

    code = "singular_matrix"


class PreconditionError(FiniteRankError, ValueError):
    """The group lies outside the theorem on which a procedure rests."""

    code = "precondition_failed"


class UnsupportedFieldError(PreconditionError):
    """The procedure is not defined over the field of the group."""

    code = "unsupported_field"


class InadmissiblePrimeError(PreconditionError):
    """The prime does not give a congruence homomorphism as in Section 2."""

    code = "inadmissible_prime"


class NotFiniteRankError(PreconditionError):
    """The group is not solvable-by-finite, so its rank is infinite."""

    code = "not_finite_rank"


class NotAbelianError(PreconditionError):
    """Two generators do not commute."""

    code = "not_abelian"


class NotCompletelyReducibleError(PreconditionError):
    """Some invariant subspace has no invariant complement."""

    code = "not_completely_reducible"


class NotUnipotentError(PreconditionError):
    """Some element has an eigenvalue other than 1."""

    code = "not_unipotent"


class NotNilpotentError(PreconditionError):
    """The group is not nilpotent."""

    code = "not_nilpotent"


class NotPolycyclicError(PreconditionError):
    """The group is not polycyclic."""

    code = "not_polycyclic"


class NotPolycyclicByFiniteError(NotPolycyclicError):
    """No subgroup of finite index is polycyclic."""

    code = "not_polycyclic_by_finite"


class NotASubgroupError(PreconditionError):
    """A matrix that should lie in the group does not."""

    code = "not_a_subgroup"


class LimitReachedError(FiniteRankError):
    """A stated limit stopped the work. The message names the option that raises it."""

    code = "limit_reached"


class UndecidedError(FiniteRankError):
    """We have no proof either way. The message gives the reason."""

    code = "undecided"


Undecided = UndecidedError


class UnverifiedSubgroupWarning(FiniteRankError, UserWarning):
    """An answer rests on the paper's hypothesis H ≤ G, which a limit kept us from checking."""

    code = "unverified_subgroup"
