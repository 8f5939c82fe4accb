"""A failure as a group file with a few more keys, and the replay of such a file."""

from __future__ import annotations

import json
import re
import shlex
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from hashlib import sha256
from pathlib import Path

from finiterank import InputError
from finiterank_properties.conformance.cases import Case, Stage
from finiterank_properties.conformance.checks import check_claim, check_question
from finiterank_properties.conformance.outcomes import Outcome, Status
from finiterank_properties.conformance.program import Program
from finiterank_properties.conformance.questions import PROPERTIES, Question
from finiterank_properties.conformance.wire import SIGNATURES, BadResultError, Json, read_arguments
from finiterank_spec.implementation import OPERATIONS

VERSION = 1


@dataclass(frozen=True)
class Replay:
    """A check from a file, and the operation on which it turns."""

    operation: str
    check: Callable[[Program], Outcome]


def as_group_file(failure: Outcome) -> Json:
    """The group of the last request, with both answers."""
    evidence = failure.evidence
    assert evidence
    last = evidence.exchanges[-1]
    file: Json = {"description": f"{failure.subject}: {failure.message}", **last.group}
    file |= {"version": VERSION, "operation": last.operation, "status": failure.status.value}
    file |= {"answer": last.result} if last.answered else {}
    file |= {"expected": evidence.expected, "expected_from": evidence.expected_from}
    file |= {"found_on": failure.label} | ({"stderr": evidence.stderr} if evidence.stderr else {})
    if evidence.case:
        file |= {"statement": failure.subject, "claim": evidence.claim}
        file |= {"case": asdict(evidence.case), "exchanges": list(map(asdict, evidence.exchanges))}
    return file


def save(failure: Outcome, folder: Path, command: Sequence[str], timeout: float) -> Json:
    """Write the file, under a name that no other failure has, and return it with its ``file``."""
    file = as_group_file(failure)
    digest = sha256(json.dumps([file, list(command), timeout]).encode()).hexdigest()[:8]
    subject = "-".join(re.findall("[a-z0-9_]+", failure.subject.lower()))
    path = folder.absolute() / f"{subject}-{failure.status}-{digest}.json"
    options = ["--replay", str(path), "--timeout", f"{timeout:g}"]
    file["replay"] = shlex.join(["finiterank-oracle", "conform", *options, "--", *command])
    folder.mkdir(parents=True, exist_ok=True)
    lines = ",\n".join(f" {json.dumps(key)}: {json.dumps(value)}" for key, value in file.items())
    path.write_text(f"{{\n{lines}\n}}\n", encoding="utf-8")
    return file | {"file": str(path)}


def load(path: Path) -> list[Replay]:
    """The checks in a saved failure, or in a file of vectors."""
    try:
        file = json.loads(path.read_bytes())
        if file["version"] != VERSION:
            raise InputError(f"its version is {file['version']!r}, and we read {VERSION}")
        if "vectors" in file:
            return [_question(v, v["group"], f"vector {v['id']}") for v in file["vectors"]]
        return [_claim(file) if "statement" in file else _question(file, file, path.name)]
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    except (LookupError, TypeError, ValueError, RecursionError, BadResultError) as error:
        problem = f"{error} is missing or unknown" if isinstance(error, KeyError) else error
        raise InputError(
            f"{path} is not a saved failure or a file of vectors: {problem}"
        ) from error


def _question(file: Json, group: Json, label: str) -> Replay:
    operation, expected = str(file["operation"]), file["expected"]
    scalar = SIGNATURES[operation]["return"] in (bool, int, int | None)
    if not (scalar or operation in (*PROPERTIES, "word_for")):
        raise InputError(f"only statements can judge {operation}")
    question = Question(operation, read_arguments(operation, group), expected)
    return Replay(operation, lambda program: check_question(program, question, label, "file"))


def _claim(file: dict[str, dict[str, str]]) -> Replay:
    address, wanted = file["case"], (str(file["statement"]), str(file["claim"]))
    case = Case(Stage.STATEMENTS, address["source"], int(address["number"]), int(address["seed"]))
    instance = case.instance()
    if not (claims := [c for name, c in case.claims(OPERATIONS) if (name, c.text) == wanted]):
        raise InputError(f"{wanted[0]} has no such claim in this version")
    unasked = Outcome(wanted[0], case.label, Status.UNDECIDED, is_statement=True)
    return Replay(
        str(file["operation"]),
        lambda program: check_claim(program, wanted[0], claims[0], case, instance) or unasked,
    )
