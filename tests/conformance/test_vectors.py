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
def file():
    """A part of the default file: the last vector of each operation, and of each bug."""
    every = measure.default_vectors()
    position = {vector.digest: i for i, vector in enumerate(every)}
    chosen = {vector.question.operation: i for i, vector in enumerate(every)}
    for name, entry in build.measured().items():
        chosen[name] = max(position.get(digest, 0) for digest in entry["fails"].split())
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(build, "listed", lambda *_: [every[i] for i in sorted({*chosen.values()})])
        return json.loads(build.file_text([*build.vectors()], 200, 0))


def replays(file, vectors, folder):
    (folder / "some.json").write_text(json.dumps(file | {"vectors": vectors}))
    return saved.load(folder / "some.json")


@pytest.mark.long
def test_the_bytes_are_reproducible_and_fit_the_schema(oracle):
    source = "from finiterank_properties.cli.main import main; raise SystemExit(main())"
    command = [sys.executable, "-c", source, "vectors", "--out", "other"]
    subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": "1"}, check=True)
    status, answer = oracle("vectors", "--out", "new/folder")
    content = Path(answer["file"]).read_bytes()
    assert status == 0 and content == Path("other/vectors.json").read_bytes()
    assert Path(answer["schema"]).read_text() == build.schema_text()
    VALIDATOR.validate(json.loads(content))


def test_each_operation_has_a_vector_with_all_its_facts(file, tmp_path, monkeypatch):
    """The functions that could lend the judge a fact are removed."""
    last = {vector["operation"]: vector for vector in file["vectors"]}
    assert set(last) == set(OPERATIONS)
    VALIDATOR.check_schema(VALIDATOR.schema)
    VALIDATOR.validate(file)
    program = InProcess(SimpleNamespace(**{name: getattr(fr, name) for name in OPERATIONS}))
    for name in ("presentation", "presentation_a", "presentation_cr", "isolator"):
        monkeypatch.delattr(fr, name)
    asked = replays(file, [*last.values()], tmp_path)
    assert {each.check(program).status for each in asked} == {"right"}


def test_each_label_is_true_of_a_vector(file, tmp_path):
    last = {name: vector for vector in file["vectors"] for name in vector["catches"]}
    assert set(last) == set(file["mistakes"]) and len(last) >= 40
    for name, each in zip(last, replays(file, [*last.values()], tmp_path), strict=True):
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
