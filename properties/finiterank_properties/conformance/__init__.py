"""Judges another implementation, be it a command or Python code in this process."""

from finiterank_properties.conformance.pytest_suite import suite
from finiterank_properties.conformance.server import serve

__all__ = ["serve", "suite"]
