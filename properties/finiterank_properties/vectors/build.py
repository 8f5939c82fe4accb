"""The file of vectors. Each answer comes from a construction, and no procedure is run."""

from __future__ import annotations

import json
from collections.abc import Iterator
from importlib.resources import files

from finiterank import __version__
from finiterank_properties.conformance.cases import Stage, cases
from finiterank_properties.conformance.questions import questions
from finiterank_properties.conformance.saved import VERSION
from finiterank_properties.conformance.wire import Json
from finiterank_properties.vectors.mistakes import MISTAKES
from finiterank_spec.facts import KnownGroup, KnownPair
from finiterank_spec.implementation import OPERATIONS

SCHEMA_NAME = "vectors.schema.json"
DEFAULT_EXAMPLES = 200


def schema_text() -> str:
    """The JSON Schema of the file."""
    return (files("finiterank_properties.vectors") / SCHEMA_NAME).read_text(encoding="utf-8")


def vectors(examples: int = DEFAULT_EXAMPLES, seed: int = 0) -> Iterator[Json]:
    """Each question on a group that is aimed at a mistake which can change its answer, once.

    >>> next(v["catches"] for v in vectors(0) if "abels" in v["source"] and v["expected"] == 8)[0]
    'assumes_polycyclic'
    """
    named = sorted(cases(Stage.CATALOGUE, OPERATIONS, 0, 0), key=lambda c: (c.source, c.number))
    seen: set[str] = set()
    for case in named + cases(Stage.GENERATED, OPERATIONS, examples, seed):
        if not isinstance(known := case.instance(), KnownGroup | KnownPair):
            continue
        for question in questions(known):
            catches = sorted(m.value for m in known.catches if question.operation in MISTAKES[m][1])
            request: Json = {"operation": question.operation, "group": question.group_file}
            if catches and (key := json.dumps(request)) not in seen:
                seen.add(key)
                about = {"catches": catches, "source": case.label, "reason": known.reason}
                yield {"id": len(seen), **request, "expected": question.expected, **about}


def file_text(listed: list[Json], examples: int, seed: int) -> str:
    """The file, in ASCII, with one vector to a line."""
    header = {
        "$schema": SCHEMA_NAME,
        "format": "finiterank-vectors",
        "version": VERSION,
        "written_by": {"finiterank": __version__, "examples": examples, "seed": seed},
        "mistakes": {mistake.value: text for mistake, (text, _) in MISTAKES.items()},
    }
    opening = json.dumps(header, indent=1).removesuffix("\n}")
    lines = ",\n".join(f"  {json.dumps(vector)}" for vector in listed)
    return f'{opening},\n "vectors": [\n{lines}\n ]\n}}\n'
