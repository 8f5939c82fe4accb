import json
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

import finiterank as fr
from finiterank_spec.certificate import flint_arithmetic, verification
from finiterank_spec.certificate.bare import plain_arithmetic, refusals

STORED = Path(__file__).parent / "stored"


@pytest.fixture(scope="module", params=[flint_arithmetic, plain_arithmetic], ids=["FLINT", "plain"])
def each_arithmetic(request):
    """Makes ``verify`` use each arithmetic in turn."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(verification, "ARITHMETIC", request.param)
        yield


@pytest.fixture(scope="session")
def stored():
    """Reads a stored group, the claim that its construction gives, and its certificate."""

    def read(name):
        path = STORED / f"{name}.json"
        certificate = json.loads((STORED / f"{name}.certificate.json").read_text())
        return fr.load(path), json.loads(path.read_text())["expect"], certificate

    return read


@pytest.fixture(scope="session")
def without_check():
    """Switches off the one check that gives this reason."""
    original = refusals.require
    modules = [m for name, m in sys.modules.items() if name.startswith(refusals.__package__ + ".")]

    @contextmanager
    def switched_off(skipped):
        def require(holds, reason, *error):
            original(holds or skipped in reason, reason, *error)

        with pytest.MonkeyPatch.context() as patch:
            for module in (m for m in modules if hasattr(m, "require")):
                patch.setattr(module, "require", require)
            yield

    return switched_off
