"""The other side of the protocol."""

import gc
import json
import sys
from contextlib import redirect_stdout

from finiterank_properties.conformance.program import InProcess
from finiterank_spec.implementation import UnsupportedError

# A run keeps thousands of groups alive, which frequent collections would scan again and again.
RARE_COLLECTIONS = (50_000, 20, 20)


def serve(implementation: object) -> None:
    """Answer the requests on standard input with the functions of a module or object.

    >>> import io, finiterank
    >>> from unittest.mock import patch
    >>> request = '{"id": 7, "operation": "hirsch_number", "group": {"generators": [[[2]]]}}'
    >>> with patch("sys.stdin", io.StringIO(request)):
    ...     serve(finiterank)
    {"id": 7, "result": 1}
    """
    gc.set_threshold(*RARE_COLLECTIONS)
    program = InProcess(implementation)
    for request in map(json.loads, filter(str.strip, sys.stdin)):
        try:
            with redirect_stdout(sys.stderr):
                reply = {"result": program.ask(request["operation"], request["group"])}
        except UnsupportedError as error:
            reply = {"unsupported": True, "reason": str(error)}
        print(json.dumps({"id": request["id"], **reply}), flush=True)
