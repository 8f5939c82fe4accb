"""What another system has no place for travels in a comment: one line, with a JSON string."""

import json
import re


def inert(text: str) -> str:
    """A quoted string with no line break and no control character."""
    quoted = json.dumps(text, ensure_ascii=False)
    return "".join(c if c.isprintable() else json.dumps(c)[1:-1] for c in quoted)


def write_note(comment: str, key: str, text: str) -> str:
    """The comment line for a note."""
    # Python takes "coding:" in an opening comment as the encoding of the file.
    return f"{comment} {key}: " + re.sub("coding(?=[:=])", r"codin\\u0067", inert(text))


def read_note(source: str, key: str) -> str | None:
    r"""The text of the first note with this key.

    >>> read_note(write_note("#", "description", "two\nlines"), "description")
    'two\nlines'
    """
    match = re.search(rf'^(?:#|//) {key}: (".*")[ \t]*$', source, re.MULTILINE)
    try:
        return str(json.loads(match[1])) if match else None
    except ValueError:
        return None
