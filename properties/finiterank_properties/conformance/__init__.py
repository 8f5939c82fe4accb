"""Judges another implementation: a command by ``finiterank-oracle conform``, or Python code here."""

from finiterank_properties.conformance.pytest_suite import suite
from finiterank_properties.conformance.server import serve

__all__ = ["serve", "suite"]
