"""The size of a matrix, from its punctuation alone."""

import re
from collections import Counter
from math import isqrt

from finiterank.entries.limits import InputLimits

_QUICKLY_PARSED = 100_000


def check_degree(text: str, limits: InputLimits) -> None:
    """Refuse a huge matrix at a glance, for it would take long to parse.

    It shows as many long rows, between brackets or on lines, or as one row of n² entries.
    """
    if len(text) < _QUICKLY_PARSED:
        return
    for ends in (r"\[\]{};", r"\n\[\]{};"):
        rows = (row[0] for row in re.finditer(f"[^{ends}]+", text))
        lengths = Counter(_entry_count(row) for row in rows if len(row) > 2 * limits.degree)
        # A row whose length is a square may be a whole matrix, unless there are as many such rows.
        flat = {n for n in lengths if isqrt(n) ** 2 == n and lengths[n] % n}
        height = sum(lengths[n] for n in lengths.keys() - flat if n > limits.degree)
        degree = max([height, *(isqrt(n) for n in flat if n > _QUICKLY_PARSED)])
        limits.check("degree", degree, "the degree of a matrix")


def _entry_count(row: str) -> int:
    """Never more than the number of entries."""
    if commas := max(row.count(","), row.count("&")):
        inside = re.subn(r",(?=[^(),]*\))", "", row)[1] if "(" in row else 0
        return commas - inside + 1
    if "\n" in row or len(row) > _QUICKLY_PARSED:
        return 1
    return max(len(row.split()) - 2 * sum(map(row.count, (" + ", " - ", " * ", " / "))), 1)
