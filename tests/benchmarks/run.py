"""Print the tables of docs/performance.md. Every answer is checked as it is timed."""

import os
import platform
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
    options = parser.parse_args()
    if unknown := set(options.sections) - set(SECTIONS):
        parser.error(f"no such section: {', '.join(unknown)}")
    print(
        f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, "
        f"python-flint {version('python-flint')}, seed {options.seed}"
    )
    for name in options.sections or SECTIONS:
        print(f"\n## {name}\n")
        for number, row in enumerate(SECTIONS[name](options)):
            print("| " + " | ".join(map(str, row)) + " |", flush=True)
            if not number:
                print("|" + "---|" * len(row))


if __name__ == "__main__":
    main()
