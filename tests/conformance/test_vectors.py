import json
import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import jsonschema
import pytest

import finiterank as fr
from finiterank_properties import bugs
from finiterank_properties.conformance import saved
from finiterank_properties.conformance.program import InProcess
from finiterank_properties.vectors import build, measure
from finiterank_spec.implementation import OPERATIONS

SAMPLE = Path(__file__).with_name("vectors-version-1.json")
VALIDATOR = jsonschema.Draft202012Validator(json.loads(build.schema_text()))


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    """The default vectors, from another process with another order of its sets."""
    folder = tmp_path_factory.mktemp("vectors")
    source = "from finiterank_properties.cli.main import main; raise SystemExit(main())"
    command = [sys.executable, "-c", source, "vectors", "--out", folder]
    subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": "1"}, check=True)
    return folder / "vectors.json"


@pytest.fixture(scope="module")
def file(written):
    return json.loads(written.read_text())


def replays(file, vectors, folder):
    (folder / "some.json").write_text(json.dumps(file | {"vectors": vectors}))
    return saved.load(folder / "some.json")


@pytest.mark.long
def test_the_bytes_are_reproducible_and_fit_the_schema(oracle, written, file):
    status, answer = oracle("vectors", "--out", "new/folder")
    assert status == 0 and answer["vectors"] == len({vector["id"] for vector in file["vectors"]})
    assert Path(answer["file"]).read_bytes() == written.read_bytes()
    assert Path(answer["schema"]).read_text() == build.schema_text()
    VALIDATOR.validate(file)


def test_each_operation_has_vectors_that_need_no_reference(file, tmp_path, monkeypatch):
    """The first and last of each operation, with the functions that could lend a fact removed."""
    ends = [
        {v["operation"]: v for v in order} for order in (file["vectors"], file["vectors"][::-1])
    ]
    assert set(ends[0]) == set(OPERATIONS)
    some = [vector for end in ends for vector in end.values()]
    VALIDATOR.check_schema(VALIDATOR.schema)
    VALIDATOR.validate(file | {"vectors": some})
    program = InProcess(SimpleNamespace(**{name: getattr(fr, name) for name in OPERATIONS}))
    for name in ("presentation", "presentation_a", "presentation_cr", "isolator"):
        monkeypatch.delattr(fr, name)
    assert {each.check(program).status for each in replays(file, some, tmp_path)} == {"right"}


def test_each_label_is_true_of_its_first_vector(file, tmp_path):
    first = {name: vector for vector in file["vectors"][::-1] for name in vector["catches"]}
    assert set(first) == set(file["mistakes"]) and len(first) >= 40
    for name, each in zip(first, replays(file, [*first.values()], tmp_path), strict=True):
        assert each.check(InProcess(bugs.named(name).implementation)).evidence, name


@pytest.mark.long
def test_the_labels_are_those_of_a_fresh_measurement():
    """Every bug and no lost vector, and the same labels on a sample of the smaller vectors."""
    stored = {name: set(entry["fails"].split()) for name, entry in build.measured().items()}
    every = measure.default_vectors()
    assert set(stored) == {bug.name for bug in bugs.BUGS}
    assert set().union(*stored.values()) <= {vector.digest for vector in every}
    sample = [vector for vector in every if vector.case.stage != "hard"][::11]
    for name, entry in measure.measure(bugs.BUGS, sample).items():
        assert set(entry["fails"].split()) == stored[name] & {v.digest for v in sample}, name


def test_version_1_stays_valid_and_replays(oracle, adapters):
    file = json.loads(SAMPLE.read_text())
    VALIDATOR.validate(file)
    command = [sys.executable, adapters / "reference.py"]
    status, report = oracle("conform", "--replay", SAMPLE, "--", *command)
    assert (status, report["right"]) == (0, len(file["vectors"]))


@pytest.mark.parametrize("change", [{"expected": {"rank": 1}}, {"expected": "3"}, {"group": {}}])
def test_the_schema_refuses_a_broken_vector(change):
    file = json.loads(SAMPLE.read_text())
    file["vectors"][0] |= change
    assert not VALIDATOR.is_valid(file)


def test_a_later_version_is_refused(oracle):
    Path("later.json").write_text(json.dumps(json.loads(SAMPLE.read_text()) | {"version": 3}))
    status, answer = oracle("conform", "--replay", "later.json", "--", "true")
    assert status == 2 and "version is 3" in answer["message"]


def test_another_file_is_not_overwritten(oracle, monkeypatch):
    monkeypatch.setattr(build, "vectors", lambda *_: [{"id": 1}])
    Path("vectors.json").write_text("mine")
    assert oracle("vectors", "--out", ".", "--examples", 0)[0] == 2
    assert Path("vectors.json").read_text() == "mine"
    assert oracle("vectors", "--out", ".", "--examples", 0, "--force")[0] == 0
