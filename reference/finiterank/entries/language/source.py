"""Places in a text, for messages."""

from dataclasses import dataclass


@dataclass
class Cursor:
    """The offset of what is being read, so that an error raised anywhere can be placed."""

    offset: int = 0

    def line(self, text: str) -> int:
        """The number of the line, counted from 1."""
        return text.count("\n", 0, self.offset) + 1

    def place(self, text: str) -> str:
        r"""The line and column, both counted from 1.

        >>> Cursor(3).place("a\nbc")
        'line 2, column 2'
        """
        column = self.offset - text.rfind("\n", 0, self.offset)
        return f"line {self.line(text)}, column {column}"
