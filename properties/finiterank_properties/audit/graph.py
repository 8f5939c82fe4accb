"""The dependency graph, from theorems down to procedures, as inline SVG."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache
from html import escape
from itertools import count
from statistics import fmean

from finiterank_spec.statement import Statement

WIDTH, HEIGHT, COLUMN, ROW, COLUMNS = 188, 24, 218, 72, 7

Needs = Mapping[str, Sequence[str]]


def anchor(name: str) -> str:
    """An id for use inside a page.

    >>> anchor("Remark 2.10 (i)")
    'remark-2-10-i'
    """
    return "-".join("".join(c if c.isalnum() else " " for c in name.lower()).split())


def _needs(statements: Sequence[Statement]) -> dict[str, list[str]]:
    """What each node rests on, without what a longer path implies. Procedures end in brackets."""
    present = {statement.id for statement in statements}
    needs = {s.id: [name for name in s.depends_on if name in present] for s in statements}
    for statement in statements:
        for procedure in statement.procedures:
            needs.setdefault(f"{procedure}()", []).append(statement.id)

    @cache
    def above(node: str) -> frozenset[str]:
        return frozenset(needs[node]).union(*map(above, needs[node]))

    return {
        node: [name for name in names if not any(name in above(other) for other in names)]
        for node, names in needs.items()
    }


def _cells(needs: Needs) -> dict[str, tuple[int, int]]:
    """Each node takes the first row with room below all that it needs, near their mean column."""
    cells: dict[str, tuple[int, int]] = {}

    def place(node: str) -> tuple[int, int]:
        if node not in cells:
            parents = [place(other) for other in needs[node]]
            middle = fmean(column for column, _ in parents) if parents else 0
            columns = sorted(range(COLUMNS), key=lambda column: abs(column - middle))
            rows = count(max((row + 1 for _, row in parents), default=0))
            candidates = ((column, row) for row in rows for column in columns)
            cells[node] = next(cell for cell in candidates if cell not in cells.values())
        return cells[node]

    return {node: place(node) for node in needs}


def _route(upper: tuple[int, int], lower: tuple[int, int]) -> str:
    """A path between two boxes. It runs down a gutter, so as not to seem to join those between."""
    start, end = (upper[0] + WIDTH // 2, upper[1] + HEIGHT), (lower[0] + WIDTH // 2, lower[1])
    gap, gutter = ROW - HEIGHT, COLUMN - WIDTH
    if end[1] - start[1] == gap:
        return f"M{start[0]} {start[1]}{_curve(start, end)}"
    on_left = lower[0] > 0 and (upper[0] < lower[0] or lower[0] == (COLUMNS - 1) * COLUMN)
    lane = 4 + 3 * (upper[1] // ROW % (gutter // 3 - 2))
    x = lower[0] - lane if on_left else lower[0] + WIDTH + lane
    top, bottom = (x, start[1] + gap), (x, end[1] - gap)
    return f"M{start[0]} {start[1]}{_curve(start, top)}V{bottom[1]}{_curve(bottom, end)}"


def _curve(start: tuple[int, int], end: tuple[int, int]) -> str:
    bend = (start[1] + end[1]) // 2
    return f"C{start[0]} {bend} {end[0]} {bend} {end[0]} {end[1]}"


def dependency_graph(statements: Sequence[Statement], statuses: Mapping[str, str]) -> str:
    """The graph. A procedure is drawn as failed if anything that it rests on has failed."""
    needs = _needs(statements)
    corners = {node: (column * COLUMN, row * ROW) for node, (column, row) in _cells(needs).items()}

    @cache
    def shaken(node: str) -> bool:
        return statuses.get(node) == "failed" or any(map(shaken, needs[node]))

    edges, boxes = [], []
    for node, (x, y) in corners.items():
        edges += [
            f'<path data-from="{escape(other)}" data-to="{escape(node)}" '
            f'd="{_route(corners[other], (x, y))}"/>'
            for other in needs[node]
        ]
        kind = statuses.get(node, "procedure failed" if shaken(node) else "procedure")
        link = f'href="#{anchor(node)}"' if node in statuses else 'tabindex="0"'
        boxes.append(
            f'<a class="{kind}" data-node="{escape(node)}" {link}>'
            f'<rect x="{x}" y="{y}" width="{WIDTH}" height="{HEIGHT}" rx="5"/>'
            f'<text x="{x + WIDTH // 2}" y="{y + 16}">{escape(node.removesuffix("()"))}</text></a>'
        )
    width = max(x for x, _ in corners.values()) + COLUMN
    height = max(y for _, y in corners.values()) + HEIGHT + 4
    return (
        f'<svg viewBox="-2 -2 {width} {height}" role="group" aria-label="Dependencies" '
        f'style="max-width:{width}px;min-width:{width * 3 // 4}px">'
        f"{''.join(edges)}{''.join(boxes)}</svg>"
    )
