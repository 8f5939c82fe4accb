import json
import sys
from pathlib import Path

import pytest

from finiterank_properties.cli.main import main


@pytest.fixture
def oracle(capsys, tmp_path, monkeypatch):
    """Runs a subcommand with --json in an empty folder, and gives its status and answer."""
    monkeypatch.chdir(tmp_path)
    digits = sys.get_int_max_str_digits()

    def run(subcommand, *arguments):
        status = main([subcommand, "--json", *map(str, arguments)])
        return status, json.loads(capsys.readouterr().out)

    yield run
    sys.set_int_max_str_digits(digits)


@pytest.fixture
def adapters():
    return Path(__file__).parents[2] / "examples" / "adapters"
