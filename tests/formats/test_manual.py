"""The manual's table of forms and its table of limits are true."""

import re
from dataclasses import asdict
from pathlib import Path

from finiterank.formats import FORMATS, InputLimits, parse

MANUAL = (Path(__file__).parents[2] / "docs" / "formats.md").read_text(encoding="utf-8")


def test_each_example_is_recognised_as_its_format():
    examples = dict(re.findall(r"(?m)^\| `([a-z]+)` \| `(.+?)` \|", MANUAL))
    assert set(examples) == set(FORMATS) - {"plain"}
    for format, example in examples.items():
        text = example.replace("\\|", "|")
        assert parse(text) == parse(text, format=format)


def test_the_limits_are_as_stated():
    stated = re.findall(r"(?m)^\| `--max-([a-z-]+)` \| ([\d,]+) \|", MANUAL)
    limits = {name.replace("-", "_"): int(value.replace(",", "")) for name, value in stated}
    assert limits == asdict(InputLimits())
