"""The statements of a text, each with all that it might do. None is parsed or evaluated here."""

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass, field

from finiterank.entries.language.dialects import (
    GAP,
    MAGMA,
    MATHEMATICA,
    NEUTRAL,
    OSCAR,
    PARI,
    Dialect,
)
from finiterank.formats.sessions.names import (
    BINDS_ANYTHING,
    HARMLESS,
    HISTORY,
    MODULES,
    MUTATORS,
    QUESTION,
    SHOWS_GENERATORS,
    TAKES_A_FUNCTION,
)
from finiterank.formats.sessions.splitting import CLOSERS, OPENERS, is_prose, masked, outline, split
from finiterank.formats.sessions.transcripts import Transcript

_NAME = r"[^\W\d⁰¹²³⁴⁵⁶⁷⁸⁹][^\W⁰¹²³⁴⁵⁶⁷⁸⁹]*"
_PREFIX = re.compile(r"(?:time|return|const|print|@time|@show|%%?time)\s+(?=[\w\[{\"#])")
_IMPORT = re.compile(r"(?:from\s+[\w.]+\s+)?import\s|using\s+[A-Z]")
_SIGN = re.compile(
    r"[(\[{}\]);\n]|\b(?:do|then|else|repeat)\b|\.<[\w\s,]*>|=!=|===?|[<>!]=(?!=)|=>"
    r"|(?P<operator>\.?(?:\*\*|//|[-+*/^%@|&.])|\b(?:cat|join|meet|diff|div|mod))?(?P<sign>:?=)|:"
)
_TARGET = re.compile(rf"(?:{_NAME}|[\[{{(][\]}})]|\.?<[\w, ]*>|\.|\s*,\s*| (?=[\[<.]))+")
# The ways to bind a name with no assignment sign.
_BINDERS = re.compile(
    rf"(?:\b(?:def|class|function|procedure|macro|as|exists\(|forall\() *|[(,]\s*[~&]\s*|\+\+|--)"
    rf"({_NAME})(?=\s*[(\[,):;]|\s*$)|({_NAME})(?:\+\+|--)|\b(?:del|delete|global)\s([\w\s,]+)"
)
_FUNCTION = re.compile(r"(?:def|class|function|procedure|macro|lambda|func)\b|[\w{}(), ]+->|.*&$")
_TEST_SET = re.compile(r'@testset +"[^"]*" +begin\b(?P<body>.*)\bend', re.DOTALL)
_ASKS = re.compile(
    rf"(?:(?:[Pp]rint|show|Display|View|list) ?\(\s*)?(?:(?P<shown>{_NAME})(?: ?: ?\w+)?"
    rf"|(?:{SHOWS_GENERATORS}) ?\(\s*(?P<argument>{_NAME})\s*\)"
    rf'|(?P<owner>{_NAME})\.(?:{SHOWS_GENERATORS})\(\))(?:(?:, ?" *")?\s*\))?'
)
_MUTATION = re.compile(
    rf"(?P<function>\w+!?)\s*[(\[]\s*(?P<reference>~?)\s*(?P<name>{_NAME})\s*,"
    rf"|(?P<owner>{_NAME})\.(?P<method>\w+)\("
)


@dataclass
class Statement:
    """A piece of a text. ``binds`` and ``alters`` hold at least what it really binds and alters."""

    span: range
    # What follows the assignment sign, or else all of it; and that without comments or strings.
    expression: range
    code: str
    outline: str
    target: range | None = None
    operator: str = ""
    # The names before the sign, in order, if they get whole new values.
    targets: tuple[str, ...] = ()
    mentions: set[str] = field(default_factory=set)
    calls: set[str] = field(default_factory=set)
    binds: set[str] = field(default_factory=set)
    # The names whose values it may change in place.
    alters: set[str] = field(default_factory=set)
    binds_anything: bool = False
    is_import: bool = False
    is_function: bool = False
    # A block, or something else in which a part may run often, later or never.
    is_compound: bool = False
    printed: range | None = None
    failed: bool = False

    @property
    def is_question(self) -> bool:
        """Whether it compares, or its last step is to ask a question."""
        if self.is_compound:
            return False
        last = re.fullmatch(r"(?:@\w+ |[\w.()\[\]]+\.)?(\w+) ?(?:\(\)|\[\])", self.outline)
        asks = r"^(?:#|assert\b|@(?:test|assert)\b|not\b)|[=!<>]=|(?<!:)=| (?:in|eq|ne|<>?|>) "
        return bool(QUESTION.fullmatch(last[1]) if last else re.search(asks, self.outline))

    @property
    def is_prose(self) -> bool:
        """Whether it is words, and no code."""
        is_code = self.target or self.is_import or self.is_compound or self.is_question
        return not is_code and (is_prose(self.code) or bool(re.fullmatch(r"\w+ ?:", self.code)))

    @property
    def asked_about(self) -> set[str]:
        """The name, if any, whose value or generators the session shows after this statement."""
        found = self.printed and _ASKS.fullmatch(self.code)
        return {found["shown"] or found["argument"] or found["owner"]} if found else set()

    @property
    def may_be_read(self) -> bool:
        """Whether it has the form of a change that we can follow."""
        found = self.mutation()
        return bool(self.target and not self.targets) or bool(
            found and (found["function"] or found["method"]) in MUTATORS
        )

    def mutation(self) -> re.Match[str] | None:
        """The start of a statement that is one call, on a name that it might change."""
        is_call = not self.target and re.fullmatch(r"(\w+\.)?\w+!? ?(\(\)|\[\])", self.outline)
        return _MUTATION.match(self.code) if is_call else None


def read_statements(
    transcript: Transcript, dialect: Dialect, functions: Container[str]
) -> list[Statement]:
    """The statements in order. ``functions`` are those that we evaluate, which change nothing."""
    typed = transcript.only([cell.typed for cell in transcript.cells])
    code, survey = masked(typed, dialect), _Survey(typed, dialect, functions)
    statements = []
    for cell in transcript.cells:
        spans = list(split(code, cell.typed, dialect))
        # The block that closes one of OSCAR's tests runs once, so its statements are the text's.
        is_last = cell is transcript.cells[-1] and bool(spans)
        if is_last and (test := _TEST_SET.fullmatch(code, spans[-1].start, spans[-1].stop)):
            spans[-1:] = split(code, range(*test.span("body")), dialect)
        last_line = code.rfind("\n", 0, spans[-1].stop) if spans else 0
        for span in spans:
            is_shown = span is spans[-1] and not code.startswith(";;", span.stop)
            statement = survey.statement(code, span, cell.printed if is_shown else None)
            statement.failed = cell.failed and span.stop > last_line
            statements.append(statement)
    return statements


def names_in(code: str) -> set[str]:
    """Every word that could be a name."""
    return set(re.findall(_NAME, code.replace("\\\n", "")))


class _Survey:
    """Goes through the statements, and remembers the names and the functions that they define."""

    def __init__(self, text: str, dialect: Dialect, functions: Container[str]) -> None:
        self._text, self._dialect, self._functions = text, dialect, functions
        self._defined: set[str] = set()
        self._bodies: dict[str, list[Statement]] = {}
        self._has_unseen_code = False
        # Where := assigns, a text that has none must mean = to do so.
        self._compares = dialect in (GAP, MAGMA) and ":=" in text
        # print("a =", …) prints a line that looks like an assignment.
        self._echoes: set[str] = set()

    def statement(self, code: str, span: range, printed: range | None) -> Statement:
        prefix = _PREFIX.match(code, span.start, span.stop)
        start = prefix.end() if prefix else span.start
        whole = code[start : span.stop]
        statement = Statement(span, range(start, span.stop), whole, "", printed=printed)
        statement.is_import = bool(_IMPORT.match(whole))
        signs = [] if statement.is_import else list(self._signs(whole))
        if signs and self._is_target(whole, *signs[0], printed):
            _, sign = signs.pop(0)
            statement.code = whole[sign.end() :].lstrip()
            statement.expression = range(span.stop - len(statement.code), span.stop)
            statement.target = range(start, start + sign.start())
            statement.operator = sign["operator"] or ""
            self._take_target(statement, whole[: sign.start()], sign["sign"])
        statement.outline = outline(statement.code, self._dialect)
        inner = [left for left, sign in signs if not (self._compares and sign["sign"] == "=")]
        self._take_effects(statement, inner)
        self._defined |= statement.binds
        return statement

    def _signs(self, code: str) -> Iterator[tuple[str, re.Match[str]]]:
        """Each assignment sign, with what stands before it. Named arguments are left out."""
        starts, has_options = [0], [False]
        in_any_call = self._dialect.is_python or self._dialect in (OSCAR, NEUTRAL)
        for mark in _SIGN.finditer(code if "=" in code else ""):
            if mark["sign"]:
                left, starts[-1] = code[starts[-1] : mark.start()], mark.end()
                is_option = has_options[-1] and (mark[0] == "=" or self._compares)
                if not is_option and not re.search(r"\bwhere\s+\w+\s*$", left[-200:]):
                    yield left, mark
            elif mark[0] in "([{":
                before = code[max(mark.start() - 3, 0) : mark.start()]
                starts.append(mark.end())
                has_options.append(before[-1:].isalnum() if in_any_call else before == "rec")
            elif mark[0] in ")]}" and starts[1:]:
                del starts[-1], has_options[-1]
            elif mark[0] == ":":  # in GAP and Magma, the options of a call follow it
                has_options[-1] |= self._compares and bool(starts[1:])
            elif mark[0] == ";" or mark[0].isalpha() or (mark[0] == "\n" and not self._compares):
                starts[-1] = mark.end()

    def _is_target(self, code: str, left: str, sign: re.Match[str], printed: range | None) -> bool:
        if len(left) < sign.start() or not _TARGET.fullmatch(outline(left, self._dialect)):
            return False
        if (
            self._compares and sign["sign"] == "="
        ):  # a comparison, unless there is nothing to compare
            return not (printed or names_in(left) & self._defined or "(" in left)
        return True

    def _take_target(self, statement: Statement, left: str, sign: str) -> None:
        names = tuple(re.findall(_NAME, left))
        if re.search(r"[\w\]] ?\(", left) or (self._dialect is MATHEMATICA and sign == ":="):
            # A function, or in Mathematica a value that is worked out anew at each use.
            statement.targets, statement.is_function = names[:1], True
        elif statement.operator or re.search(r"[\w\]]\s*(?:\[|\.\w)", left):
            owners = set(_bound_by(left))
            statement.mentions, statement.binds, statement.alters = set(names), owners, set(owners)
        else:
            statement.targets = names
            statement.is_compound = not self._echoes.isdisjoint(names)

    def _take_effects(self, statement: Statement, assigned: list[str]) -> None:
        code, dialect = statement.code, self._dialect
        raw = self._text[statement.expression.start : statement.expression.stop]
        if statement.is_import:
            statement.binds = _imported(code)
            statement.binds_anything = "*" in code and re.split(r"\W+", code)[1] not in MODULES
            return
        mentions, opening = names_in(code), r"\[" if dialect is MATHEMATICA else r"\("
        statement.mentions |= mentions
        if any(map(HISTORY.fullmatch, statement.mentions - self._defined)):
            statement.mentions |= self._defined
            statement.alters |= self._defined if statement.alters else set()
        statement.calls = set(re.findall(rf"(?<!\w)({_NAME}!?)\s*{opening}", code))
        statement.is_compound |= bool(
            assigned or re.search(rf"->|\b(?:{OPENERS}|lambda|func)\b", code)
        ) and not (is_prose(code) and not re.match(rf"@|(?:{OPENERS})\b", code) and not assigned)
        statement.binds |= {name for left in assigned for name in _bound_by(left)}
        binders = [found for found in _BINDERS.findall(code) if dialect.copies or "~" not in code]
        statement.binds |= names_in(" ".join(" ".join(found) for found in binders))
        statement.binds |= names_in(" ".join(re.findall(r"\bfor\b(.*?)\bin\b", statement.outline)))
        if "var" in statement.calls:
            statement.binds |= names_in(" ".join(re.findall(r"\bvar\(([^()]*)", raw)))
        unknown = self._unknown_calls(statement)
        is_broken = sum(map(code.count, "([{")) != sum(map(code.count, ")]}"))
        is_broken = is_broken and not (statement.printed or is_prose(code))
        if unknown or assigned or is_broken or re.search(r"\bdel\b|\bout ?=", code):
            statement.alters |= statement.mentions
        statement.binds_anything = bool(
            BINDS_ANYTHING.search(code)
            or re.match(rf"(?:{CLOSERS}|else|elif)\b", code)  # the end of a block that we missed
            or (unknown and self._has_unseen_code and not statement.target)
        )
        self._has_unseen_code |= statement.binds_anything
        if any(call.lower().startswith(("print", "display")) for call in statement.calls):
            self._echoes |= set(re.findall(r"[\"'{]\s*(\w+)\s*:?=", raw))
        self._take_functions(statement)
        statement.binds |= set(statement.targets)

    def _unknown_calls(self, statement: Statement) -> set[str]:
        called = set(statement.calls)
        if any(map(TAKES_A_FUNCTION.fullmatch, called)):
            called |= {name for name in statement.mentions - self._defined if len(name) > 2}
        known = (QUESTION, HARMLESS, TAKES_A_FUNCTION)
        return {
            name
            for name in called
            if name in self._bodies
            or name in MUTATORS
            or not (name in self._functions or any(kind.fullmatch(name) for kind in known))
        }

    def _take_functions(self, statement: Statement) -> None:
        """Defining a function does nothing. To mention one may do whatever its body does."""
        statement.is_function |= bool(_FUNCTION.match(statement.outline))
        if statement.is_function:
            names = statement.targets or tuple(re.findall(r"^\w+ +(\w+)", statement.code))
            body = Statement(statement.span, statement.expression, "", "")
            body.mentions, body.alters = statement.mentions, statement.alters
            body.binds, body.binds_anything = self._globals(statement), statement.binds_anything
            self._bodies |= {name: [body] for name in names}
            statement.mentions, statement.alters, statement.binds = set(), set(), set(names)
            statement.binds_anything, statement.is_compound = False, True
            return
        used: list[Statement] = []
        while new := [
            body
            for name in statement.mentions & self._bodies.keys()
            for body in self._bodies[name]
            if not any(body is other for other in used)
        ]:
            for body in new:
                statement.mentions |= body.mentions
                statement.alters |= statement.mentions if body.alters else set()
                statement.binds |= body.binds
                statement.binds_anything |= body.binds_anything
            used += new
        if used:  # a name that is given a function, or something that holds one
            self._bodies |= dict.fromkeys(statement.targets, used)

    def _globals(self, function: Statement) -> set[str]:
        """Those of the names that a function binds which are not its own."""
        declared = re.findall(r"\b(?:local|global|nonlocal)\s([\w ,\t]+)", function.code)
        if self._dialect is GAP:
            return function.binds - names_in(" ".join(declared))
        return (
            function.binds if self._dialect in (PARI, MATHEMATICA) else names_in(" ".join(declared))
        )


def _bound_by(left: str) -> set[str]:
    """The names before an assignment sign, but for those in an index."""
    return names_in(re.sub(r"(?<=[\w\]])\[[^\[\]]*\]", "", left))


def _imported(code: str) -> set[str]:
    """The names that an import binds."""
    items = re.sub(r"^(?:from\s+\S+\s+)?\w+", "", code).strip("() \n").split(",")
    return {item.split()[-1].split(".")[0] for item in items if item.strip() not in ("", "*")}
