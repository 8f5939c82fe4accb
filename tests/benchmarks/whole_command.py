"""The command from start to exit, on groups from the catalogue. Each section yields table rows."""

import json
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from library import in_products

from finiterank.formats import to_json_object
from finiterank_properties import catalogue

# A forked child starts with its parent's peak memory, so a small launcher does the measuring.
LAUNCHER = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:]);"
    "used = resource.getrusage(resource.RUSAGE_CHILDREN);"
    "print(used.ru_utime + used.ru_stime, used.ru_maxrss)"
)


@dataclass(frozen=True)
class Timing:
    seconds: float
    products: str
    megabytes: float
    gave_up: str | None

    def __str__(self):
        return self.gave_up or f"{self.seconds:.2f} s ({self.products}), {self.megabytes:.0f} MB"


def timed(command, group, group_file, expected, options, *flags):
    with TemporaryDirectory() as folder:
        path = Path(folder, "group.json")
        path.write_text(json.dumps(group_file))
        line = [sys.executable, "-m", "finiterank", command, str(path), "--json", *flags]
        line += ["--timeout", str(options.timeout), "--memory-limit", "2048"]
        output = subprocess.check_output(
            [sys.executable, "-c", LAUNCHER, *line], text=True, stderr=subprocess.DEVNULL
        )
    reply, usage = output.splitlines()
    answer, (seconds, peak) = json.loads(reply), map(float, usage.split())
    if answer.get("error") == "limit_reached":
        option = re.search(r"--[a-z-]+", answer["message"])[0]
        return Timing(seconds, "", 0, f"stopped by {option}")
    assert {key: answer.get(key) for key in expected} == expected, (expected, answer)
    megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
    return Timing(seconds, in_products(seconds, group), megabytes, None)


def rank(known, options, *flags):
    expected = {"finite_rank": known.finite_rank, "hirsch_number": known.hirsch_number}
    return timed("rank", known.group, to_json_object(known.group), expected, options, *flags)


def index(pair, options):
    expected = {"error": "not_a_subgroup"}
    if pair.is_subgroup:
        expected = {"finite_index": pair.finite_index, "subgroup_verified": True}
        expected |= {"index": pair.index} if pair.index else {}
    group = pair.group.group
    return timed("index", group, to_json_object(group, pair.subgroup.group), expected, options)


def small(options):
    yield "command", "inputs", "median", "slowest"
    for command, inputs in ((rank, catalogue.groups()), (index, catalogue.pairs())):
        seconds = [command(known, options).seconds for known in inputs]
        yield command.__name__, len(inputs), f"{median(seconds):.2f} s", f"{max(seconds):.2f} s"


def paper(options):
    yield "group", "degree", "h", "rank", "index", "rank --method paper"
    for number in (3, 4, 5, 6):
        pair = catalogue.paper_pair(number, options.seed)
        yield (
            f"G{number}",
            pair.group.group.degree,
            pair.group.hirsch_number,
            rank(pair.group, options),
            index(pair, options),
            rank(pair.group, options, "--method", "paper"),
        )


def reach(options):
    yield "group", "h", "rank"
    for known in catalogue.large_groups(options.seed)[4:]:
        yield known.name, known.hirsch_number or "not of finite rank", rank(known, options)
