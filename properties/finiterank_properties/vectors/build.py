"""The file of vectors: the questions of a run, each with all that its judge needs."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import dataclass
from hashlib import sha256
from importlib.resources import files

from finiterank import __version__
from finiterank_properties.conformance.cases import Case, Stage, cases
from finiterank_properties.conformance.judges.answers import missing_facts
from finiterank_properties.conformance.question import Question
from finiterank_properties.conformance.run import Options
from finiterank_properties.conformance.saved import VECTORS_VERSION
from finiterank_properties.conformance.wire import Json
from finiterank_spec.implementation import OPERATIONS

SCHEMA_NAME = "vectors.schema.json"
# For each buggy implementation, its mechanism and the digests of the vectors that it fails.
MEASUREMENT = files("finiterank_properties.vectors") / "catches.json"
DEFAULT_EXAMPLES = Options.examples


@dataclass(frozen=True)
class Vector:
    """A question, the case that it comes from, and a short name that depends on its request."""

    question: Question
    case: Case
    digest: str


def schema_text() -> str:
    """The JSON Schema of the file."""
    return (files("finiterank_properties.vectors") / SCHEMA_NAME).read_text(encoding="utf-8")


def listed(examples: int = DEFAULT_EXAMPLES, seed: int = 0) -> Iterator[Vector]:
    """Each request that a run sends to a program with every operation, but for the statements."""
    seen: set[str] = set()
    for stage in (Stage.CATALOGUE, Stage.HARD, Stage.GENERATED):
        for case in cases(stage, OPERATIONS, examples, seed):
            for question in case.default_questions():
                request = json.dumps([question.operation, question.group_file], sort_keys=True)
                if (digest := sha256(request.encode()).hexdigest()[:10]) not in seen:
                    seen.add(digest)
                    yield Vector(question, case, digest)


def measured() -> dict[str, dict[str, str]]:
    """The stored measurement, with the digests of each bug as one string."""
    return dict(json.loads(MEASUREMENT.read_text(encoding="utf-8")))


def vectors(examples: int = DEFAULT_EXAMPLES, seed: int = 0) -> Iterator[Json]:
    """The vectors as JSON."""
    failed = {name: set(entry["fails"].split()) for name, entry in measured().items()}
    for number, vector in enumerate(listed(examples, seed), 1):
        question, expected = vector.question, vector.question.expected
        borrowed = missing_facts(question)
        yield {
            "id": number,
            "operation": question.operation,
            "group": question.group_file,
            "expected": expected | borrowed if isinstance(expected, dict) else expected,
            "expected_from": "reference" if borrowed else "construction",
            "catches": [name for name, digests in failed.items() if vector.digest in digests],
            "source": vector.case.label,
            "reason": vector.case.reason,
        }


def file_text(written: list[Json], examples: int, seed: int) -> str:
    """The file, in ASCII, with one vector to a line."""
    header = {
        "$schema": SCHEMA_NAME,
        "format": "finiterank-vectors",
        "version": VECTORS_VERSION,
        "written_by": {"finiterank": __version__, "examples": examples, "seed": seed},
        "mistakes": {name: entry["mechanism"] for name, entry in measured().items()},
    }
    opening = json.dumps(header, indent=1).removesuffix("\n}")
    lines = ",\n".join(f"  {json.dumps(vector)}" for vector in written)
    return f'{opening},\n "vectors": [\n{lines}\n ]\n}}\n'
