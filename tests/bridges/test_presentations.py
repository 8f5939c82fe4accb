"""What ``finiterank present --to gap`` writes, in real GAP and beside Polenta."""

from dataclasses import replace

import pytest

import finiterank as fr
from finiterank.formats.presentations import for_gap
from finiterank_properties import catalogue

pytestmark = pytest.mark.long

# PcpGroupByCollector has tested confluence. Then: the relators of G hold in P, which the images
# generate; and both have the invariants of Polenta's group.
COMPARE = """
Q := PcpGroupByMatGroup(Group({matrices}));;
Print("{name}: ", IsConfluent(collector),
  ForAll(RelatorsOfFpGroup(G), r -> IsOne(MappedWord(r, GeneratorsOfGroup(F), images))),
  List(preimages, v -> MappedWord(v, GeneratorsOfGroup(F), images)) = GeneratorsOfGroup(P),
  HirschLength(P) = HirschLength(Q), Size(P) = Size(Q),
  AbelianInvariants(P) = AbelianInvariants(Q), AbelianInvariants(G) = AbelianInvariants(Q), "\\n");
"""
START = (
    'LoadPackage("aclib", false);; LoadPackage("polenta", false);; SetInfoLevel(InfoWarning, 0);'
)
# The polycyclic groups of the catalogue that Polenta presents within seconds.
NAMES = """signs doubling rationals-dependent rationals-hidden-sign rationals-powers
rationals-nearly-equal gaussian-split-prime gaussian-unit-circle rational-rotation class-number-two
pure-cubic cubic-units anosov integers translations-sqrt2 heisenberg heisenberg-gaussian
heisenberg-5 heisenberg-with-dual borel-golden jordan-blocks-no-radical jordan-blocks-hidden-radical
jordan-block-of-order-two infinite-dihedral klein-bottle ramified-three wallpaper-p4m wallpaper-p6m
cubic-space-group sol symmetric-4 quaternion binary-tetrahedral finite-f4-dense monomial
hantzsche-wendt seifert-2 seifert-6-dense hantzsche-wendt-monomial nilpotent-mixed
heisenberg-with-scalars central-by-finite"""


def comparison(name, group, presentation, polycyclic):
    matrices = [g.restrict_scalars().rational.tolist() for g in group.generators]
    return for_gap(presentation, polycyclic) + COMPARE.format(name=name, matrices=matrices)


def test_presentations_agree_with_polenta(run_gap):
    groups = {name: catalogue.named(name).group for name in NAMES.split()}
    scripts = [
        comparison(name, group, fr.presentation(group), fr.polycyclic_presentation(group))
        for name, group in groups.items()
    ]
    lines, errors = run_gap(START + "".join(scripts))
    assert (lines, errors) == ([f"{name}: {'true' * 7}" for name in groups], "")


def test_the_comparison_fails_on_false_presentations(run_gap):
    group = fr.MatrixGroup([[[-1, 0], [0, 1]], [[1, 1], [0, 1]]])
    right, polycyclic = fr.presentation(group), fr.polycyclic_presentation(group)
    scripts = [
        comparison("free", group, replace(right, relators=()), polycyclic),
        comparison("abelian", group, right, replace(polycyclic, conjugates={})),
    ]
    lines, _ = run_gap(START + "".join(scripts))
    assert len(lines) == 2 and all("false" in line for line in lines)


def test_a_finite_group_that_is_not_solvable(run_gap):
    cycle = [[int(j == (i + 1) % 5) for j in range(5)] for i in range(5)]
    swap = [[int(j == {0: 1, 1: 0}.get(i, i)) for j in range(5)] for i in range(5)]
    script = for_gap(fr.presentation(fr.MatrixGroup([cycle, swap])), None)
    assert run_gap(script + "Print(Size(G));") == (["120"], "")


def test_a_huge_power_reaches_gap(run_gap):
    group = fr.MatrixGroup([[[1, 1], [0, 1]], [[1, 10**15], [0, 1]]])
    script = for_gap(fr.presentation(group), fr.polycyclic_presentation(group))
    sums = "Set(RelatorsOfFpGroup(G), r -> AbsInt(ExponentSumWord(r, F.1)))"
    assert run_gap(f"{script}Print({sums}, HirschLength(P));") == ([f"[ 0, {10**15} ]1"], "")
