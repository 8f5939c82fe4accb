"""Give a finite presentation of a polycyclic-by-finite group, and a polycyclic one."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from json import dumps

import finiterank as fr
from finiterank.cli.outcome import Outcome
from finiterank.cli.source import GROUP_FILE, Source
from finiterank.formats.presentations import PRESENTATION_WRITERS, as_json


def add_options(parser: ArgumentParser) -> None:
    forms = [*PRESENTATION_WRITERS, "json"]
    parser.add_argument("--to", choices=forms, help="the form to write (default: text)")
    parser.add_argument("files", nargs="+", metavar="FILE", help=GROUP_FILE)


def run(sources: Sequence[Source], options: Namespace) -> Outcome:
    """Both presentations. With ``--json``, a script is the value of ``text``."""
    group, method = sources[0].read(options).group, options.method
    found = fr.presentation(group, method=method)
    solvable = fr.is_solvable(group, method=method)
    polycyclic = fr.polycyclic_presentation(group, method=method) if solvable else None
    if (form := options.to or ("json" if options.json else "text")) == "json":
        answer = as_json(found, polycyclic)
        return Outcome(answer, dumps(answer))
    text = PRESENTATION_WRITERS[form](found, polycyclic)
    return Outcome({"format": form, "text": text}, text)
