"""Permutations of 0, …, d - 1, acting from the right."""

from __future__ import annotations

from dataclasses import dataclass
from operator import itemgetter


@dataclass(frozen=True, slots=True)
class Permutation:
    """The permutation i ↦ images[i]. Every point is a base point."""

    images: tuple[int, ...]

    def __mul__(self, other: Permutation) -> Permutation:
        if len(self.images) < 2:
            return self
        return Permutation(itemgetter(*self.images)(other.images))

    def inverse(self) -> Permutation:
        return Permutation(tuple(sorted(range(len(self.images)), key=self.images.__getitem__)))

    def image(self, level: int) -> int:
        return self.images[level]

    def first_moved(self, start: int) -> int | None:
        images = self.images
        return next((i for i in range(start, len(images)) if images[i] != i), None)
