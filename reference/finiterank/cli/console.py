"""How both commands treat their streams and their usage errors."""

import os
import sys
from argparse import ArgumentParser, ArgumentTypeError
from contextlib import suppress
from typing import NoReturn

from finiterank.errors import InputError

INTERRUPTED = 130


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
    """Let any integer and any character be printed, whatever the locale."""
    sys.set_int_max_str_digits(0)
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(errors="backslashreplace")


def abandon_output() -> None:
    """The reader has gone. Without this, Python reports the broken pipe again as it exits."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
