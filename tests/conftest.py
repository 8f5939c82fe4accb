"""The real systems, and Hypothesis profiles: ``quick`` and ``--hypothesis-profile long``."""

import os
import signal
import subprocess
from importlib.util import find_spec

import pytest
from hypothesis import HealthCheck, settings

from finiterank_properties.conformance.gap import gap_command, missing_for_polenta

# Speed is measured in the benchmarks, so no test fails for being slow.
_untimed = settings(deadline=None, suppress_health_check=[HealthCheck.too_slow], print_blob=True)

settings.register_profile("quick", _untimed, max_examples=40, derandomize=True, database=None)
settings.register_profile("long", _untimed, max_examples=2000, derandomize=False)
settings.load_profile("quick")


def pytest_configure(config):
    """Prepare what the commands that tests start will inherit."""
    # A run in the background ignores Ctrl-C, and so would they.
    if signal.getsignal(signal.SIGINT) is signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.default_int_handler)
    # Where bytecode is unwanted in the tree, keep it in the cache.
    if hasattr(config, "cache") and os.environ.pop("PYTHONDONTWRITEBYTECODE", None):
        os.environ["PYTHONPYCACHEPREFIX"] = str(config.cache.mkdir("bytecode"))


def _require(missing):
    if missing:
        (pytest.fail if os.environ.get("FINITERANK_REQUIRE_GAP") == "1" else pytest.skip)(missing)


@pytest.fixture(scope="session")
def gap_line():
    """The command that starts a quiet GAP with no break loop."""
    _require(missing_for_polenta())
    return [*gap_command(), "-q", "-A", "-T", "-r"]


@pytest.fixture(scope="session")
def run_gap(gap_line):
    """Run a script in real GAP, and give the lines that it prints."""

    def run(script):
        text = f'SetPrintFormattingStatus("*stdout*", false);\n{script}\n'
        done = subprocess.run(
            gap_line, input=text, capture_output=True, encoding="utf-8", timeout=900
        )
        return done.stdout.splitlines(), done.stderr

    return run


@pytest.fixture(scope="session")
def real_sage():
    """Skip a test unless Sage, as the passagemath packages have it, is installed."""
    _require(not find_spec("passagemath_groups") and "pip install '.[peers]' for Sage")
