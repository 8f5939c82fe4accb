"""Matrices as papers print them. Each formula is used or refused; the words are checked."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from finiterank.entries.expressions import read_number
from finiterank.entries.language.dialects import GAP
from finiterank.entries.language.evaluator import Evaluator
from finiterank.entries.language.source import Cursor
from finiterank.entries.language.values import Group, Value
from finiterank.entries.messages import quoted
from finiterank.entries.numbers.domain import Domain, Number
from finiterank.errors import BadFieldError, BadShapeError, ParseError
from finiterank.fields.field import Field
from finiterank.formats.group_file import Request
from finiterank.formats.sessions.choice import Choice, choose
from finiterank.formats.sessions.headings import declared_ring
from finiterank.formats.sessions.store import Result
from finiterank.formats.sessions.tex_formulas import formula_text
from finiterank.formats.sessions.titles import check_no_field, check_title
from finiterank.formats.sessions.transcripts import blanked
from finiterank.linear.matrix import Matrix

_MATRIX = re.compile(
    r"(?P<open>[(\[]\s*)?\\begin\{(?P<kind>[pb]?(?:small)?matrix\*?|array)\}(?:\[[lcr]\])?"
    r"(?:(?<=array\})\s*\{(?:[^{}]|\{[^{}]*\})*\})?(?P<body>.*?)\\end\{(?P=kind)\}(?(open)\s*[)\]])",
    re.DOTALL,
)
_LAYOUT = re.compile(
    r"(?<!\\)(?:%.*|\\[,;:! ]|~)|\\(?:left|right|[Bb]igg?[lrm]?)(?![a-z])\.?"
    r"|\\h?phantom(?:\{[^{}]*\}|-)"
    r"|\\(?:hline|nonumber|notag|(?:display|text|script)style)\b|\\(?:label|tag|hspace)\*?\{[^{}]*\}"
)
_MODE = (
    r"\$\$?|(?<!\\)\\[\[\]()]|\\(?:begin|end)\{(?:equation|align|gather|eqnarray|displaymath)\*?\}"
)
_NAME = r"\\?[A-Za-z]+'*(?:_(?:\w|\{\w+\}))?"
_LABEL = rf"(?P<name>{_NAME}(?:\({_NAME}\))?)\s*(?::?=|\\(?:long)?mapsto\b)"
# Outside any math mode, words and line breaks part the matrices.
_BARE = re.compile(r"(?<![\\\w{])[A-Za-z]{3,}(?: +[A-Za-z]+)*(?:[:,.]|(?=\s))|(?<=\0)[ \t]*\n")
_MARK = re.compile(
    rf"(?P<mode>{_MODE})|\\(?:text\w*|mbox)\{{(?P<words>[^{{}}]*)\}}|(?P<matrix>\0+)"
    rf"|(?P<next>(?<=\0)\s+(?={_LABEL}))|(?P<open>\\langle|\\\{{|<|⟨)"
    r"|(?P<close>\\rangle|\\\}|>|⟩)|(?P<lies>\\(?:in|leq?|leqslant|subset(?:eq)?)\b)"
    r"|(?P<gap>\\q?quad|\\\\|\\(?:begin|end)\{(?:aligned|gathered|split)\}|[,;]|\.(?!\d)|\n\s*\n)|[({]|[)}]"
)
_GENERATED_BY = re.compile(
    r"(?s)generated\s+by\b(?P<list>.*?)(?:(?<![\\\w])(?:is|are|has|where|which|acts|in|over)\b"
    r"|\.(?!\d)|\?|\Z)"
)
_BETWEEN_GENERATORS = re.compile(
    rf"\\in\b[^$]*?\)|{_MODE}|[,;:]|\\q?quad|\\\\|\\(?:text\w*|mbox)\{{\s*and\s*\}}"
    r"|\b(?:and|the|following|two|three|four|five|matri(?:x|ces)|elements|reflections|below)\b"
)
_AMBIENT = re.compile(r"(?:[GS]L|M|Mat)(?:\((?P<n>\d+),|_(?P<m>\d+)\()(?P<field>.+)\)")
_TERM = re.compile(
    rf"(?s)\s*(?:{_LABEL})?(?P<factor>[^\0=]*?)(?P<matrix>\0+)\s*(?:\^(?P<power>.+?))?\s*"
)
_TRANSPOSE = re.compile(r"\{?\s*(?:\\\w+\s*\{?)?\s*(?:[Tt]|\\top|\\intercal)\s*\}*")


@dataclass(frozen=True)
class _Piece:
    """A formula between separators, the words around formulas, or an angle bracket."""

    kind: str
    text: str
    offset: int


def looks_like_latex(text: str) -> bool:
    """Whether a matrix is typeset in it, and not merely in a string or in a system's output."""
    is_script = re.search(
        r"(?m)^\s*(?:gap>|sage:|julia>|>>>|In ?\[)|(?:[Gg]roup|[Mm]atrix)[(<]", text
    )
    return bool(re.search(r"\\begin\{(?:\w*matrix|array)", text)) and not is_script


def read_latex(
    text: str, domain: Domain, cursor: Cursor, request: Request
) -> tuple[Choice, Evaluator]:
    """The group that the matrices in some LaTeX generate."""
    reader = _Reader(text, Evaluator(domain, GAP, cursor))
    reader.names |= domain.names_of(request.scope) if request.scope else {}
    with domain.limits.recursion():
        return choose(reader.results(), reader.evaluator, request), reader.evaluator


class _Reader:
    def __init__(self, text: str, evaluator: Evaluator) -> None:
        self.evaluator, self._cursor = evaluator, evaluator.cursor
        self.names: dict[str, Value] = {}
        self._field: Field | None = None
        self._degree: int | None = None
        text = _LAYOUT.sub(lambda found: blanked(found[0]), text.replace("\0", "?"))
        self._matrices = {found.start(): found for found in _MATRIX.finditer(text)}
        self._text = _MATRIX.sub(lambda found: "\0" * len(found[0]), text).replace("&", " ")

    def results(self) -> list[Result]:
        """The matrices and the groups. A group may name matrices that come after it."""
        named: dict[str | int, Result] = {}
        groups: list[tuple[str | None, int, list[Result | _Piece]]] = []
        heading, is_inside = None, False
        for piece in self._declare(list(self._pieces())):
            self._cursor.offset = piece.offset
            if found := re.fullmatch(rf"\s*({_NAME})\s*:?=\s*", piece.text):
                heading = _plain(found[1])
            elif piece.kind == "open" and not is_inside:
                groups.append((heading, piece.offset, []))
                heading, is_inside = None, True
            elif piece.kind == "close" and is_inside and groups[-1][2]:
                is_inside = False
            elif heading or piece.kind in ("open", "close"):
                raise ParseError("cannot read this formula")
            elif is_inside and "\0" not in piece.text:
                groups[-1][2].append(piece)
            else:
                self._enter(result := self._term(piece), named)
                if is_inside:
                    groups[-1][2].append(result)
        if is_inside:
            raise ParseError("a bracket before this is never closed")
        self._cursor.offset = 0
        if not (self._field and self._field.characteristic):
            check_no_field(re.sub(_MODE, "", self._text))
        if not groups:
            self._check_generated_by(named)
        for name, offset, items in groups:
            generators = tuple(self._generator(item, named) for item in items)
            self._enter(Result(name, Group(generators), offset), named)
        return list(named.values())

    def _check_generated_by(self, named: dict[str | int, Result]) -> None:
        """Where words list the generators, they must list just the matrices, and all of them."""
        for clause in _GENERATED_BY.finditer(self._text):
            self._cursor.offset, (start, stop) = clause.start(), clause.span("list")
            items = [item.strip() for item in _BETWEEN_GENERATORS.split(clause["list"])]
            listed = {_plain(item) for item in items if item and "\0" not in item}
            shown = {key for key, result in named.items() if start <= result.offset < stop}
            has_words = any(_BARE.search(item) for item in items if "\0" in item)
            if has_words or {*listed, *shown} not in (set(), set(named)):
                raise ParseError(
                    "these words may name other generators than the matrices shown; "
                    "write G = \\langle A, B \\rangle"
                )

    @staticmethod
    def _enter(result: Result, named: dict[str | int, Result]) -> None:
        if named.setdefault(result.name or result.offset, result) is not result:
            raise ParseError(f"{result.name} is defined twice")

    def _pieces(self) -> Iterator[_Piece]:
        text, start, level, kind = self._text, 0, 0, "formula"
        in_words = bool(re.search(_MODE, text))
        if not in_words:
            yield from (_Piece("words", bare[0], bare.start()) for bare in _BARE.finditer(text))
            text = _BARE.sub(lambda bare: ";" * len(bare[0]), text)
        for mark in _MARK.finditer(text + "$"):
            if mark.lastgroup == "matrix" and in_words:  # as if a formula began at this line
                self._cursor.offset = mark.start()
                raise ParseError("this matrix stands outside the formulas")
            if mark.lastgroup in (None, "matrix"):
                level = max(level + (mark[0] in "({") - (mark[0] in ")}"), 0)
            elif mark.lastgroup == "mode" or not (level or in_words):
                if text[start : mark.start()].strip():
                    yield _Piece("words" if in_words else kind, text[start : mark.start()], start)
                if mark.lastgroup in ("words", "open", "close"):
                    yield _Piece(mark.lastgroup, mark["words"] or "", mark.start())
                start, level = mark.end(), 0
                kind = "ambient" if mark.lastgroup == "lies" else "formula"
                in_words ^= mark.lastgroup == "mode"

    def _declare(self, pieces: list[_Piece]) -> list[_Piece]:
        """Take in the field and the numbers, wherever they stand. Return the other formulas."""
        rest, ambient, numbers = list[_Piece](), None, list[_Piece]()
        for piece in pieces:
            self._cursor.offset = piece.offset
            plain = _plain(piece.text)
            if piece.kind == "words":
                check_title(" ".join(piece.text.split()).rstrip("-"), is_first=False)
            elif found := _AMBIENT.fullmatch(plain):
                if piece.kind == "ambient" or rest or _names_a_finite_field(plain):
                    if ambient and ambient.groups() != found.groups():
                        raise BadFieldError("the text names two different linear groups")
                    ambient = found
            elif "\0" not in plain and re.fullmatch(r"[^=]+=[^=]+", plain):
                numbers += [piece] * all(_plain(other.text) != plain for other in numbers)
            else:
                rest.append(piece)
        if ambient:
            self._degree = int(ambient["n"] or ambient["m"])
            self._take_field(ambient["field"], numbers)
        for piece in numbers:
            self._cursor.offset = piece.offset
            check_no_field(piece.text)
            left, right = piece.text.replace(":=", "=").split("=")
            if self._is_aside(left, piece.text):
                continue
            if not _symbols(right).isdisjoint(self._labels()):
                raise ParseError("a matrix is given in terms of others here; write it out")
            if not re.fullmatch(_NAME, left.strip()) or _plain(left) in self.names:
                raise ParseError("cannot use this equation; write the value of each name")
            self.names[formula_text(left)] = self._number(right)
        return list(self._without_asides(rest))

    def _is_aside(self, subject: str, formula: str) -> bool:
        """Whether a formula is about no name in an entry, and makes nothing of the matrices."""
        around = " ".join(found["body"] for found in self._matrices.values())
        around += " ".join(re.findall(r"[^,;=$\0]*\0+", self._text))  # the factors
        is_free = _symbols(subject).isdisjoint(_symbols(around))
        is_free &= _plain(subject) not in ("G", "H", "Gamma")
        return is_free and _symbols(formula).isdisjoint(self._labels())

    def _labels(self) -> set[str]:
        """The symbols in the names of the matrices."""
        return _symbols(" ".join(re.findall(rf"{_LABEL}[^,;=$]*\0", self._text)))

    def _without_asides(self, pieces: list[_Piece]) -> Iterator[_Piece]:
        level = 0
        for piece in pieces:
            level += (piece.kind == "open") - (piece.kind == "close")
            self._cursor.offset, plain = piece.offset, _plain(piece.text)
            check_no_field(f"over {plain}")
            has_role = level or piece.kind == "close" or re.search(r"\0|=$|/|equiv|P[GS]L", plain)
            is_name = re.fullmatch(_NAME, piece.text.strip())
            if has_role or not (is_name or self._is_aside(piece.text, piece.text)):
                yield piece

    def _take_field(self, name: str, equations: list[_Piece]) -> None:
        """A field as we write it, with the first equation for its generator; or Z, R or C."""
        is_declared = any(re.match(r"\s*i\b", piece.text) for piece in equations)
        if not is_declared and re.fullmatch(r"[ZQRC](\[.*\])?|Q\(.*(sqrt|zeta_|\bi\b).*\)", name):
            return
        name = re.sub(r"^(?:F_?)?(\d+)|^Z/(\d+)Z?", lambda p: f"GF({p[1] or p[2]})", name)
        own = frozenset(re.findall(r"\w+", name))
        if equations and re.search(r"\(\w+\)", name.removeprefix("GF(")):
            sides = equations.pop(0).text.split("=")
            name += " where " + " = ".join(formula_text(side, own) for side in sides)
        elif re.search(r"[(,](?![s-z]\d*[,)])[^\W\d]", name):
            raise BadFieldError(f"give the equation of the generator of {quoted(name)}")
        ring, names = declared_ring(name, self.evaluator.domain)
        self._field = ring.field
        self.names |= names

    def _number(self, tex: str) -> Number:
        text = formula_text(tex, frozenset(self.names))
        return read_number(text, self.evaluator.domain, self.names)

    def _generator(self, item: Result | _Piece, named: dict[str | int, Result]) -> Matrix:
        if isinstance(item, Result):
            return self.evaluator.matrices.of(item.value)
        self._cursor.offset, (name, _, power) = item.offset, item.text.partition("^")
        if _plain(name) not in named:
            raise ParseError(f"{quoted(item.text.strip())} is no matrix that the text defines")
        return self._raised(self.evaluator.matrices.of(named[_plain(name)].value), power)

    def _term(self, piece: _Piece) -> Result:
        if not (term := _TERM.fullmatch(piece.text)) or "\0" in (term["power"] or ""):
            shown = quoted(" ".join(re.sub("\0+", " … ", piece.text).split()))
            raise ParseError(f"cannot read the formula {shown}; part matrices by commas")
        start, stop = (piece.offset + end for end in term.span("matrix"))
        if self._matrices[start].end() != stop:
            raise ParseError("these matrices may be a product; part them by a comma")
        matrix = self._raised(self._matrix(self._matrices[start]), term["power"])
        self._cursor.offset = offset = piece.offset + len(piece.text) - len(piece.text.lstrip())
        if factor := re.sub(r"\\(cdot|times)\s*$", "", term["factor"]).strip():
            number = self._number("-1" if factor == "-" else factor)
            if re.search(r"(?<=[\w}])\s*[-+]|/", re.sub(r"\{[^{}]*\}|\([^()]*\)", "x", factor)):
                raise ParseError("put the factor before this matrix in brackets")
            matrix = self.evaluator.matrices.scaled(matrix, number)
        return Result(term["name"] and _plain(term["name"]), matrix, offset)

    def _raised(self, matrix: Matrix, power: str | None) -> Matrix:
        if not power:
            return matrix
        if _TRANSPOSE.fullmatch(power.strip()):
            return self.evaluator.matrices.transposed(matrix)
        if not re.fullmatch(r"\d|\{\s*-?\d+\s*\}", power.strip()):
            raise ParseError(f"cannot read the exponent {quoted(power)}")
        return self.evaluator.matrices.of(
            self.evaluator.operators.power(matrix, self._number(power))
        )

    def _matrix(self, found: re.Match[str]) -> Matrix:
        self._cursor.offset = found.start()
        lines = re.split(r"\\\\(?:\[[^\]]*\])?|\\cr\b", found["body"])
        cells = [line.split("&") for line in (lines if lines[-1].strip() else lines[:-1])]
        self.evaluator.matrices.reserve(len(cells), max(map(len, cells), default=0))
        if self._degree not in (None, len(cells)):
            raise BadShapeError(f"this matrix has {len(cells)} rows, not {self._degree}")
        # An empty cell is 0.
        values = {tex: self._number(tex.strip() or "0") for row in cells for tex in set(row)}
        rows = [[values[tex] for tex in row] for row in cells]
        return self.evaluator.matrices.build(rows, self._field)


def _plain(tex: str) -> str:
    """A name or the name of a group, with no fonts, braces or spaces."""
    return re.sub(r"\\(?:math[a-z]+|operatorname|rm|bf)\b|[\\{}\s]", "", tex)


def _symbols(tex: str) -> set[str]:
    """The letters and the commands that may be names."""
    return set(re.findall(r"\\[A-Za-z]+|[A-Za-z]", tex)) - {"\\frac", "\\sqrt"}


def _names_a_finite_field(ambient: str) -> bool:
    return bool(re.search(r"[(,](?:G?F|Z/|\d+\))", ambient))
