"""GAP's Polenta behind the conformance protocol.

    finiterank-oracle conform --timeout 60 -- python examples/adapters/polenta.py

Polenta takes rational matrices, so a group over a number field has its scalars restricted, which
gives an isomorphic group. Every answer is GAP's. Where GAP has none, because the group is not
polycyclic, or GAP stops with an error, or its time is up, the reply is "unsupported" and says why.
"""

import json
import sys
from argparse import ArgumentParser
from pathlib import Path

from finiterank.formats import from_json_object
from finiterank_properties.conformance.gap import gap_command, missing_for_polenta
from finiterank_properties.conformance.process import Fault, FaultError, Process

OPERATIONS = ("hirsch_number", "order", "is_solvable", "is_polycyclic_by_finite")
SECONDS_TO_START = 60
# Quiet, with no other packages, no break loop and no user files.
GAP_OPTIONS = ("-q", "-A", "-T", "-r")


class Polenta:
    """One GAP, which is replaced when it runs out of time."""

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self.gap: Process | None = None

    def reply(self, operation: str, group_file: object) -> dict[str, object]:
        if operation not in OPERATIONS:
            return {"unsupported": True}
        group = from_json_object(group_file).group
        if not group.field.is_number_field:
            return {"unsupported": True, "reason": "not over a number field"}
        matrices = [g.restrict_scalars().rational.tolist() for g in group.generators]
        line = self.evaluate(f'Answer("{operation}", {matrices});')
        if line.startswith("unsupported "):
            return {"unsupported": True, "reason": line.removeprefix("unsupported ")}
        return {"result": json.loads(line)}

    def evaluate(self, statement: str) -> str:
        if not self.gap:
            script = str(Path(__file__).with_suffix(".g"))
            self.gap = Process([*(gap_command() or []), *GAP_OPTIONS, script])
            self.gap.exchange(b'Print("ready\\n");', SECONDS_TO_START)
        try:
            return self.gap.exchange(statement.encode(), self.seconds).decode()
        except FaultError as error:
            if error.fault is not Fault.TIMEOUT:
                raise
            self.close()
            return "unsupported out of time"

    def close(self) -> None:
        if self.gap:
            self.gap.close()
        self.gap = None


def main() -> None:
    parser = ArgumentParser(description="GAP's Polenta behind the conformance protocol.")
    parser.add_argument("--seconds", type=float, default=5, help="GAP's time for one request")
    polenta = Polenta(parser.parse_args().seconds)
    if missing := missing_for_polenta():
        sys.exit(missing)
    try:
        for request in map(json.loads, sys.stdin):
            reply = polenta.reply(request["operation"], request["group"])
            print(json.dumps({"id": request["id"], **reply}), flush=True)
    except FaultError as error:
        sys.exit(f"GAP: {error}\n{error.stderr}")
    finally:
        polenta.close()


if __name__ == "__main__":
    main()
