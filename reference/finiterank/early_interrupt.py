"""Ctrl-C while a command is still importing, which no ``try`` in the command can catch.

The package imports this first. In any program but our two commands it does nothing.
"""

import os
import signal
import sys

INTERRUPTED = 130


def _stop(number: int, frame: object) -> None:
    os.write(2, b"finiterank: interrupted\n")
    os._exit(INTERRUPTED)


def _is_our_command() -> bool:
    program = sys.argv[0] if sys.argv else ""
    if program == "-m":  # what Python shows while it looks for the module
        program = sys.orig_argv[-len(sys.argv)]
    name = os.path.basename(program).removesuffix(".exe")
    return name in ("finiterank", "finiterank-oracle", "finiterank_properties")


def hand_over() -> None:
    """From here on, Ctrl-C raises ``KeyboardInterrupt`` as usual."""
    if signal.getsignal(signal.SIGINT) is _stop:
        signal.signal(signal.SIGINT, signal.default_int_handler)


if _is_our_command() and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
    signal.signal(signal.SIGINT, _stop)
