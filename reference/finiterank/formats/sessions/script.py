"""The group that a script defines.

One rule decides what is read. The statements on which the group depends are evaluated. Another
is passed over only if it cannot have changed the group, and otherwise the text is refused.
"""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace

from flint import fmpq

from finiterank.entries.language.dialects import MATHEMATICA, NEUTRAL
from finiterank.entries.language.source import Cursor
from finiterank.entries.language.values import Group, Ring, Space, Unreadable, depth, kind
from finiterank.entries.messages import quoted
from finiterank.errors import BadFieldError, ParseError
from finiterank.formats.group_file import Request
from finiterank.formats.sessions.choice import PAIRS, Choice, choose, generators_of_result
from finiterank.formats.sessions.dependence import needed_statements
from finiterank.formats.sessions.names import (
    CONSTRUCTORS,
    QUESTION,
    makes_no_matrices,
    may_make_a_group,
)
from finiterank.formats.sessions.printed import take_printed, unknown_names
from finiterank.formats.sessions.session import ADVICE, Session
from finiterank.formats.sessions.splitting import outline
from finiterank.formats.sessions.statements import Statement
from finiterank.formats.sessions.store import Result
from finiterank.formats.sessions.survey import names_in, read_statements
from finiterank.formats.sessions.titles import check_label, check_no_field, check_title
from finiterank.formats.sessions.transcripts import Transcript

_CONSTRUCTOR = re.compile(
    rf"(?:\b\w+(?:\([\w\s,]*(?:\(\w*\))?\))?\.(?=subgroup))?\b(?:{CONSTRUCTORS})\s*[(<]"
)
_MODULUS = re.compile(r"[pq]|(?i:mod|modulus|prime|char|characteristic|field)")
_FORM = re.compile(r"(?i)(gram|form|cartan|basis)\w*")
_FINITELY_GENERATED = re.compile(r"\b(?:Z|ZZ|Integers?(?:Ring)?|GF)\b|,\s*\d")
_MAIN_NAMES = ("G", "group")


class Script:
    """The statements of a text, and the search for its group."""

    def __init__(self, transcript: Transcript, session: Session, request: Request) -> None:
        self._transcript, self._session, self._request = transcript, session, request
        self._evaluator, self._results = session.evaluator, session.store.results
        self._dialect = session.evaluator.dialect
        self._statements = read_statements(transcript, self._dialect, self._evaluator.functions)
        self._notes: list[str] = []

    def choice(self) -> Choice:
        """The group and any subgroup."""
        written = [k for k, s in enumerate(self._statements) if _writes_a_group(s)]
        if not written and not self._request.group:
            written = self._lift_inner_groups()
        is_loose = not written and not self._request.group
        results = self._run_all() if is_loose else self._run_for_groups(written)
        choice = choose(results, self._evaluator, self._request)
        self._check_prose(choice, is_loose)
        self._note_other_groups(written)
        choice.notes += self._notes
        return choice

    def _run(self, wanted: Collection[int], names: Collection[str]) -> None:
        if self._dialect is MATHEMATICA:  # a name may get its value after it has been used
            names = {*names, *(name for s in self._statements for name in s.binds)}
        chosen = needed_statements(self._statements, wanted, names, self._dialect.copies)
        for statement in chosen:
            if statement.asked_about and not statement.target:  # it only shows a value
                is_unknown = bool(unknown_names(statement, self._session))
            else:
                is_unknown = self._session.run(statement) is not None
            if is_unknown and statement.printed and not statement.failed:
                self._notes += take_printed(statement, self._transcript, self._session)
        self._note_repeats(chosen)

    def _run_for_groups(self, written: Sequence[int]) -> list[Result]:
        """Evaluate the groups that are written out, and those that are made from them."""
        request, wanted = self._request, set[int]()
        asked = {name for name in (request.group, request.subgroup) if name}
        names = set(asked)
        for number, statement in enumerate(self._statements):
            if request.group and (request.subgroup or not _may_lie_in(request.group, statement)):
                continue
            if number in written and not statement.targets:
                wanted.add(number)
            elif number in written or _may_rename(statement, names):
                names.update(statement.targets[: statement.outline.count(",") + 1])
        self._run(wanted, names)
        unnamed = {self._statements[number].expression.start for number in wanted}
        results = [r for key, r in self._results.items() if key in names or key in unnamed]
        readable = {r.name for r in results if isinstance(r.value, Group)}
        for result in results:
            if result.name not in asked:
                self._check_candidate(result, readable | asked, written)
        return [r for r in results if r.name in asked or isinstance(r.value, Group | tuple)]

    def _check_candidate(
        self, result: Result, good: set[str | None], written: Sequence[int]
    ) -> None:
        """Refuse what might be the group, if it is unreadable or is no longer a group."""
        statement, value = result.statement, result.value
        assert statement
        was_a_group = any(result.name in self._statements[k].targets[:1] for k in written)
        self._evaluator.cursor.offset = result.offset
        if isinstance(value, Unreadable):
            is_below = result.name in ("H", "subgroup") or bool(good & statement.mentions)
            is_below |= bool(re.search(r"\b[Ss]ub", statement.outline))
            if not self._request.group and (result.name in _MAIN_NAMES or not (good and is_below)):
                self._evaluator.known(value)
            who = result.name or "the group"
            line = self._line(result.offset)
            self._notes.append(f"{who} on line {line} is passed over: {value.error}")
        elif was_a_group and not isinstance(value, Group) and depth(value) < 3:
            raise ParseError(f"{result.name} was a group, but is now {kind(value)}; {ADVICE}")

    def _lift_inner_groups(self) -> list[int]:
        """Make a statement of each group that stands in a question, as in Size(Group(…))."""
        statements, written = list[Statement](), []
        for statement in self._statements:
            calls = {
                call for call in statement.calls if not re.fullmatch(CONSTRUCTORS + "|GL", call)
            }
            only_asks = statement.is_question or not (statement.target or statement.is_compound)
            if only_asks and not any(map(may_make_a_group, calls)):
                for inner in self._inner_groups(statement):
                    written.append(len(statements))
                    statements.append(inner)
            statements.append(statement)
        self._statements = statements
        return written

    def _inner_groups(self, statement: Statement) -> list[Statement]:
        groups, position = [], 0
        while found := _CONSTRUCTOR.search(statement.code, position):
            position, level = len(statement.code), 0
            marks = r"[(<)>]" if found[0].endswith("<") else r"[()]"
            for mark in re.compile(marks).finditer(statement.code, found.end() - 1):
                if not (level := level + (1 if mark[0] in "(<" else -1)):
                    position = mark.end()
                    break
            code, start = statement.code[found.start() : position], statement.expression.start
            if re.match(r"\s*\^", statement.code[position:]):
                return []
            if not makes_no_matrices(code):
                span = range(start + found.start(), start + position)
                inner = Statement(span, span, code, outline(code, self._dialect))
                groups.append(replace(inner, mentions=names_in(code)))
        return groups

    def _run_all(self) -> list[Result]:
        """With no group written out, whatever may give a matrix may give a generator."""
        wanted = [k for k, statement in enumerate(self._statements) if _may_define(statement)]
        self._run(wanted, {name for k in wanted for name in self._statements[k].binds})
        results = [
            result
            for result in self._results.values()
            if result.statement
            and (_may_define(result.statement) or not isinstance(result.value, Unreadable))
        ]
        if any(isinstance(result.value, Group) for result in results):  # printed by the system
            return [result for result in results if isinstance(result.value, Group)]
        has_list = any(depth(result.value) > 2 for result in results)
        for result in results:
            self._check_loose(result, has_list)
        return results

    def _check_loose(self, result: Result, has_list: bool) -> None:
        evaluator, value = self._evaluator, result.value
        assert result.statement
        evaluator.cursor.offset = result.offset
        evaluator.known(value)
        # GL(2, Q) only holds the generators, but a finitely generated group may itself be meant.
        may_be_meant = not has_list and _FINITELY_GENERATED.search(result.statement.code)
        is_meant = may_be_meant or result.name not in evaluator.used
        if isinstance(value, Space) and value.is_group and is_meant:
            raise ParseError(f"this is a library group, which is not read; {ADVICE}")
        is_declaration = isinstance(value, Ring | Space) or "var" in result.statement.calls
        if not result.name and depth(value) < 2 and not is_declaration:
            raise ParseError("this is neither a matrix, a list of matrices nor a group")

    def _check_prose(self, choice: Choice, is_loose: bool) -> None:
        """Words have no effect, so they must not be meant to have one."""
        evaluator = self._evaluator
        if any(g.field.characteristic for g in generators_of_result(choice.group, evaluator)):
            return
        is_loose &= not isinstance(choice.group.value, Group)
        unnamed = [r.offset for r in self._results.values() if not r.name and depth(r.value) == 2]
        for statement in self._statements:
            evaluator.cursor.offset = start = statement.span.start
            if is_loose and statement.is_prose:
                (check_label if unnamed and unnamed[0] < start else check_title)(statement.code)
            elif (statement.is_prose and start < choice.group.offset) or (
                is_loose and statement.code.isidentifier()
            ):
                check_no_field(statement.code)
        if is_loose:
            self._check_unused(are_generators=not choice.group.name)

    def _check_unused(self, are_generators: bool) -> None:
        """Where no system builds the group, a field or a form that goes unused was meant for it."""
        evaluator = self._evaluator
        for result in self._results.values():
            evaluator.cursor.offset, name, value = result.offset, result.name or "", result.value
            if name in evaluator.used:
                continue
            is_field = isinstance(value, Ring) and value.field.characteristic
            if is_field or (_MODULUS.fullmatch(name) and isinstance(value, fmpq)):
                raise BadFieldError("this seems to name a field, but no matrix is put over it")
            if are_generators and depth(value) == 2 and _FORM.fullmatch(name):
                raise ParseError(f"{quoted(name)} may be no generator; list those that are")
        if self._dialect is NEUTRAL:
            for comment in re.finditer(r"(?:#|//).*", self._transcript.text):
                evaluator.cursor.offset = comment.start()
                check_no_field(comment[0])

    def _note_repeats(self, run: Sequence[Statement]) -> None:
        was_run, first, last = set(map(id, run)), dict[str, int](), dict[str, int]()
        for statement in self._statements:
            for name in statement.targets:
                if first.setdefault(name, statement.span.start) < statement.span.start:
                    last |= {name: statement.span.start} if id(statement) in was_run else {}
        for name, offset in last.items():
            if name != "_" and not isinstance(self._evaluator.variables.get(name), Ring):
                lines = self._line(first[name]), self._line(offset)
                note = "{} is defined twice or more: first on line {}, and again on line {}"
                self._notes.append(note.format(name, *lines))

    def _note_other_groups(self, written: Sequence[int]) -> None:
        """Where one group is written out, another may still be what the user is asking about."""
        for number, statement in enumerate(self._statements if written else ()):
            makes_one = _CONSTRUCTOR.search(statement.code) or "ClosureGroup" in statement.calls
            is_lifted = number - 1 in written and not self._statements[number - 1].target
            if makes_one and not (
                number in written or is_lifted or makes_no_matrices(statement.code)
            ):
                line = self._line(statement.span.start)
                self._notes.append(f"line {line} makes another group, which is passed over")

    def _line(self, offset: int) -> int:
        return Cursor(offset).line(self._transcript.text)


def _writes_a_group(statement: Statement) -> bool:
    """Whether its value is what a constructor of matrix groups gives."""
    if statement.is_question or statement.is_prose or statement.is_function:
        return False
    is_block = statement.is_compound and not statement.targets
    return (
        not is_block
        and bool(_CONSTRUCTOR.search(statement.outline))
        and not makes_no_matrices(statement.code)
    )


def _may_rename(statement: Statement, groups: set[str]) -> bool:
    """Whether it may give a group without a constructor: by its name, or from a known one."""
    if not statement.targets or statement.is_question or makes_no_matrices(statement.code):
        return False
    name, source = statement.targets[0], re.match(r"(\w+) ?(?:$|\^)", statement.outline)
    is_paired = any(name.lower() in pair for pair in PAIRS[:2]) and statement.outline in (
        "[]",
        "{}",
    )
    return name in _MAIN_NAMES or is_paired or bool(source and source[1] in groups)


def _may_lie_in(group: str, statement: Statement) -> bool:
    """Whether a statement may define the subgroup that goes with a group."""
    names = [(group.lower(), name.lower()) for name in statement.targets[:1]]
    return group in statement.mentions or any(pair in PAIRS for pair in names)


def _may_define(statement: Statement) -> bool:
    """Whether a statement may give a generator, or a group that we cannot read."""
    code = statement.code
    if statement.asked_about:
        return True
    if statement.is_import or statement.is_function:  # but rho(a) = [[…]] may be no function
        return statement.outline.endswith(("[]", "{}"))
    if statement.is_prose:
        return bool(re.search(r"[\[{]\s*[-\d\[{]", code))
    if _CONSTRUCTOR.search(code) or any(map(may_make_a_group, statement.calls)):
        return bool(statement.target) or not makes_no_matrices(code)
    if (mapped := re.fullmatch(r"(\w+) ?/@ ?\w+", code.strip())) and QUESTION.fullmatch(mapped[1]):
        return False
    has_matrix = bool(re.search(r"(?<![\w\])])[\[{]\s*[\[{]", code))
    if statement.is_question:
        return has_matrix and bool(statement.target)
    if statement.is_compound:
        return bool(statement.targets) or bool(re.search(r"(?<![=<>!])=(?!=)", code))
    is_command = (
        re.fullmatch(r"[\w.]+( ?\(\))?|[A-Z]\w{3,}\[\]", statement.outline) and not statement.target
    )
    return statement.binds_anything or not is_command or bool(re.search(r"[(\[,]\s*[-\d\[{]", code))
