"""We read a session as its own system runs it, and what we write runs there."""

import pytest
from random_sessions import compare
from real_systems import run

from finiterank import Field, Matrix, MatrixGroup
from finiterank.formats import GroupFile, parse, write


@pytest.mark.parametrize(
    ("system", "count"),
    [("gap", 120), ("pari", 120), pytest.param("sage", 300, marks=pytest.mark.long)],
    indirect=["system"],
)
def test_a_random_session_is_read_rightly_or_refused(system, count):
    tally, misread = compare(system, count, seed=0)
    assert misread == []
    assert tally["read"] > count / 3 and tally["refused"]


@pytest.mark.parametrize("system", ["pari"], indirect=True)
def test_the_comparison_catches_a_reader_that_drops_a_token(system):
    def careless(text):
        return parse(text.replace("~", ""))

    assert compare(system, 30, seed=0, read=careless)[1]


X = Field(variables=["x"]).variable("x")
FIELDS = [
    Field(),
    Field((-2, 0, 0, 1), "theta"),
    Field((-1, 0, 2)),
    Field((1, 0, 1), "i", generator_value="I"),
    Field(characteristic=7),
    Field((1, 0, 1), "w", 3),
    Field(variables=["y", "x"]),
    Field((1, 1, 1), "e", 2, ["t"]),
    Field((-5, 0, 1), variables=["t"]),
    Field((-(X**3) - 1, 0, 1), "y", variables=["x"]),
]


def script_and_entry(field, system):
    """The script for a group with the generator [[u, 1], [0, 1]], and u³ as a group of degree 1."""
    u = field.alpha + 1 / field.variable(field.variables[0]) if field.variables else field.alpha + 2
    group = MatrixGroup([Matrix.from_rows([[u, 1], [0, 1]], field)])
    cube = MatrixGroup([Matrix.from_rows([[u**3]], field)])
    return write(GroupFile(group, group), system), write(GroupFile(cube), system)


@pytest.mark.parametrize("system", ["gap", "sage"], indirect=True)
def test_what_we_write_runs_and_means_the_same(system):
    """The system cubes a generator, and finds there the entry that we worked out."""
    sessions = []
    for field in FIELDS[: -1 if system == "gap" else None]:
        script, cube = script_and_entry(field, system)
        last = cube[cube.index("\nG ") :].replace("G ", "C ", 1)
        checks = {
            "gap": "(H.1^3)[1][1] = C.1[1][1] and G.1[1][1] <> C.1[1][1];",
            "sage": "(H.0^3).matrix()[0,0] == C.0.matrix()[0,0] != G.0.matrix()[0,0]",
        }
        sessions.append([script + last, checks[system]])
    printed = ["".join(outputs).strip().lower() for outputs in run(system, sessions)]
    assert printed == ["true"] * len(sessions)
