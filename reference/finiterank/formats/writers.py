"""Writing a group for another program. All but LaTeX read back equal."""

import json
import re

from finiterank.api.common_field import over_common_field
from finiterank.entries.display import group_latex, json_matrices
from finiterank.errors import InputError
from finiterank.formats.group_file import GroupFile
from finiterank.formats.json_file import to_json_object
from finiterank.formats.notes import inert
from finiterank.formats.scripts import write_script

WRITERS = ("json", "gap", "magma", "sage", "latex")


def write(group_file: GroupFile, to: str) -> str:
    """The text of a file in one of the forms in ``WRITERS``.

    >>> from finiterank import MatrixGroup
    >>> print(write(GroupFile(MatrixGroup([[[2, 0], [0, 1]]])), "magma"), end="")
    K := Rationals();
    G := MatrixGroup< 2, K |
      [2, 0,
       0, 1] >;
    """
    if to not in WRITERS:
        raise InputError(f"the output format must be one of {', '.join(WRITERS)}")
    if group_file.subgroup is not None:
        group, subgroup = over_common_field(group_file.group, group_file.subgroup)
        group_file = GroupFile(group, subgroup, group_file.description)
    if to == "json":
        return _json(group_file)
    return _latex(group_file) if to == "latex" else write_script(group_file, to)


def _json(file: GroupFile) -> str:
    """One row of a matrix to a line."""
    heading = to_json_object(file.group, None, file.description)
    parts = [f'"{key}": {json.dumps(heading[key])}' for key in heading if key != "generators"]
    for key, group in (("generators", file.group), ("subgroup", file.subgroup)):
        if group is not None:
            matrices = [
                ",\n   ".join(map(json.dumps, rows)) for rows in json_matrices(group.generators)
            ]
            parts.append(f'"{key}": [\n  [' + "],\n  [".join(matrices) + "]\n ]")
    return "{\n " + ",\n ".join(parts) + "\n}\n"


def _latex(file: GroupFile) -> str:
    lines = []
    if file.description is not None:
        # TeX would read ^^M as the end of the line.
        lines.append("% description: " + re.sub(r"\^(?=\^)", "^ ", inert(file.description)))
    for name, group in (("G", file.group), ("H", file.subgroup)):
        if group is not None:
            lines += [r"\[", f"{name} = {group_latex(group.generators)}", r"\]"]
    return "\n".join(lines) + "\n"
