"""Judges another implementation, be it a command or Python code in this process."""

from typing import TYPE_CHECKING

from finiterank_properties.conformance.server import serve

if TYPE_CHECKING:
    from finiterank_properties.conformance.pytest_suite import suite

__all__ = ["serve", "suite"]


def __getattr__(name: str) -> object:
    # A program that only serves is restarted after each fault, and should not load the judge.
    if name != "suite":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from finiterank_properties.conformance.pytest_suite import suite

    return suite
