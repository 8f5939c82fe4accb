"""Test for finite, solvable, polycyclic-by-finite and more."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Mapping, Sequence

import finiterank as fr
from finiterank.cli.evidence import add_witness_option, with_witness
from finiterank.cli.outcome import NO_ANSWER, EarlyAnswer, Outcome, failure, table, tell_parent
from finiterank.cli.source import GROUP_FILE, Source

# The order comes last, as it can cost most.
QUESTIONS: dict[str, Callable[..., bool | int | None]] = {
    "solvable_by_finite": fr.is_solvable_by_finite,
    "finite_rank": fr.is_finite_rank,
    "finite": fr.is_finite,
    "abelian": fr.is_abelian,
    "unipotent": lambda group, method: fr.is_unipotent(group),
    "completely_reducible": fr.is_completely_reducible,
    "polycyclic_by_finite": fr.is_polycyclic_by_finite,
    "nilpotent_by_finite": fr.is_nilpotent_by_finite,
    "abelian_by_finite": fr.is_abelian_by_finite,
    "central_by_finite": fr.is_central_by_finite,
    "solvable": fr.is_solvable,
    "polycyclic": fr.is_polycyclic,
    "nilpotent": fr.is_nilpotent,
    "order": fr.order,
}
_OUT_OF_TIME = "out of time or memory; raise --timeout or --memory-limit"


def add_options(parser: ArgumentParser) -> None:
    add_witness_option(parser)
    parser.add_argument("files", nargs="+", metavar="FILE", help=GROUP_FILE)


def run(sources: Sequence[Source], options: Namespace) -> Outcome:
    """Each answer stands, even if a limit stops another."""
    group = sources[0].read(options).group
    answers: dict[str, object] = {}
    errors: dict[str, Exception] = {}
    for key, question in QUESTIONS.items():
        try:
            answers[key] = question(group, method=options.method)
        except (fr.LimitReachedError, fr.UndecidedError) as error:
            if not answers:
                raise
            errors[key] = error
        early = _so_far(answers, errors)
        tell_parent(early)
    return with_witness(early.outcome, group, options)


def _so_far(answers: Mapping[str, object], errors: Mapping[str, Exception]) -> EarlyAnswer:
    """The outcome if nothing more is found."""
    known = {key: answers.get(key, "not known") for key in QUESTIONS}
    known["order"] = known["order"] or "infinite"
    text = table({key.replace("_by_", "-by-").replace("_", " "): known[key] for key in known})
    settled = "".join(f"{text}\n".splitlines(keepends=True)[: len(answers) + len(errors)])
    keys = {key: answers.get(key) for key in QUESTIONS}
    if not (missing := [key for key in QUESTIONS if key not in answers]):
        return EarlyAnswer(Outcome(keys, text), "", None)
    error = failure(errors.get(missing[0]) or fr.LimitReachedError(_OUT_OF_TIME))
    reason = f"not known: {', '.join(missing)}; {error.text}"
    keys |= error.answer | {"unanswered": missing}
    return EarlyAnswer(Outcome(keys, f"{text}\n{reason}", NO_ANSWER), settled, None)
