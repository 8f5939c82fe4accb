"""Decide whether a matrix lies in the group, and give a word for it."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence

import finiterank as fr
from finiterank.cli.evidence import add_certificate_option, write_certificate
from finiterank.cli.outcome import EarlyAnswer, Outcome, table, tell_parent
from finiterank.cli.source import GROUP_FILE, Source
from finiterank.formats.words import word_json, word_text


def add_options(parser: ArgumentParser) -> None:
    add_certificate_option(parser)
    second = "then a file that holds one matrix"
    parser.add_argument("files", nargs="+", metavar="FILE", help=f"{GROUP_FILE}; {second}")


def run(sources: Sequence[Source], options: Namespace) -> Outcome:
    """The answer, which stands even if a limit stops the search for a word."""
    if len(sources) != 2:
        raise fr.InputError("contains takes two files: a group, and a matrix")
    group = sources[0].read_group(options)
    x = sources[1].read_matrix(options, group)
    write_certificate(options, group, element=x)
    if not fr.contains(group, x, method=options.method):
        return Outcome({"contains": False, "word": None}, table({"contains": False}))
    unspelt = _member(None, "not known; a limit was reached")
    tell_parent(EarlyAnswer(unspelt, unspelt.text.splitlines(keepends=True)[0], None))
    word = fr.word_for(group, x, method=options.method)
    assert word is not None, "the matrix lies in the group"
    return _member(word_json(word), word_text(word))


def _member(word: object, text: str) -> Outcome:
    return Outcome({"contains": True, "word": word}, table({"contains": True, "word": text}))
