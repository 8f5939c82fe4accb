"""Mathematical faults, planted in the reference one at a time. The audit must find each.

Only the catalogue is used, and a crash does not count: some claim must come out false.
"""

import sys
from dataclasses import replace
from importlib import import_module

import pytest
from flint import fmpq_poly

import finiterank as fr
from finiterank.abelian.units import Unit
from finiterank.linear.span import Span
from finiterank.linear.subspaces import row_space
from finiterank_properties.audit import Status, run_audit
from finiterank_spec.implementation import reference
from finiterank_spec.statements import select

FAULTS = []


def fault(target, caught_by, method="default"):
    """The decorated function replaces the target, and gets the right one as first argument."""

    def register(wrong):
        FAULTS.append(pytest.param(target, wrong, caught_by, method, id=wrong.__name__))

    return register


def plant(monkeypatch, target, wrong):
    """Replace a method, or a function in each module of the reference that has imported it."""
    module, _, path = target.partition(":")
    owner, (*classes, name) = import_module(f"finiterank.{module}"), path.split(".")
    owner = getattr(owner, classes[0]) if classes else owner
    right = getattr(owner, name)
    loaded = [m for key, m in sys.modules.items() if key.partition(".")[0] == "finiterank"]
    for holder in [owner] if classes else [m for m in loaded if vars(m).get(name) is right]:
        monkeypatch.setattr(holder, name, lambda *args, **options: wrong(right, *args, **options))


@fault("shortcuts.lie_algebra:lie_algebra_of_normal_closure", "Remark 4.2")
def no_normal_closure(right, elements, group):
    return right(elements, fr.MatrixGroup([group.identity]))


@fault("procedures.rank_of_unipotent_radical:with_conjugates", "RankOfUnipotentRadical", "paper")
def one_round_of_lemma_3_9(right, subgroup, group):
    if subgroup._results.get("conjugated"):
        return subgroup
    larger = right(subgroup, group)
    larger._results["conjugated"] = True
    return larger


@fault("shortcuts.lie_algebra:lie_algebra_of_normal_closure", "Corollary 2.2")
def rank_over_p_instead_of_q(right, elements, group):
    basis = right(elements, group)
    rows = [[x for row in m.rows() for x in row] for m in basis]
    return basis[: row_space(fr.Matrix.from_rows(rows, group.field)).height] if basis else basis


@fault("integers:is_admissible", "Congruence kernel (ii)")
def the_prime_2(right, prime, excluded):
    return excluded % prime != 0


@fault("finite.congruence:_excluded", "Congruence kernel (ii)")
def a_ramified_prime(right, group):
    return right(fr.MatrixGroup(g.restrict_scalars() for g in group.generators))


@fault("finite.relators:relator_values", "Remark 4.2")
def a_dropped_relator(right, group, relators):
    return dict(list(right(group, relators).items())[:-1])


@fault("procedures.presentation_a:presentation_a", "Relation lattice")
def an_unsaturated_lattice(right, group, **options):
    found = right(group)
    return fr.Presentation(found.generator_count, tuple(r**2 for r in found.relators))


@fault("abelian.relations:relation_lattice", "PresentationA")
def absolute_values_only(right, units):
    def norms(unit):
        pairs = zip(unit.values, unit.components, strict=True)
        return tuple(fmpq_poly([abs(c.modulus.resultant(value))]) for value, c in pairs)

    return right([Unit(unit.components, norms(unit)) for unit in units])


@fault("linear.lattices:torsion_invariants", "Extension (Prüfer bounds)")
def the_formula_of_section_4_1_1(right, relations):
    return right(relations)[-1:]


@fault("unipotent.sequence:PolycyclicSequence._add", "Lemma 2.1 (ii)", "paper")
def no_commutators(right, sequence, elements):
    for element in elements:
        sequence._insert(element)


@fault("linear.jordan:unipotent_part", "CompletelyReduciblePart", "paper")
def no_jordan_decomposition(right, g):
    return g.one()


@fault("linear.span:span_of_conjugates", "Proposition 2.6", "paper")
def one_normal_generator_taken_for_the_kernel(right, seeds, generators):
    return Span(list(seeds)[:1])


@fault("linear.modular:order_multiple", "Shortcut (witness)")
def a_witness_outside_the_kernel(right, g):
    return 1


@fault("api.ranks:hirsch_number", "Theorem 3.1")
def the_radical_is_left_out(right, group, **options):
    return fr.rank_cr(fr.completely_reducible_part(group))


@fault("api.ranks:hirsch_number", "Proposition 2.9")
def generators_are_counted_for_the_rank(right, group, **options):
    return min(right(group), len(group.generators))


@fault("integers:rank_of_gl_3", "RankBound")
def the_finite_image_is_left_out_of_the_bound(right, degree):
    return 1


@fault("extensions.radical.unipotent_radical:UnipotentRadical.index_of", "Extension (index)")
def the_radical_is_left_out_of_the_index(right, radical, other):
    return 1


@fault("extensions.radical.unipotent_radical:UnipotentRadical.contains", "Extension (closures)")
def the_rational_hull_is_taken_for_the_radical(right, radical, u):
    return radical.algebra.whole.logarithm(u) is not None


@fault("api.subgroups:in_isolator", "Theorem 3.4")
def the_isolator_is_the_subgroup(right, group, subgroup, x, **options):
    return fr.contains(subgroup, x)


@fault("extensions.other_fields.rank:has_finite_rank", "Theorem 1.1")
def solvable_means_finite_rank_over_any_field(right, group):
    return True


@pytest.mark.long
@pytest.mark.parametrize(("target", "wrong", "caught_by", "method"), FAULTS)
def test_the_audit_finds(target, wrong, caught_by, method, monkeypatch):
    plant(monkeypatch, target, wrong)
    statements = [replace(statement, near_misses=[]) for statement in select([caught_by])]
    report = run_audit(statements, reference(method), examples=0, timeout=2, shrink=False)
    (finding,) = report.findings
    assert finding.status is Status.FAILED
    assert not report.passed
    assert "the conclusion is false" in {failure.reason for failure in finding.failures}
