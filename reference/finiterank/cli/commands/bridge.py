"""Print a file that lets another system call finiterank."""

import sys
from argparse import ArgumentParser, Namespace

from finiterank.cli.outcome import Outcome
from finiterank.formats.gap_bridge import gap_bridge

READS_GROUPS = False


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("system", choices=["gap"], help="the system that will read the file")


def run(options: Namespace) -> Outcome:
    """The file names this Python, so that GAP needs nothing on its path."""
    # -P keeps a folder called finiterank in GAP's working directory from being imported.
    text = gap_bridge([sys.executable, "-P", "-m", "finiterank"]).rstrip("\n")
    return Outcome({"format": options.system, "text": text}, text)
