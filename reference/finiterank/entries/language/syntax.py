"""Syntax trees, from the tokens and the grammar."""

from collections.abc import Iterator
from functools import cache
from importlib.resources import files

from lark import Lark, Token, Tree, UnexpectedToken
from lark.lexer import Lexer

from finiterank.entries.language.dialects import Dialect
from finiterank.entries.language.source import Cursor
from finiterank.entries.language.tokens import tokenize
from finiterank.entries.limits import InputLimits
from finiterank.entries.messages import quoted
from finiterank.errors import ParseError

Node = Tree[Token]

# One character for another, so that columns stay where they were.
_LOOKALIKES = str.maketrans("−–‐‑﹣－∗⁄∕“”‘’＋", "------*//\"\"''+")


class _FedByHand(Lexer):
    """Lark wants a lexer, but ``parse_span`` feeds it the tokens."""

    def __init__(self, configuration: object) -> None:
        pass

    def lex(self, lexer_state: object, parser_state: object) -> Iterator[Token]:
        return iter(())


@cache
def _parser() -> Lark:
    grammar = files(__package__).joinpath("grammar.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", lexer=_FedByHand, maybe_placeholders=False)


def normalised(text: str) -> str:
    """The text with Unicode's signs and quotes in ASCII."""
    return text if text.isascii() else text.translate(_LOOKALIKES)


def parse_span(
    text: str, dialect: Dialect, limits: InputLimits, cursor: Cursor, span: range | None = None
) -> Node:
    """The expression in a text, or in part of it."""
    parser = _parser().parse_interactive("")
    span = range(len(text)) if span is None else span
    cursor.offset = span.start
    try:
        for token in tokenize(text, span, dialect, limits, cursor):
            parser.feed_token(token)
        return branches(parser.feed_token(Token("$END", "")))[0]
    except UnexpectedToken as error:
        if error.token.type == "$END":
            raise ParseError("the statement ends too soon") from None
        found = error.token or text[cursor.offset : cursor.offset + 1]
        raise ParseError(f"unexpected {quoted(found)}") from None


def branches(node: Node) -> list[Node]:
    """The children that are trees."""
    return [child for child in node.children if isinstance(child, Tree)]


def leaves(node: Node) -> list[Token]:
    """The children that are tokens."""
    return [child for child in node.children if isinstance(child, Token)]


def start_of(node: Node | Token) -> int:
    """The offset at which a piece of syntax begins."""
    while isinstance(node, Tree):
        if not node.children:
            return 0
        node = node.children[0]
    return node.start_pos or 0
