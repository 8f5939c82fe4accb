"""Print the tables of docs/performance.md. Every answer is checked as it is timed."""

import os
import platform
import re
from argparse import ArgumentParser
from importlib.metadata import version
from pathlib import Path

import growth
import large
import maximal
import peer
import subgroups
import whole_command

SECTIONS = {
    "small": whole_command.small,
    "paper": whole_command.paper,
    "reach": whole_command.reach,
    "large": large.built,
    "files": large.given,
    "maximal": maximal.ranks,
    "orders": maximal.orders,
    "peer": peer.compare,
    "growth": growth.curves,
    **subgroups.SECTIONS,
}


def main():
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(SECTIONS)} (default: all)")
    parser.add_argument("--seed", type=int, default=0, help="chooses the bases and subgroups")
    parser.add_argument("--timeout", type=float, default=60, help="seconds for one answer")
    parser.add_argument("--plot", type=Path, help="draw the growth curves here (needs matplotlib)")
    parser.add_argument("--every", type=int, default=1, help="orders: take every so many groups")
    parser.add_argument(
        "--cases", type=Path, help="holds group files in large/, paper/, subgroups/"
    )
    parser.add_argument("--update", type=Path, metavar="PAGE", help="write the tables into it")
    options = parser.parse_args()
    if unknown := set(options.sections) - set(SECTIONS):
        parser.error(f"no such section: {', '.join(unknown)}")
    print(
        f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, "
        f"python-flint {version('python-flint')}, seed {options.seed}"
    )
    for name in options.sections or SECTIONS:
        print(f"\n## {name}\n")
        lines = []
        for row in SECTIONS[name](options):
            line = "| " + " | ".join(map(str, row)) + " |\n"
            lines.append(line if lines else line + "|" + "---|" * len(row) + "\n")
            print(lines[-1], end="", flush=True)
        if options.update:
            update(options.update, name, "".join(lines))


def update(page, name, table):
    """Replace the table that follows the comment with the name of its section, if there is one."""
    pattern = rf"(<!-- {name} -->\n\n)(\|.*\n)*"
    page.write_text(re.sub(pattern, lambda match: match[1] + table, page.read_text()))


if __name__ == "__main__":
    main()
