"""The options that back an answer up: ``--certificate`` and ``--witness``."""

import json
from argparse import ArgumentParser, Namespace

import finiterank as fr
from finiterank.api.certificates import infinite_rank_witness
from finiterank.cli.outcome import Outcome, table
from finiterank.cli.output_files import add_force_option, check_writable, json_kind, write_file
from finiterank.formats.words import word_json, word_text
from finiterank.runtime import step

CERTIFICATE = json_kind("a certificate", format="finiterank-certificate")


def add_certificate_option(parser: ArgumentParser) -> None:
    text = "write a certificate of the answer to this file"
    parser.add_argument("--certificate", metavar="OUT", help=text)
    add_force_option(parser)


def write_certificate(
    options: Namespace,
    group: fr.MatrixGroup,
    *,
    subgroup: fr.MatrixGroup | None = None,
    element: object = None,
) -> None:
    """Write the certificate, if one is asked for. Call this before any answer is offered."""
    if options.certificate is None:
        return
    check_writable(options.certificate, CERTIFICATE, force=options.force)
    proof = fr.certificate(group, method=options.method, subgroup=subgroup, element=element)
    with step("writing the certificate"):
        text = json.dumps(proof, separators=(",", ":")) + "\n"
        write_file(options.certificate, text, CERTIFICATE, force=options.force)


def add_witness_option(parser: ArgumentParser) -> None:
    text = "if the rank is infinite, show two words that prove it"
    parser.add_argument("--witness", action="store_true", help=text)


def with_witness(outcome: Outcome, group: fr.MatrixGroup, options: Namespace) -> Outcome:
    """An answer that has the key ``finite_rank``, with the witness if one is asked for."""
    if not options.witness:
        return outcome
    if outcome.answer["finite_rank"]:
        return Outcome(outcome.answer | {"witness": None}, outcome.text)
    witness, rows = None, {"witness": "given over number fields only; --explain tells why"}
    if group.field.is_number_field and (
        found := infinite_rank_witness(group, method=options.method)
    ):
        words = [word_json(word) for word in found.words]
        witness = {"words": words, "prime": found.prime, "test_prime": found.test_prime}
        rows = {
            "witness": f"a and b are 1 modulo {found.prime}, and ab - ba is not nilpotent",
            "  a": word_text(found.words[0]),
            "  b": word_text(found.words[1]),
        }
    return Outcome(outcome.answer | {"witness": witness}, f"{outcome.text}\n{table(rows)}")
