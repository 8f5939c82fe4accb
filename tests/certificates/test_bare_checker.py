"""The archive of ``finiterank-oracle checker``: it needs only Python, and reads rightly."""

import ast
import io
import json
import re
import subprocess
import sys
import zipfile
from argparse import ArgumentParser
from pathlib import Path

import pytest

import finiterank as fr
from finiterank.formats import GroupFile, write
from finiterank_properties import catalogue
from finiterank_properties.cli import checker
from finiterank_spec.certificate import archive, flint_arithmetic, refusals, verification
from finiterank_spec.certificate.bare import command, group_file, plain_arithmetic
from finiterank_spec.certificate.bare.meter import CheckerLimits, Meter

HERE = Path(__file__).parent
NODES = [node for text in archive.sources().values() for node in ast.walk(ast.parse(text))]


def write_checker(*arguments):
    parser = ArgumentParser()
    checker.add_arguments(parser)
    parser.set_defaults(json=False)
    return checker.run(parser.parse_args([str(argument) for argument in arguments]))


@pytest.fixture
def files(tmp_path):
    """Writes groups as ``convert`` does and anything else as JSON, and gives the paths."""

    def written(*values):
        paths = [tmp_path / f"{i}.json" for i in range(len(values))]
        for path, value in zip(paths, values, strict=True):
            value = GroupFile(value) if isinstance(value, fr.MatrixGroup) else value
            plain = isinstance(value, GroupFile)
            path.write_text(write(value, "json") if plain else json.dumps(value), "utf-8")
        return [str(path) for path in paths]

    return written


def verdict(capsys, *arguments):
    status = command.main([arguments[0], "--json", *arguments[1:]])
    return status, json.loads(capsys.readouterr().out)


def test_the_archive_runs_alone_and_prints_the_group(tmp_path, stored, files):
    assert write_checker("--out", tmp_path / "check.pyz") == 0

    def run(group):
        arguments = [sys.executable, "-I", "-S", "check.pyz", *files(group, certificate)]
        return subprocess.run(arguments, cwd=tmp_path, capture_output=True, text=True, timeout=60)

    group = fr.MatrixGroup([[["2 + I", 0], [0, 1]], [[1, "1/2"], [0, 1]]])
    certificate = fr.certificate(group)
    accepted, refused = run(group), run(stored("modular")[0])
    assert (accepted.returncode, accepted.stderr) == (0, "")
    assert accepted.stdout.splitlines() == [
        "read the group G of degree 2 over Q[a]/(a^2 + 1), with the generators",
        "  g1 = [[a + 2, 0], [0, 1]]",
        "  g2 = [[1, 1/2], [0, 1]]",
        "verified: finite rank, Hirsch number 3 (completely reducible part 1, unipotent radical 2)",
    ]
    assert refused.returncode == 1 and refused.stderr.startswith("not verified: ")


def test_the_archive_is_its_sources_and_replaces_only_a_checker(tmp_path):
    with zipfile.ZipFile(io.BytesIO(archive.archive())) as zipped:
        assert {n: zipped.read(n).decode() for n in zipped.namelist()} == archive.sources()
    out = tmp_path / "check.pyz"
    out.write_text("[[[2]]]")
    with pytest.raises(fr.InputError, match="not a checker"):
        write_checker("--out", out)
    assert write_checker("--out", out, "--force") == write_checker("--out", out) == 0


def test_it_imports_only_the_standard_library():
    names = {alias.name for n in NODES if isinstance(n, ast.Import) for alias in n.names}
    names |= {n.module for n in NODES if isinstance(n, ast.ImportFrom) and n.level != 1}
    assert {name.partition(".")[0] for name in names} - sys.stdlib_module_names == {"bare"}


def test_no_open_ended_loop_no_float_and_no_assert():
    assert not [node for node in NODES if isinstance(node, ast.While | ast.Assert | ast.Div)]
    assert not [n for n in NODES if isinstance(n, ast.Constant) and isinstance(n.value, float)]


def test_the_manual_counts_the_lines_that_are_trusted():
    texts = archive.sources()
    for module in (flint_arithmetic, refusals, verification):
        texts[Path(module.__file__).name] = Path(module.__file__).read_text("utf-8")
    lines = {name: len(list(filter(str.strip, text.splitlines()))) for name, text in texts.items()}
    manual = (HERE.parents[1] / "docs/certificates.md").read_text("utf-8")
    rows = re.findall(r"^\| [^|]+ \| (`\S+\.py`[^|]*) \| (\d+) \|", manual, re.MULTILINE)
    stated = {tuple(re.findall(r"`(\S+)`", names)): int(count) for names, count in rows}
    assert stated == {names: sum(lines[name] for name in names) for names in stated}
    assert sorted(name for names in stated for name in names) == sorted(lines)


@pytest.mark.parametrize(
    "path", sorted(HERE.glob("stored/*.certificate.json")), ids=lambda p: p.name
)
def test_stored_certificates(path, files, capsys):
    source = path.with_name(path.name.replace(".certificate", ""))
    status, answer = verdict(capsys, *files(fr.formats.load_file(source)), str(path))
    assert (status, answer["claim"]) == (0, json.loads(source.read_text())["expect"])


def test_it_reads_the_matrices_that_the_library_holds():
    odd = fr.MatrixGroup([[["θ/3 - 10^700", 0], ["-θ^2", 1]]], fr.Field((-1, -7, 0, 5), "θ"))
    groups = [odd, *(known.group for known in catalogue.groups() if known.group.degree < 6)]
    for group in groups:
        file = group_file.read_group_file(write(GroupFile(group), "json").encode())
        meter = Meter(plain_arithmetic, CheckerLimits())
        matrices = group_file.rational_matrices(file.generators, file.ring, meter)
        assert matrices == verification._rational(group)
    assert max(group.field.degree for group in groups[1:]) > 2


GAUSSIAN = {"generator": "a", "minimal_polynomial": "a^2 + 1"}
ENTRIES = [
    "a^2",
    "a + a",
    "2a",
    "2*3",
    "1/0",
    "1.5",
    "a/2",
    "b",
    "",
    "1 -1",
    "(a)",
    "٢",
    "2\n",
    2.0,
]


@pytest.mark.parametrize(
    "content",
    [
        [[[2]]],
        {"generators": []},
        {"generators": [[[2]]], "ring": "GF(5)"},
        {"generators": [[[2]]], "field": "GF(5)"},
        {"generators": [[[2]]], "field": {"characteristic": 5}},
        {"generators": [[[2]]], "field": GAUSSIAN | {"variables": ["x"]}},
        {"generators": [[[2]]], "field": GAUSSIAN | {"minimal_polynomial": "0*a^2 + 1"}},
        {"generators": [[[2]]], "field": GAUSSIAN | {"minimal_polynomial": "1"}},
        {"generators": [[[2]]], "field": GAUSSIAN | {"generator": "2"}},
        {"generators": [[["a"]]]},
        {"generators": [[[True]]]},
        {"generators": [[[2, 1]]]},
        {"generators": [[[2]], [[1, 0], [0, 1]]]},
        *({"generators": [[[entry]]], "field": GAUSSIAN} for entry in ENTRIES),
    ],
    ids=str,
)
def test_any_other_form_is_bad_input(content, files, capsys):
    status, answer = verdict(capsys, *files(content, fr.certificate(fr.MatrixGroup([[[2]]]))))
    assert (status, answer["error"]) == (2, "bad_input")


def test_a_second_file(files, capsys):
    group, subgroup = fr.MatrixGroup([[["sqrt(2)"]]]), fr.MatrixGroup([[[8]]])
    proof = fr.certificate(group, subgroup=subgroup)
    for given in ([group, subgroup], [GroupFile(group, subgroup)]):
        assert verdict(capsys, *files(*given, proof))[1]["claim"]["finite_index"] is True
    assert verdict(capsys, *files(group, fr.MatrixGroup([[[4]]]), proof))[0] == 1
    assert verdict(capsys, *files(group, proof))[0] == 2
    assert verdict(capsys, *files(group, subgroup, fr.certificate(group)))[0] == 2
    assert verdict(capsys, *files(group, fr.MatrixGroup([[["sqrt(3)"]]]), proof))[0] == 2
    assert verdict(capsys, *files(group, {"generators": [[["a"]]]}, proof))[0] == 2


def test_limits_and_missing_files(stored, files, capsys):
    group, _, certificate = stored("heisenberg")
    paths = files(group, certificate)
    status, answer = verdict(capsys, *paths, "--max-certificate-size", "10")
    assert (status, answer["error"]) == (1, "oversized_certificate")
    assert verdict(capsys, paths[0], paths[1] + "x")[0] == 2
    huge = {"generators": [[[2]]], "field": GAUSSIAN | {"minimal_polynomial": "a^999999 + 2"}}
    assert verdict(capsys, *files(huge, certificate))[1]["error"] == "oversized_certificate"
