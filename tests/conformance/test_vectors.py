import json
import os
import subprocess
import sys
from pathlib import Path

import jsonschema
import pytest

import finiterank as fr
from finiterank_properties.conformance import saved
from finiterank_properties.conformance.program import InProcess
from finiterank_properties.vectors import build
from finiterank_spec.facts import Mistake

SAMPLE = Path(__file__).with_name("vectors-version-1.json")
VALIDATOR = jsonschema.Draft202012Validator(json.loads(build.schema_text()))


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    """The default vectors, from a process in which any procedure of the reference would fail."""
    folder = tmp_path_factory.mktemp("vectors")
    source = (
        "import finiterank.runtime; finiterank.runtime._STEP = None\n"
        "from finiterank_properties.cli.main import main; import finiterank as fr\n"
        "assert main() == 0\n"
        "fr.hirsch_number(fr.MatrixGroup([[[2]]]))"
    )
    run = subprocess.run(
        [sys.executable, "-c", source, "vectors", "--out", folder],
        env=os.environ | {"PYTHONHASHSEED": "1"},
        capture_output=True,
        text=True,
    )
    assert run.stdout.startswith("wrote") and "'NoneType' object" in run.stderr
    return folder / "vectors.json"


def test_the_bytes_are_reproducible(oracle, written):
    status, answer = oracle("vectors", "--out", "new/folder")
    assert status == 0 and answer["vectors"] >= 500
    assert Path(answer["file"]).read_bytes() == written.read_bytes()
    assert Path(answer["schema"]).read_text() == build.schema_text()


def test_the_vectors_fit_the_schema_and_cover_every_mistake(written):
    file = json.loads(written.read_text())
    VALIDATOR.check_schema(VALIDATOR.schema)
    VALIDATOR.validate(file)
    caught = {mistake for vector in file["vectors"] for mistake in vector["catches"]}
    assert caught == set(file["mistakes"]) == set(Mistake)
    assert len({vector["id"] for vector in file["vectors"]}) == len(file["vectors"])


def test_the_reference_agrees_with_a_spread_of_them(written):
    assert {each.check(InProcess(fr)).status for each in saved.load(written)[::23]} == {"right"}


def test_version_1_stays_valid_and_replays(oracle, adapters):
    file = json.loads(SAMPLE.read_text())
    VALIDATOR.validate(file)
    command = [sys.executable, adapters / "reference.py"]
    status, report = oracle("conform", "--replay", SAMPLE, "--", *command)
    assert (status, report["right"]) == (0, len(file["vectors"]))


@pytest.mark.parametrize("change", [{"catches": []}, {"expected": "3"}, {"group": {}}])
def test_the_schema_refuses_a_broken_vector(change):
    file = json.loads(SAMPLE.read_text())
    file["vectors"][0] |= change
    assert not VALIDATOR.is_valid(file)


def test_a_later_version_is_refused(oracle):
    Path("later.json").write_text(json.dumps(json.loads(SAMPLE.read_text()) | {"version": 2}))
    status, answer = oracle("conform", "--replay", "later.json", "--", "true")
    assert status == 2 and "version is 2" in answer["message"]


def test_another_file_is_not_overwritten(oracle):
    Path("vectors.json").write_text("mine")
    assert oracle("vectors", "--out", ".", "--examples", 0)[0] == 2
    assert Path("vectors.json").read_text() == "mine"
    assert oracle("vectors", "--out", ".", "--examples", 0, "--force")[0] == 0
