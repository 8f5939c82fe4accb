"""The ``finiterank-oracle`` command: one module for each subcommand."""
