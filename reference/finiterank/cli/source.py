"""The files that a command reads."""

from __future__ import annotations

import sys
from argparse import Namespace
from dataclasses import dataclass

from finiterank.formats import (
    GroupFile,
    InputLimits,
    load_file,
    parse_file,
)
from finiterank.runtime import narrate

GROUP_FILE = "a group file, or - for standard input"


@dataclass(frozen=True)
class Source:
    """A file to read. Workers have no standard input, so its ``content`` is read beforehand."""

    name: str
    content: bytes | None

    @staticmethod
    def of(name: str, limits: InputLimits) -> Source:
        if name != "-":
            return Source(name, None)
        return Source(name, sys.stdin.buffer.read(limits.file_size + 1) if sys.stdin else b"")

    def read(self, options: Namespace) -> GroupFile:
        if self.content is None:
            file = load_file(self.name, format=options.format, limits=options.limits)
        else:
            file = parse_file(self.content, format=options.format, limits=options.limits)
        count, group = len(file.group.generators), file.group
        narrate("Read a %d-generator group of degree %d over %s.", count, group.degree, group.field)
        return file
