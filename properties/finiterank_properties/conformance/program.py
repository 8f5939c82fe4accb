"""The program under test: a command that speaks the protocol, or an object in this process."""

from __future__ import annotations

import json
import re
import traceback
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NoReturn, Protocol

from finiterank import LimitReachedError, UndecidedError, UnsupportedFieldError
from finiterank.formats import GroupFile, from_json_object
from finiterank_properties.conformance.process import STDERR_KEPT, Fault, FaultError, Process
from finiterank_properties.conformance.wire import Json, read_arguments, write_result
from finiterank_spec.implementation import OPERATIONS, UnsupportedError

MOST_DIGITS = 4000
REPLIES_KEPT = 10_000
# The reasons for "unsupported" which say that the program tried, and gave up.
GIVING_UP = (UndecidedError.code, LimitReachedError.code)
# The first release had no such operations, and put only these to groups over other fields.
LATER_OPERATIONS = {"is_nilpotent", "is_polycyclic", "is_abelian", "presentation"}
ALWAYS_OVER_ANY_FIELD = {
    "is_finite_rank",
    "is_solvable_by_finite",
    "is_finite",
    "order",
    "completely_reducible_form",
}
TOO_NEW = "it failed on the first question of a kind that release 0.1 never asked"


class Program(Protocol):
    """Answers in JSON, or raises ``UnsupportedError`` or ``FaultError``."""

    def ask(self, operation: str, group: Json, /) -> object: ...
    def close(self) -> None: ...


class Excusing:
    """A program that may be older than some kinds of question, and need not survive them.

    If it has replied to others, a fault before its first result for such a kind is a refusal.
    """

    def __init__(self, program: Program) -> None:
        self._program, self._has_replied = program, False
        self._knows: dict[tuple[str, str] | None, bool] = {None: True}

    def ask(self, operation: str, group: Json) -> object:
        """The program's reply, or its refusal."""
        if self._knows.get(kind := _later_kind(operation, group)) is False:
            raise UnsupportedError(TOO_NEW)
        try:
            result = self._program.ask(operation, group)
        except UnsupportedError:
            self._has_replied = True
            raise
        except FaultError as error:
            if not self._has_replied or self._knows.setdefault(kind, False):
                raise
            raise UnsupportedError(TOO_NEW) from error
        self._has_replied = self._knows[kind] = True
        return result

    def close(self) -> None:
        """End the program."""
        self._program.close()


def _later_kind(operation: str, group: Json) -> tuple[str, str] | None:
    """The operation and what is new about the field, or None if release 0.1 could ask this."""
    field = group["field"] if isinstance(group["field"], dict) else {}
    variables, polynomial = field.get("variables", ()), field.get("minimal_polynomial", "")
    if not set(variables).isdisjoint(re.findall(r"\w+", polynomial)):
        return operation, "algebraic function field"
    if (variables or "characteristic" in field) and operation not in ALWAYS_OVER_ANY_FIELD:
        return operation, "other field"
    return (operation, "number field") if operation in LATER_OPERATIONS else None


class Remembering:
    """A program that is asked nothing twice. Many statements rest on the same few answers."""

    def __init__(self, program: Program) -> None:
        self._program = program
        self._reply = lru_cache(REPLIES_KEPT)(self._fresh_reply)

    def _fresh_reply(self, operation: str, group: str) -> tuple[object, str | None]:
        try:
            return self._program.ask(operation, json.loads(group)), None
        except UnsupportedError as error:
            return None, str(error)

    def ask(self, operation: str, group: Json) -> object:
        """The first reply that this request got."""
        result, refusal = self._reply(operation, json.dumps(group))
        if refusal is not None:
            raise UnsupportedError(refusal)
        return result

    def close(self) -> None:
        """End the program, and forget its replies."""
        self._reply.cache_clear()
        self._program.close()


class Command:
    """A command, which is started when it is needed, and again after each fault."""

    def __init__(self, command: Sequence[str], timeout: float) -> None:
        self._command, self._timeout = command, timeout
        self._process: Process | None = None
        self._requests = 0

    def ask(self, operation: str, group: Json) -> object:
        """Send one request and read its reply."""
        self._process = process = self._process or Process(self._command)
        self._requests += 1
        request = json.dumps({"id": self._requests, "operation": operation, "group": group})
        try:
            reply = read_reply(process.exchange(request.encode(), self._timeout), self._requests)
        except BaseException as error:
            # Whatever broke off the exchange, a late reply must not be taken for the next.
            self._process = None
            process.close()
            if isinstance(error, FaultError):
                error.stderr = process.stderr
            raise
        if "result" not in reply:
            reason = reply.get("reason")
            raise UnsupportedError(reason[:100] if isinstance(reason, str) else "")
        return reply["result"]

    def close(self) -> None:
        """End the command. The next request starts it afresh."""
        process, self._process = self._process, None
        if process:
            process.close(gently=True)


def read_reply(line: bytes, number: int) -> Json:
    """The reply to the request with this id.

    >>> read_reply(b'{"id": 7, "result": null}', 7)
    {'id': 7, 'result': None}
    """

    def refuse(problem: str) -> NoReturn:
        shown = ascii(line[:200].decode(errors="replace")) + "..." * (len(line) > 200)
        raise FaultError(Fault.GARBLED, f"{problem}: {shown}")

    def integer(digits: str) -> int:
        return int(digits) if len(digits) <= MOST_DIGITS else refuse("a number is too long")

    def distinct(pairs: list[tuple[str, object]]) -> Json:
        return keys if len(keys := dict(pairs)) == len(pairs) else refuse("a key comes twice")

    def finite(text: str) -> float:
        return x if abs(x := float(text)) < float("inf") else refuse("a number is not finite")

    try:
        reply = json.loads(
            line.decode(),
            parse_int=integer,
            parse_float=finite,
            parse_constant=finite,
            object_pairs_hook=distinct,
        )
    except (ValueError, RecursionError):
        refuse("the line is not JSON (banners and logs belong on standard error)")
    if not isinstance(reply, dict):
        refuse("the reply is not an object")
    if type(reply.get("id")) is not int or reply["id"] != number:
        refuse(f"the reply does not have the id {number}")
    if ("result" in reply) == (reply.get("unsupported") is True):
        refuse('a reply has either "result" or "unsupported": true')
    if _depth(reply) > 20:
        refuse("the reply is nested too deeply")
    return reply


def _depth(value: object) -> int:
    depth, level = 0, [value]
    while level := [
        part
        for x in level
        if isinstance(x, list | dict)
        for part in (x.values() if isinstance(x, dict) else x)
    ]:
        depth += 1
    return depth


def under_test(program: Program) -> Program:
    """The program as a run sees it."""
    return Remembering(Excusing(program))


class InProcess:
    """A module or object with some of the functions of ``finiterank``, behind the same protocol."""

    def __init__(self, implementation: object) -> None:
        self._implementation = implementation
        # Requests on one group come together. They share one object, and what is cached on it.
        self._shared = lru_cache(8)(lambda group: group)
        self._file = lru_cache(8)(lambda text: from_json_object(json.loads(text)))

    def _read_file(self, written: Mapping[str, object]) -> GroupFile:
        return self._file(json.dumps({key: written[key] for key in written if key != "element"}))

    def ask(self, operation: str, group: Json) -> object:
        """Call the function of this name. To give up is to refuse, with a reason."""
        function = operation in OPERATIONS and getattr(self._implementation, operation, None)
        if not function:
            raise UnsupportedError
        try:
            answer = function(*map(self._shared, read_arguments(operation, group, self._read_file)))
            if operation == "polycyclic_sequence":
                answer = getattr(answer, "elements", answer)
            return json.loads(json.dumps(write_result(answer)))
        except (LimitReachedError, UndecidedError, UnsupportedFieldError) as error:
            raise UnsupportedError(error.code) from error
        except NotImplementedError as error:
            raise UnsupportedError(str(error)) from error
        except UnsupportedError:
            raise
        except Exception as error:
            trace = traceback.format_exc()[-STDERR_KEPT:].strip()
            raise FaultError(Fault.CRASH, f"{type(error).__name__}: {error}", trace) from error

    def close(self) -> None:
        """There is nothing to end."""
