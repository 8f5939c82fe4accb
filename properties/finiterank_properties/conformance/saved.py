"""A failure as a group file with a few more keys, and the replay of such a file."""

from __future__ import annotations

import json
import re
import shlex
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from hashlib import sha256
from pathlib import Path
from typing import Any

from finiterank import InputError
from finiterank.cli.output_files import json_kind, write_file
from finiterank_properties.conformance.cases import Case, Stage
from finiterank_properties.conformance.checks import check_claim, check_question
from finiterank_properties.conformance.outcomes import Outcome, Status
from finiterank_properties.conformance.program import Program
from finiterank_properties.conformance.question import PROPERTIES, Question
from finiterank_properties.conformance.smaller import from_reference
from finiterank_properties.conformance.wire import BadResultError, Json, read_arguments
from finiterank_spec.implementation import OPERATIONS, UnsupportedError

VERSION = 1
VECTORS_VERSION = 2
_SAVED = json_kind("a saved failure", "operation", "status")


@dataclass(frozen=True)
class Replay:
    """A check from a file, and the operation on which it turns."""

    operation: str
    check: Callable[[Program], Outcome]
    is_vector: bool = False


def as_group_file(failure: Outcome) -> Json:
    """The group of the request at fault, with both answers."""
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
    names = " ".join(dict.fromkeys([str(file["operation"]), failure.subject]))
    subject = "-".join(re.findall("[a-z0-9_]+", names.lower()))
    path = folder.absolute() / f"{subject}-{failure.status}-{digest}.json"
    options = ["--replay", str(path), "--timeout", f"{timeout:g}"]
    file["replay"] = shlex.join(["finiterank-oracle", "conform", *options, "--", *command])
    folder.mkdir(parents=True, exist_ok=True)
    lines = ",\n".join(f" {json.dumps(key)}: {json.dumps(value)}" for key, value in file.items())
    write_file(path, f"{{\n{lines}\n}}\n", _SAVED, force=False)
    return file | {"file": str(path)}


def load(path: Path) -> list[Replay]:
    """The checks in a saved failure, or in a file of vectors."""
    try:
        file = json.loads(path.read_bytes())
        latest = VECTORS_VERSION if "vectors" in file else VERSION
        if file["version"] not in range(1, latest + 1):
            raise InputError(f"its version is {file['version']!r}, and we read up to {latest}")
        if "vectors" in file:
            asked = (_question(v, v["group"], f"vector {v['id']}") for v in file["vectors"])
            return [replace(each, is_vector=True) for each in asked]
        return _statement(file) if "statement" in file else [_question(file, file, path.name)]
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    except (LookupError, TypeError, ValueError, RecursionError, BadResultError) as error:
        problem = f"{error} is missing or unknown" if isinstance(error, KeyError) else error
        raise InputError(
            f"{path} is not a saved failure or a file of vectors: {problem}"
        ) from error


def _question(file: Json, group: Json, label: str) -> Replay:
    operation, expected = str(file["operation"]), file["expected"]
    question = Question(operation, read_arguments(operation, group), expected)
    if operation in PROPERTIES and operation != "word_for" and not isinstance(expected, dict):
        raise InputError(f"{label} expects one result of {operation}, which has many right ones")
    return _asking(question, label, "file")


def _asking(question: Question, label: str, source: str) -> Replay:
    return Replay(question.operation, lambda p: check_question(p, question, label, source))


# Any: the file is the user's, and ``load`` reports whatever does not fit.
def _statement(file: dict[str, Any]) -> list[Replay]:
    """The claim again if this release has the same instance at its address, else its requests."""
    address, statement = file["case"], str(file["statement"])
    case = Case(Stage.STATEMENTS, address["source"], int(address["number"]), int(address["seed"]))
    requests = [(exchange["operation"], exchange["group"]) for exchange in file["exchanges"]]
    unasked = Outcome(statement, str(file["found_on"]), Status.UNDECIDED, is_statement=True)
    with suppress(LookupError):
        instance = case.instance()
        claim = {(name, c.text): c for name, c in case.claims(OPERATIONS)}[statement, file["claim"]]

        def check(program: Program) -> Outcome:
            return check_claim(program, statement, claim, case, instance) or unasked

        check(listener := _Listener())
        if listener.request in requests:
            return [Replay(str(file["operation"]), check)]
    asked = (from_reference(name, read_arguments(name, group)) for name, group in requests)
    replays = [_asking(question, unasked.label, "reference") for question in asked if question]
    return replays or [Replay(str(file["operation"]), lambda _: unasked)]


class _Listener:
    """A program that only notes the request."""

    request: tuple[str, Json] | None = None

    def ask(self, operation: str, group: Json) -> object:
        self.request = operation, group
        raise UnsupportedError

    def close(self) -> None:
        pass
