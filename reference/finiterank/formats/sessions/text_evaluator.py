"""The value of an expression in a text, which may hold matrices, lists and groups."""

from finiterank.entries.language.calls import FUNCTIONS
from finiterank.entries.language.dialects import Dialect
from finiterank.entries.language.evaluator import Evaluator
from finiterank.entries.language.source import Cursor
from finiterank.entries.language.syntax import Node, parse_span
from finiterank.entries.language.values import Value
from finiterank.entries.numbers.domain import Domain
from finiterank.formats.sessions.vocabulary import (  # noqa: F401  (each enters its functions)
    groups,
    lists,
    matrices,
)
from finiterank.formats.sessions.vocabulary.table import WORDS


class TextEvaluator(Evaluator):
    """Evaluates parts of one text."""

    functions = FUNCTIONS | WORDS

    def __init__(self, text: str, domain: Domain, dialect: Dialect, cursor: Cursor) -> None:
        super().__init__(domain, dialect, cursor)
        self._text = text

    def parse(self, span: range) -> Node:
        """The expression in a part of the text."""
        return parse_span(self._text, self.dialect, self.domain.limits, self.cursor, span)

    def value_in(self, span: range) -> Value:
        """Its value."""
        return self.evaluate(self.parse(span))
