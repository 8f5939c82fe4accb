"""Certificates: evidence for an answer, which ``finiterank_spec.certificate`` checks."""

from importlib import import_module
from typing import Literal, cast

from finiterank.group import MatrixGroup

__all__ = ["certificate"]


def certificate(
    group: MatrixGroup, *, method: Literal["default", "paper"] = "default"
) -> dict[str, object]:
    """A released second name for ``finiterank.certificate``, which lies in the layer above."""
    return cast("dict[str, object]", import_module("finiterank").certificate(group, method=method))
