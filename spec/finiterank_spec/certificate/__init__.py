"""The checker of certificates. ``docs/certificates.md`` gives the format and proves it sound.

It makes no search, and takes nothing from ``finiterank`` but the matrices of the group.
"""

from finiterank_spec.certificate.checker import verify
from finiterank_spec.certificate.meter import CheckerLimits
from finiterank_spec.certificate.refusals import CertificateError

__all__ = ["CertificateError", "CheckerLimits", "verify"]
