"""Chooses the judge of an answer, and hands it the facts that the question carries."""

from __future__ import annotations

import finiterank as fr
from finiterank import BlockForm, Matrix, MatrixGroup, Presentation, RankBounds, Word
from finiterank_properties.conformance.judges import presentations, subgroups
from finiterank_properties.conformance.judges.bounds import judge_bounds
from finiterank_properties.conformance.judges.sequences import judge_sequence
from finiterank_properties.conformance.judges.verdicts import require
from finiterank_properties.conformance.judges.words import first_that_differs
from finiterank_properties.conformance.question import PRESENTATIONS, Question
from finiterank_properties.conformance.wire import Json, read_result, write_result
from finiterank_spec.evidence import OutOfReachError, linear


def judge(question: Question, answer: object) -> None:
    """Return if an answer, of the type that the operation returns, is proved right.

    >>> G = MatrixGroup([[[2]]])
    >>> judge(Question("rank_bound", (G,), {"at_least": 1, "enough": 1}), 5)
    """
    group, facts = question.group, question.expected
    if not isinstance(facts, dict):
        return require(type(answer) is type(facts) and answer == facts, "")
    match question.operation, answer:
        case "rank_bound", int(bound):
            least = facts["at_least"]
            judge_bounds(group, 0, bound, least, facts.get("enough", least))
        case "pruefer_rank_bounds", RankBounds(lower, upper):
            require(lower == upper or not facts.get("exact"), "the bounds must be equal")
            require(upper <= facts.get("ceiling", upper), "the upper bound is above h + ⌊3n/2⌋")
            judge_bounds(group, lower, upper, facts["at_least"], facts["enough"])
        case "word_for", Word() as word:
            element = question.arguments[-1]
            assert isinstance(element, Matrix)
            require(not first_that_differs([word], group, element), "it has another value")
        case "completely_reducible_part", MatrixGroup() as part:
            _require_number_field(group)
            require(linear.have_same_character(group, part), "it has another character")
            require(linear.is_completely_reducible(part.generators), "it has a radical")
        case "completely_reducible_form", BlockForm() as form:
            blocks = linear.diagonal_blocks(group, form) or []
            require(blocks, "the form is not block upper triangular")
            require(
                all(map(_is_completely_reducible, blocks)), "a block is not completely reducible"
            )
        case _, Presentation() as presentation:
            _judge_presentation(question, presentation, facts)
        case "polycyclic_sequence", list(terms):
            judge_sequence(group, terms)
        case "normal_generators", list(matrices):
            _require_number_field(group)
            subgroups.judge_normal_generators(group, matrices)
        case "unipotent_radical_subgroup", MatrixGroup() as subgroup:
            subgroups.judge_radical_subgroup(group, subgroup, facts["rank"])
        case "isolator", MatrixGroup() as subgroup:
            isolator = read_result("isolator", facts | missing_facts(question), group)
            assert isinstance(isolator, MatrixGroup)
            subgroups.judge_isolator(isolator, subgroup)
        case _:
            require(False, "")
    return None


def missing_facts(question: Question) -> Json:
    """A presentation or an isolator from the reference, where the construction gives none."""
    operation, facts = question.operation, question.expected
    if not isinstance(facts, dict):
        return {}
    if operation in PRESENTATIONS and not facts.keys() & {"relators", "abelian_rank"}:
        return {"relators": write_result(getattr(fr, operation)(question.group).relators)}
    if operation == "isolator" and "generators" not in facts:
        return {"generators": write_result(getattr(fr, operation)(*question.arguments).generators)}
    return {}


def _is_completely_reducible(matrices: list[Matrix]) -> bool:
    """The trace form does not tell in characteristic p, and is slow over a function field."""
    if matrices[0].field.is_number_field:
        return linear.is_completely_reducible(matrices)
    return fr.is_completely_reducible(MatrixGroup(matrices))


def _require_number_field(group: MatrixGroup) -> None:
    if not group.field.is_number_field:
        raise OutOfReachError("over this field, only the statements judge the answer")


def _judge_presentation(question: Question, answer: Presentation, facts: Json) -> None:
    group, order, rank = question.group, facts.get("order"), facts.get("abelian_rank")
    presentations.judge_relators(group, answer)
    if isinstance(rank, int):
        presentations.judge_abelian(group, answer, rank)
    elif not (isinstance(order, int) and presentations.has_order(answer, order)):
        written = {"generator_count": len(group.generators), **facts, **missing_facts(question)}
        known = read_result(question.operation, written, group)
        assert isinstance(known, Presentation)
        if first_that_differs(known.relators, group, group.identity):
            raise OutOfReachError("the expected relators do not hold")
        presentations.judge_consequences(group, answer, known.relators)
