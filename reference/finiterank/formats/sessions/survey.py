"""Finding all that each statement might do, without parsing or evaluating it."""

import re
from collections.abc import Container, Iterator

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
    TAKES_A_FUNCTION,
)
from finiterank.formats.sessions.splitting import CLOSERS, OPENERS, is_prose, masked, outline, split
from finiterank.formats.sessions.statements import NAME, Statement
from finiterank.formats.sessions.transcripts import Transcript

_PREFIX = re.compile(r"(?:time|return|const|print|@time|@show|%%?time)\s+(?=[\w\[{\"#])")
_IMPORT = re.compile(r"(?:from\s+[\w.]+\s+)?import\s|using\s+[A-Z]")
_SIGN = re.compile(
    r"[(\[{}\]);\n]|\b(?:do|then|else|repeat)\b|\.<[\w\s,]*>|=!=|===?|[<>!]=(?!=)|=>"
    r"|(?P<operator>\.?(?:\*\*|//|[-+*/^%@|&.])|\b(?:cat|join|meet|diff|div|mod))?(?P<sign>:?=)|:"
)
_TARGET = re.compile(rf"(?:{NAME}|[\[{{(][\]}})]|\.?<[\w, ]*>|\.|\s*,\s*| (?=[\[<.]))++")
# The ways to bind a name with no assignment sign.
_BINDERS = re.compile(
    rf"(?:\b(?:def|class|function|procedure|macro|as|exists\(|forall\() *|[(,]\s*[~&]\s*|\+\+|--)"
    rf"({NAME})(?=\s*[(\[,):;]|\s*$)|\b({NAME})(?:\+\+|--)"
    r"|\b(?:del|delete|global)\s([\w\s,]+)"
)
_LAMBDA = r"\blambda\b[\w\s,*=]*:|\bfunc\s*<"
_FUNCTION = re.compile(
    rf"(?:def|class|macro) \w|(?:function|procedure)\b|{_LAMBDA}|[\w{{}}(), ]+->|.*&$"
)
_OPENER = re.compile(rf"\b(?:{OPENERS})\b")
_TEST_SET = re.compile(r'@testset +"[^"]*" +begin\b(?P<body>.*)\bend', re.DOTALL)


def read_statements(
    transcript: Transcript, dialect: Dialect, functions: Container[str]
) -> list[Statement]:
    """The statements in order. ``functions`` are those that we evaluate, which change nothing."""
    typed = transcript.only([cell.typed for cell in transcript.cells])
    code, survey = masked(typed, dialect), _Survey(typed, transcript.prompted, dialect, functions)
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
    return set(re.findall(NAME, code.replace("\\\n", "")))


class _Survey:
    """Goes through the statements, and remembers the names and the functions that they define."""

    def __init__(
        self, text: str, prompted: Container[int], dialect: Dialect, functions: Container[str]
    ) -> None:
        self._text, self._dialect, self._functions = text, dialect, functions
        self._prompted = prompted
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
        # It is a comparison, unless there is nothing to compare.
        if self._compares and sign["sign"] == "=":
            return not (printed or names_in(left) & self._defined or "(" in left)
        return True

    def _take_target(self, statement: Statement, left: str, sign: str) -> None:
        names = tuple(re.findall(NAME, left))
        is_delayed = self._dialect is MATHEMATICA and sign == ":="
        if re.search(r"[\w\]] ?\(", left) or (is_delayed and "[" in left):
            statement.targets, statement.is_function = names[:1], True
        elif is_delayed:  # it is worked out anew at each use, from the values that hold then
            used = names_in(statement.code) - {"I", "Pi", "E"}
            statement.targets = names
            statement.is_compound = any(name not in self._functions for name in used)
        elif statement.operator or re.search(r"[\w\]]\s*(?:\[|\.\w)", left):
            owners = set(_bound_by(left))
            statement.mentions, statement.binds, statement.alters = set(names), owners, set(owners)
        else:
            statement.targets = names
            line = self._text.rfind("\n", 0, statement.span.start) + 1
            may_be_output = line not in self._prompted and not self._echoes.isdisjoint(names)
            statement.is_compound = may_be_output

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
        statement.calls = set(re.findall(rf"(?<!\w)({NAME}!?)\s*{opening}", code))
        has_block = (_OPENER.match if is_prose(code) else _OPENER.search)(code)
        statement.is_compound |= bool(assigned or has_block or re.search(f"->|{_LAMBDA}", code))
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
