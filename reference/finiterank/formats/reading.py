"""From bytes to a group: the encoding, and then the form."""

import codecs
import json
import os
import re
from contextlib import suppress

from finiterank.entries.limits import DEFAULT_LIMITS, InputLimits
from finiterank.entries.python_values import read_matrices
from finiterank.errors import BadEntryError, BadFieldError, BadShapeError, InputError, ParseError
from finiterank.fields.field import Field
from finiterank.formats.glance import check_degree
from finiterank.formats.group_file import Contents, GroupFile, Request
from finiterank.formats.json_file import decode_json, json_contents
from finiterank.group import MatrixGroup
from finiterank.linear.matrix import Matrix

FORMATS = (
    "json",
    "gap",
    "magma",
    "sage",
    "sympy",
    "oscar",
    "pari",
    "mathematica",
    "plain",
    "numpy",
    "latex",
)

# A terminal's colours, and the fences of a block of Markdown.
_DECORATION = re.compile(r"\x1b\[[\d;]*m|^```\w* *$", re.MULTILINE)
_COMMENT_LINES = r"(?:\s*+(?:#|//).*+)*+"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def load_file(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    limits: InputLimits = DEFAULT_LIMITS,
    group: str | None = None,
    subgroup: str | None = None,
) -> GroupFile:
    """Read a file in any of the ``FORMATS``; see ``parse_file``.

    >>> load_file("no-such-file")
    Traceback (most recent call last):
    finiterank.errors.InputError: cannot read 'no-such-file': No such file or directory
    """
    content = file_content(path, limits)
    return parse_file(content, format=format, limits=limits, group=group, subgroup=subgroup)


def file_content(path: str | os.PathLike[str], limits: InputLimits) -> bytes:
    """A file, cut off soon after the limit, where it will be refused."""
    content = bytearray()
    try:
        with open(path, "rb") as file:
            while len(content) <= limits.file_size and (chunk := file.read(1 << 20)):
                content += chunk
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"cannot read {os.fspath(path)!r}: {reason}") from None
    return bytes(content)


def parse_file(
    content: str | bytes,
    *,
    format: str | None = None,
    limits: InputLimits = DEFAULT_LIMITS,
    group: str | None = None,
    subgroup: str | None = None,
) -> GroupFile:
    """Read a group and any subgroup. Without ``format``, the content shows the form.

    ``group`` and ``subgroup`` are names in the text, which choose among several.

    >>> parse_file("G := Group([[2]]);; H := Subgroup(G, [G.1^3]);;").subgroup
    MatrixGroup([[[8]]])
    """
    return _contents(content, Request(format, limits, group, subgroup)).assemble()


def parse_matrix(
    content: str | bytes,
    field: Field,
    *,
    format: str | None = None,
    limits: InputLimits = DEFAULT_LIMITS,
) -> Matrix:
    """The one square matrix in a text, which may be singular and may use the names of ``field``.

    It is over ``field`` if its entries lie there, and otherwise over the field that they generate.

    >>> parse_matrix("[[a^2, 0], [0, 0]]", Field((-2, 0, 1)))
    [[2, 0], [0, 0]]
    """
    found = _contents(content, Request(format, limits, scope=field))
    matrices = [*found.generators, *(found.subgroup or ())]
    if len(matrices) != 1:
        raise BadShapeError(f"expected one matrix, but there are {len(matrices)}")
    with suppress(BadEntryError, BadFieldError):
        return read_matrices(matrices, field, limits)[0]
    return matrices[0]


def _contents(content: str | bytes, request: Request) -> Contents:
    format, limits = request.format, request.limits
    if format is not None and format not in FORMATS:
        raise InputError(f"the format must be one of {', '.join(FORMATS)}")
    if not isinstance(content, str | bytes):
        raise InputError("parse needs text; for a path use load, and for lists use MatrixGroup")
    limits.check("file_size", len(content), "the size of the file")
    text = content if isinstance(content, str) else _decode(content)
    try:
        return _text_contents(text.lstrip("\ufeff"), request)
    except InputError as error:
        if isinstance(content, str) or "\ufffd" not in text:
            raise
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        hint = f"the encoding of the file is not UTF-8 (see line {line}); save it as UTF-8"
        raise type(error)(f"{error}; {hint}") from None


def _text_contents(text: str, request: Request) -> Contents:
    format, limits = request.format, request.limits
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    text = _DECORATION.sub("", text)
    if not text.strip():
        raise ParseError("the input is empty")
    check_degree(text, limits)
    is_object = re.match(_COMMENT_LINES + r'\s*\{\s*(["“\'}]|\w+\s*:[^=])', text)
    if format == "json" or (format is None and (is_object or re.match(r"\s*\[", text))):
        try:
            return json_contents(_decoded(text, limits), request)
        except json.JSONDecodeError as error:
            if format == "json" or is_object:
                raise ParseError(
                    f"line {error.lineno}, column {error.colno}: this is not JSON ({error.msg}); "
                    "keys, and entries other than integers, go in double quotes"
                ) from None
    from finiterank.formats.sessions.program import read_text

    return read_text(text, request)


def load(
    path: str | os.PathLike[str], *, format: str | None = None, limits: InputLimits = DEFAULT_LIMITS
) -> MatrixGroup:
    """The group in a file, which may be in any form that ``parse`` reads.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "group.g")
    ...     _ = path.write_text("Group([[2, 0], [0, 1]])")
    ...     load(path)
    MatrixGroup([[[2, 0], [0, 1]]])
    """
    return load_file(path, format=format, limits=limits).group


def parse(
    content: str | bytes, *, format: str | None = None, limits: InputLimits = DEFAULT_LIMITS
) -> MatrixGroup:
    """The group in JSON, LaTeX, plain rows, or the language of an algebra system.

    >>> parse("Group([[E(8) + E(8)^7, 0], [0, Sqrt(2)]])").field
    Q(a) where a = sqrt(2)
    """
    return parse_file(content, format=format, limits=limits).group


def _decode(content: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if encoding is None and content[:200].count(0) > len(content[:200]) // 4:
        encoding = "utf-16-be" if content[::2].count(0) > content[1::2].count(0) else "utf-16-le"
    try:
        return content.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise ParseError("the encoding of the file is damaged; save it as UTF-8") from None
    # Some legacy code page. Which one cannot be told, so its letters may stand in comments and
    # titles, where they change nothing, and nowhere else.
    return content.decode("utf-8", errors="replace")


def _decoded(text: str, limits: InputLimits) -> object:
    try:
        return decode_json(text, limits)
    except json.JSONDecodeError:
        # Mend what word processors and hands do, outside strings and without moving anything.
        text = text.translate(str.maketrans("−–\xa0“”", '-- ""'))
        text = re.sub(r"(?m)^[ \t]*+(?:#|//).*", "", text)
        mended = re.sub(r'("(?:[^"\\]++|\\.)*+"?)|,(?=\s*[\]}])', lambda m: m[1] or " ", text)
        return decode_json(mended, limits)
