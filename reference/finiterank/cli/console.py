"""How both commands treat their streams and their usage errors."""

import os
import sys
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn

from finiterank.cli.outcome import BAD_INPUT
from finiterank.early_interrupt import INTERRUPTED, hand_over
from finiterank.errors import InputError


class Parser(ArgumentParser):
    """Raises a usage error, so that it is reported like any other bad input."""

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}; see {self.prog} --help")


def positive_integer(text: str) -> int:
    """The value of an option that counts something."""
    if not text.isdecimal() or not int(text):
        raise ArgumentTypeError(f"{text!r} is not a positive integer")
    return int(text)


def prepare_output() -> None:
    """Let any integer and any character be printed, whatever the locale; and take Ctrl-C."""
    hand_over()
    sys.set_int_max_str_digits(0)
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(errors="backslashreplace")


def abandon_output() -> None:
    """Nothing more can be written. Without this, Python reports that again as it exits."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def guarded(program: str, command: Callable[[], int], *, if_unread: int) -> int:
    """Run a command, so that neither Ctrl-C nor a full or closed output gives a traceback."""
    try:
        prepare_output()
        try:
            return command()
        finally:
            if sys.stdout:
                sys.stdout.flush()
    except KeyboardInterrupt:
        complaint, status = "interrupted", INTERRUPTED
    except BrokenPipeError:
        abandon_output()
        return if_unread
    except OSError as error:
        abandon_output()
        complaint, status = f"cannot write the output: {error.strerror}", BAD_INPUT
    with suppress(OSError):
        print(f"{program}: {complaint}", file=sys.stderr)
    return status
