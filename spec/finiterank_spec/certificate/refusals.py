"""The checker's refusals as errors of the library. None of them says that the claim is false."""

from finiterank import FiniteRankError, InputError
from finiterank_spec.certificate.bare.refusals import INVALID, MALFORMED, OVERSIZED, Refusal


class CertificateError(FiniteRankError):
    """The certificate does not prove its claim about the group."""

    code = INVALID


class MalformedError(CertificateError):
    """The certificate is not in the format."""

    code = MALFORMED


class OversizedError(CertificateError):
    """Checking would pass a limit. The message says how to raise it."""

    code = OVERSIZED


def as_error(refusal: Refusal) -> FiniteRankError:
    """The error that has the code of a refusal."""
    kinds = (CertificateError, MalformedError, OversizedError, InputError)
    return next(kind for kind in kinds if kind.code == refusal.code)(str(refusal))
