"""Certificates: evidence for an answer, which ``finiterank_spec.certificate`` checks."""

from finiterank.certificates.writer import certificate

__all__ = ["certificate"]
