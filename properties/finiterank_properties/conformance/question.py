"""One request, with what is known of its answer."""

from __future__ import annotations

import json
from dataclasses import dataclass

from finiterank import MatrixGroup
from finiterank_properties.conformance.wire import Arguments, Json, write_arguments

PRESENTATIONS = ("presentation_a", "presentation_cr", "presentation")
# The operations whose answers are not unique, and what a right answer is.
PROPERTIES = {
    "completely_reducible_part": "completely reducible, with the character of the group",
    "completely_reducible_form": "block upper triangular, with completely reducible blocks",
    "word_for": "a word whose value is the element",
    "pruefer_rank_bounds": "a lower and an upper bound on the Prüfer rank",
    "normal_generators": "a set of normal generators of a congruence kernel",
    "polycyclic_sequence": "a polycyclic sequence of the group, with infinite factors",
    "unipotent_radical_subgroup": "a subgroup of the unipotent radical, of the same rank",
    "isolator": "a generating set of the isolator",
    **dict.fromkeys(PRESENTATIONS, "a presentation of the group on its generators"),
}


@dataclass(frozen=True)
class Question:
    """``expected`` is the result if that is unique, and else an object of facts for its judge."""

    operation: str
    arguments: Arguments
    expected: object

    @property
    def group(self) -> MatrixGroup:
        """The first argument."""
        assert isinstance(self.arguments[0], MatrixGroup)
        return self.arguments[0]

    @property
    def group_file(self) -> Json:
        """The ``group`` of the request."""
        return write_arguments(self.operation, self.arguments)

    @property
    def size(self) -> tuple[int, int, int]:
        """Smaller questions have a lower degree over Q, then fewer matrices, then less text."""
        return size_of(self.group, self.group_file)


def by_property(operation: str, *arguments: object, **facts: object) -> Question:
    """A question whose answer is not unique.

    >>> by_property("unipotent_radical_subgroup", MatrixGroup([[[2]]]), rank=0).expected
    {'property': 'a subgroup of the unipotent radical, of the same rank', 'rank': 0}
    """
    return Question(operation, arguments, {"property": PROPERTIES[operation], **facts})


def size_of(group: MatrixGroup, file: Json) -> tuple[int, int, int]:
    """The degree over the base field, the number of matrices, and the length of the file."""
    text = json.dumps(file)
    return group.degree * group.field.degree, text.count("]]"), len(text)
