"""What the command prints."""

import json

import pytest

import finiterank as fr


def answer_of(done):
    """The JSON answer, without the account of what was read."""
    answer = json.loads(done.stdout)
    del answer["read"]
    return answer


@pytest.mark.parametrize("method", ["default", "paper"])
def test_rank(run, affine, method):
    answer = answer_of(run("rank", affine, "--json", "--method", method))
    bounds = answer.pop("pruefer_rank_bounds")
    assert bounds["lower"] == 2 <= bounds["upper"] <= 5
    assert answer == {
        "finite_rank": True,
        "hirsch_number": 2,
        "completely_reducible_rank": 1,
        "unipotent_radical_rank": 1,
        "rank_bound": 4,
    }


def test_no_is_an_answer(run):
    done = run("rank", "-", "--json", stdin="[[[1,2],[0,1]],[[1,0],[2,1]]]")
    assert (done.returncode, answer_of(done)) == (0, {"finite_rank": False})


def test_index_from_one_file_or_two(run, affine, group_file):
    assert answer_of(run("index", affine, "--json")) == {
        "finite_index": True,
        "hirsch_number": 2,
        "subgroup_hirsch_number": 2,
        "subgroup_verified": True,
        "index": 6,
    }
    outside = group_file("outside.json", [[[3, 0], [0, 1]]])
    done = run("index", affine, "--json", outside)
    assert (done.returncode, json.loads(done.stdout)["error"]) == (2, "not_a_subgroup")
    trusting = json.loads(run("index", affine, outside, "--json", "--no-check-subgroup").stdout)
    assert (trusting["finite_index"], trusting["subgroup_verified"]) == (False, False)


def test_classify(run):
    answer = answer_of(run("classify", "-", "--json", stdin="[[[0,-1],[1,0]]]"))
    assert answer.pop("order") == 4
    assert [name for name, value in answer.items() if value is not True] == ["unipotent"]


def test_reduce_gives_a_group_file_and_the_basis_that_leads_to_it(run, group_file):
    generators = [[[2, 0], ["a", 1]], [[1, 0], [1, 1]]]
    field = {"generator": "a", "minimal_polynomial": "a^2 - 3"}
    text = run("reduce", group_file("lower.json", generators, field=field), "--json").stdout
    answer, part = json.loads(text), fr.parse(text)
    (x,) = fr.MatrixGroup([answer["change_of_basis"]], part.field).generators
    triangular = fr.MatrixGroup(generators, part.field).conjugate(x).generators
    assert answer["block_sizes"] == [1, 1]
    for g, d in zip(triangular, part.generators, strict=True):
        assert not g[1, 0] and not d[0, 1] and (g[0, 0], g[1, 1]) == (d[0, 0], d[1, 1])


@pytest.mark.parametrize("form", ["json", "gap", "magma", "sage"])
def test_convert_reads_back(run, affine, form):
    assert fr.parse(run("convert", affine, "--to", form).stdout) == fr.load(affine)


def test_explain_follows_the_paper_and_keeps_json_clean(run, affine):
    done = run("rank", affine, "--explain", "--method", "paper", "--prime", "7", "--json")
    assert json.loads(done.stdout)["hirsch_number"] == 2
    for words in ("The prime is 7", "order 21", "sizes [1, 1]", "Lemma 3.9"):
        assert words in done.stderr


def test_bad_input_gets_one_line(run, group_file):
    done = run("rank", group_file("bad.json", [[[1, 0], [0, 1]], [[1, "1/0"], [0, 1]]]))
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert "generator 2, row 1, column 2" in done.stderr


@pytest.mark.parametrize(
    "arguments", [["rank"], ["rank", "-", "--jobs", "0"], ["rank", "-", "-"], ["rank", "-", "--no"]]
)
def test_bad_options_are_json_errors(run, arguments):
    done = run(*arguments, "--json")
    assert (done.returncode, json.loads(done.stdout)["error"]) == (2, "bad_input")


def test_a_certificate_never_overwrites_its_group(run, affine):
    before = affine.read_text()
    assert run("rank", affine, "--certificate", affine).returncode == 2
    assert affine.read_text() == before


def test_version(run):
    assert run("--version").stdout == f"finiterank {fr.__version__}\n"
