"""The files that a command reads, and what it says about them."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from dataclasses import dataclass

from finiterank.cli.outcome import Reading, tell_parent
from finiterank.errors import InputError
from finiterank.formats import FORMATS, GroupFile, InputLimits, parse_file
from finiterank.formats.group_file import Origin
from finiterank.formats.reading import file_content, parse_matrix
from finiterank.group import MatrixGroup
from finiterank.linear.matrix import Matrix

GROUP_FILE = "a group file, or - for standard input"


def add_reading_options(parser: ArgumentParser) -> None:
    """Declare the options that ``Source`` reads, but for the limits."""
    add = parser.add_argument
    add("--format", choices=FORMATS, help="the form of the input (default: recognise it)")
    add("--group", metavar="NAME", help="the group to read, where a text defines several")
    add("--subgroup", metavar="NAME", help="the subgroup to read")


@dataclass(frozen=True)
class Source:
    """A file to read. Workers have no standard input, so its ``content`` is read beforehand."""

    name: str
    content: bytes | None

    @staticmethod
    def of(name: str, limits: InputLimits) -> Source:
        if name != "-":
            return Source(name, None)
        try:
            return Source(name, sys.stdin.buffer.read(limits.file_size + 1) if sys.stdin else b"")
        except OSError as error:
            raise InputError(f"cannot read standard input: {error.strerror}") from None

    def read(self, options: Namespace) -> GroupFile:
        """The group and any subgroup."""
        return self._told(self._parse(options, options.group, options.subgroup))

    def read_group(self, options: Namespace) -> MatrixGroup:
        """The group alone, where ``--subgroup`` speaks of a second file."""
        file = self._parse(options, options.group, None)
        return self._told(GroupFile(file.group, origin=file.origin, notes=file.notes)).group

    def read_subgroup(self, options: Namespace) -> MatrixGroup:
        """The group in a second file, which is to be the subgroup."""
        file = self._parse(options, options.subgroup, None)
        keys, line = _described("subgroup", file.group, file.origin)
        tell_parent(Reading({"subgroup": keys | {"notes": list(file.notes)}}, [line, *file.notes]))
        return file.group

    def read_matrix(self, options: Namespace, group: MatrixGroup) -> Matrix:
        """The one matrix in a second file; see ``parse_matrix``."""
        content = self._content(options)
        matrix = parse_matrix(content, group.field, format=options.format, limits=options.limits)
        keys = {"field": str(matrix.field), "degree": matrix.height}
        line = f"read a matrix: degree {matrix.height}, over {matrix.field}"
        tell_parent(Reading({"element": keys}, [line]))
        return matrix

    def _content(self, options: Namespace) -> bytes:
        return file_content(self.name, options.limits) if self.content is None else self.content

    def _parse(self, options: Namespace, group: str | None, subgroup: str | None) -> GroupFile:
        return parse_file(
            self._content(options),
            format=options.format,
            limits=options.limits,
            group=group,
            subgroup=subgroup,
        )

    @staticmethod
    def _told(file: GroupFile) -> GroupFile:
        tell_parent(reading_of(file))
        return file


def reading_of(file: GroupFile) -> Reading:
    """What was read, for the JSON key ``read`` and for standard error.

    >>> reading_of(parse_file("[[[2]]]")).lines
    ['read a group: 1 generator of degree 1, over Q']
    """
    keys, line = _described("group", file.group, file.origin)
    lines = [line]
    if file.subgroup is not None:
        keys["subgroup"], line = _described("subgroup", file.subgroup, file.subgroup_origin)
        lines.append(line)
    return Reading(keys | {"notes": list(file.notes)}, [*lines, *file.notes])


def _described(role: str, group: MatrixGroup, origin: Origin) -> tuple[dict[str, object], str]:
    count = len(group.generators)
    keys: dict[str, object] = {"name": origin.name, "line": origin.line, "field": str(group.field)}
    keys |= {"degree": group.degree, "generator_count": count}
    who = f"the {role} {origin.name}" if origin.name else f"a {role}"
    where = f" (line {origin.line})" if origin.line else ""
    what = f"{count} generator{'s' * (count > 1)} of degree {group.degree}, over {group.field}"
    return keys, f"read {who}{where}: {what}"
