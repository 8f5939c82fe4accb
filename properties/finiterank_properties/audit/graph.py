"""The dependency graph, from theorems on the left to procedures on the right, as inline SVG."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache
from html import escape
from statistics import fmean

from finiterank_spec.statement import Statement

WIDTH, HEIGHT, COLUMN, ROW = 176, 22, 222, 30

Needs = Mapping[str, Sequence[str]]


def anchor(name: str) -> str:
    """An id for use inside a page.

    >>> anchor("Remark 2.10 (i)")
    'remark-2-10-i'
    """
    return "-".join("".join(c if c.isalnum() else " " for c in name.lower()).split())


def _needs(statements: Sequence[Statement]) -> dict[str, list[str]]:
    """What each node rests on. A procedure's name ends in brackets."""
    present = {statement.id for statement in statements}
    needs = {s.id: [name for name in s.depends_on if name in present] for s in statements}
    for statement in statements:
        for procedure in statement.procedures:
            needs.setdefault(f"{procedure}()", []).append(statement.id)
    return needs


def _positions(needs: Needs) -> dict[str, tuple[int, float]]:
    """Each node goes just right of all that it needs, and near their mean height."""

    @cache
    def depth(node: str) -> int:
        return max((1 + depth(other) for other in needs[node]), default=0)

    last = max(map(depth, needs))
    columns: list[list[str]] = [[] for _ in range(last + 1)]
    for node in needs:
        columns[last if node.endswith("()") else depth(node)].append(node)
    rows, positions = max(map(len, columns)), dict[str, tuple[int, float]]()
    for number, column in enumerate(columns):
        if number:
            column.sort(key=lambda node: fmean(positions[other][1] for other in needs[node]))
        for i, node in enumerate(column):
            positions[node] = number * COLUMN, round((i + 0.5) * rows / len(column) * ROW - ROW / 2)
    return positions


def dependency_graph(statements: Sequence[Statement], statuses: Mapping[str, str]) -> str:
    """The graph. A procedure takes the status ``failed`` if anything that it rests on has it."""
    needs = _needs(statements)
    positions = _positions(needs)

    @cache
    def shaken(node: str) -> bool:
        return statuses.get(node) == "failed" or any(map(shaken, needs[node]))

    edges, nodes = [], []
    for node, (x, y) in positions.items():
        for other in needs[node]:
            start, end = positions[other][0] + WIDTH, x
            top, bottom, bend = positions[other][1] + HEIGHT / 2, y + HEIGHT / 2, (start + end) / 2
            edges.append(
                f'<path data-from="{escape(other)}" data-to="{escape(node)}" '
                f'd="M{start} {top}C{bend} {top} {bend} {bottom} {end} {bottom}"/>'
            )
        kind = statuses.get(node, "procedure failed" if shaken(node) else "procedure")
        link = f' href="#{anchor(node)}"' if node in statuses else ' tabindex="0"'
        nodes.append(
            f'<a class="{kind}" data-node="{escape(node)}"{link}>'
            f'<rect x="{x}" y="{y}" width="{WIDTH}" height="{HEIGHT}" rx="5"/>'
            f'<text x="{x + WIDTH / 2}" y="{y + 15}">{escape(node.removesuffix("()"))}</text></a>'
        )
    width = max(x for x, _ in positions.values()) + WIDTH + 4
    height = max(y for _, y in positions.values()) + HEIGHT + 4
    return (
        f'<svg viewBox="-2 -2 {width} {height}" style="max-width:{width}px;min-width:'
        f'{width * 0.62:.0f}px" role="group" aria-label="Dependencies">'
        f"{''.join(edges)}{''.join(nodes)}</svg>"
    )
