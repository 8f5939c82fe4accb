"""Finding a short orbit among several."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

Point = TypeVar("Point", bound=Hashable)


class TooManyPoints(Exception):
    """A search outgrew the room that it was given. Its caller tries another or reports a limit."""


@dataclass(frozen=True)
class Orbit(Generic[Point]):
    """A whole orbit. Generator j sends point i to point ``table[i][j]``."""

    points: list[Point]
    table: list[list[int]]


def shortest_orbit(
    starts: Iterable[Point], images: Callable[[Point], Sequence[Point]], limit: int
) -> Orbit[Point] | None:
    """A shortest orbit of the given points, or None if all are longer than the limit."""
    searches = [_search(start, images, limit) for start in dict.fromkeys(starts)]
    while searches:
        for search in list(searches):
            match next(search, False):
                case Orbit() as orbit:
                    return orbit
                case False:
                    searches.remove(search)
    return None


def _search(
    start: Point, images: Callable[[Point], Sequence[Point]], limit: int
) -> Iterator[Orbit[Point] | None]:
    """Yield None after each point, and the orbit if it closes within the limit."""
    points, position, table = [start], {start: 0}, []
    for point in points:
        row = []
        for image in images(point):
            row.append(position.setdefault(image, len(points)))
            if row[-1] == len(points):
                points.append(image)
        table.append(row)
        if len(points) > limit:
            return
        yield None
    yield Orbit(points, table)
