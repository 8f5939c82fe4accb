"""The GAP file through which GAP asks us, and is asked by the conformance judge."""

import os
from collections.abc import Sequence
from importlib.resources import files

_PARTS = ("head", "json", "matrices", "questions", "conformance")


def gap_bridge(command: Sequence[str]) -> str:
    """The file, for a finiterank that this command line starts."""
    folder = files(__package__) / "gap"
    text = "\n".join((folder / f"{part}.g").read_text(encoding="utf-8") for part in _PARTS)
    return text.replace("@COMMAND@", f"[{', '.join(map(_literal, command))}]")


def _literal(text: str) -> str:
    r"""A string of GAP, whatever the text holds.

    >>> print(_literal('a"b'))
    "a\042b"
    """
    plain = (
        chr(b) if 32 <= b < 127 and b not in b'"\\' else f"\\{b:03o}" for b in os.fsencode(text)
    )
    return f'"{"".join(plain)}"'
