"""A module for each command: its summary as the docstring, ``add_options`` and ``run``."""

from finiterank.cli.commands import (
    bridge,
    classify,
    contains,
    convert,
    index,
    present,
    rank,
    reduce,
)

COMMANDS = {
    module.__name__.rpartition(".")[2]: module
    for module in (rank, index, contains, classify, reduce, present, convert, bridge)
}
