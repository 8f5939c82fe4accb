"""The checker of certificates. ``docs/certificates.md`` gives the format and proves it sound.

Its logic is in ``bare``, which makes no search and imports nothing from outside Python.
"""

from finiterank_spec.certificate.bare.meter import CheckerLimits
from finiterank_spec.certificate.refusals import CertificateError
from finiterank_spec.certificate.verification import verify

__all__ = ["CertificateError", "CheckerLimits", "verify"]
