"""The commands ``contains`` and ``index``."""

import json
from fractions import Fraction

import pytest

GAUSSIAN = [[["2 + I", 0], [0, 1]], [[1, 1], [0, 1]]]


def value_in_the_affine_group(program):
    """The top row of the value of a straight-line program, by plain arithmetic."""
    letters = {0: (1, 0), 1: (2, 0), -1: (Fraction(1, 2), 0), 2: (1, 1), -2: (1, -1)}
    values = []
    for step in program:
        if isinstance(step, int):
            values.append(letters[step])
        else:
            (a, b), (c, d) = (values[i] for i in step)
            values.append((a * c, a * d + b))
    return values[-1]


@pytest.mark.parametrize("row", [(1, 0), (4, Fraction(5, 8)), (1, Fraction(10**40 + 1, 2**70))])
def test_a_member_gets_a_program(run, affine, row):
    done = run("contains", affine, "-", "--json", stdin=f"[[{row[0]}, {row[1]}], [0, 1]]")
    answer = json.loads(done.stdout)
    assert (done.returncode, answer["contains"]) == (0, True)
    assert value_in_the_affine_group(answer["word"]["program"]) == row


@pytest.mark.parametrize("matrix", ["[[1, 1/3], [0, 1]]", "[[0, 0], [0, 1]]"])
def test_a_stranger_gets_no_word(run, affine, matrix):
    done = run("contains", affine, "-", "--json", stdin=matrix)
    answer = json.loads(done.stdout)
    assert (done.returncode, answer["contains"], answer["word"]) == (0, False, None)


def test_only_a_short_word_is_spelt_out(run, affine):
    assert "word:     g1^3\n" in run("contains", affine, "-", stdin="[[8, 0], [0, 1]]").stdout
    long = run("contains", affine, "-", stdin=f"[[1, {3**200}/{2**300}], [0, 1]]").stdout
    assert long.count("contains: yes") == 1
    assert "straight-line program" in long


def test_contains_needs_one_matrix_of_the_right_degree(run, affine):
    assert run("contains", affine).returncode == 2
    assert run("contains", affine, "-", stdin="[[1]]").returncode == 2


def test_index_on_trust_says_so_and_strict_refuses(run, group_file):
    file = group_file("pair.json", GAUSSIAN, subgroup=[GAUSSIAN[0], [[1, "1/(2 - I)"], [0, 1]]])
    done = run("index", file, "--budget", 1)
    assert (done.returncode, done.stdout.count("finite index:")) == (0, 1)
    assert "taken on trust" in done.stdout
    done = run("index", file, "--budget", 1, "--strict", "--json")
    assert (done.returncode, json.loads(done.stdout)["error"]) == (3, "undecided")
    assert run("index", file, "--strict").returncode == 2


def test_both_commands_write_certificates(run, affine, tmp_path):
    out = tmp_path / "proof.json"
    assert run("index", affine, "--certificate", out).returncode == 0
    of_the_index = json.loads(out.read_text())
    assert run("contains", affine, "-", "--certificate", out, stdin="[[8,1],[0,1]]").returncode == 0
    of_the_member = json.loads(out.read_text())
    assert of_the_index != of_the_member
    assert of_the_index["format"] == of_the_member["format"] == "finiterank-certificate"
