"""A module for each command: its summary as the docstring, ``add_options`` and ``run``."""

from finiterank.cli.commands import classify, convert, index, rank, reduce

COMMANDS = {
    module.__name__.rpartition(".")[2]: module
    for module in (rank, index, classify, reduce, convert)
}
