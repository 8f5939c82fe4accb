"""One statement of a text, with all that it might do."""

import re
from dataclasses import dataclass, field

from finiterank.formats.sessions.names import (
    MUTATORS,
    QUESTION,
    SHOWS_GENERATORS,
)
from finiterank.formats.sessions.splitting import is_prose

NAME = r"[^\W\d⁰¹²³⁴⁵⁶⁷⁸⁹][^\W⁰¹²³⁴⁵⁶⁷⁸⁹]*"
_ASKS = re.compile(
    rf"(?:(?:[Pp]rint|show|Display|View|list) ?\(\s*)?(?:(?P<shown>{NAME})(?: ?: ?\w+)?"
    rf"|(?:{SHOWS_GENERATORS}) ?\(\s*(?P<argument>{NAME})\s*\)"
    rf'|(?P<owner>{NAME})\.(?:{SHOWS_GENERATORS})\(\))(?:(?:, ?" *")?\s*\))?'
)
_MUTATION = re.compile(
    rf"(?P<function>\w+!?)\s*[(\[]\s*(?P<reference>~?)\s*(?P<name>{NAME})\s*,"
    rf"|(?P<owner>{NAME})\.(?P<method>\w+)\("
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
