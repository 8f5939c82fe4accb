"""Write the group in another form."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence

from finiterank.cli.outcome import Outcome
from finiterank.cli.source import GROUP_FILE, Source
from finiterank.formats import (
    WRITERS,
    write,
)


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--to", choices=WRITERS, default="json", help="the form to write (default: json)"
    )
    parser.add_argument("files", nargs="+", metavar="FILE", help=GROUP_FILE)


def run(sources: Sequence[Source], options: Namespace) -> Outcome:
    """The group in another form."""
    text = write(sources[0].read(options), options.to).rstrip("\n")
    answer = json.loads(text) if options.to == "json" else {"format": options.to, "text": text}
    return Outcome(answer, text)
