"""``procedures/`` is the paper and nothing else."""

import re
from pathlib import Path

import pytest

import finiterank as fr
from finiterank_properties.audit.procedures import procedures
from finiterank_spec.statements import STATEMENTS

FOLDER = Path(fr.__file__).parent / "procedures"


def test_each_file_is_one_procedure():
    assert {p.name for p in procedures()} == {f.stem for f in FOLDER.glob("[!_]*.py")}


@pytest.mark.parametrize("procedure", procedures(), ids=lambda p: p.name)
def test_steps_are_in_order_and_departures_are_declared(procedure):
    steps = [p.step for p in procedure.passages if p.step]
    assert steps and steps == [f"Step {k}" for k in range(1, len(steps) + 1)]
    source = (FOLDER / f"{procedure.name}.py").read_text(encoding="utf-8")
    assert set(re.findall(r"# Departure \((.*)\):", source)) <= {s.id for s in STATEMENTS}
    assert procedure.rests_on
    assert not re.search(r"\bmethod\b|\bnarrate\(", source)


def test_outside_its_hypotheses_the_paper_gives_no_answer():
    field = fr.Field(characteristic=2)
    with pytest.raises(fr.UnsupportedFieldError):
        fr.paper.completely_reducible_part(fr.MatrixGroup([[[1, 1], [0, 1]]], field))
    with pytest.raises(fr.UnsupportedFieldError):
        fr.paper.hirsch_number(fr.MatrixGroup([[[1]]], field))
    with pytest.raises(fr.NotFiniteRankError):
        fr.paper.hirsch_number(fr.MatrixGroup([[[1, 2], [0, 1]], [[1, 0], [2, 1]]]))
