"""The other side of the protocol."""

import json
import sys
from contextlib import redirect_stdout

from finiterank_properties.conformance.program import InProcess
from finiterank_spec.implementation import UnsupportedError


def serve(implementation: object) -> None:
    """Answer the requests on standard input with the functions of a module or object.

    >>> import io, finiterank
    >>> from unittest.mock import patch
    >>> request = '{"id": 7, "operation": "hirsch_number", "group": {"generators": [[[2]]]}}'
    >>> with patch("sys.stdin", io.StringIO(request)):
    ...     serve(finiterank)
    {"id": 7, "result": 1}
    """
    program = InProcess(implementation)
    for request in map(json.loads, filter(str.strip, sys.stdin)):
        try:
            with redirect_stdout(sys.stderr):
                reply = {"result": program.ask(request["operation"], request["group"])}
        except UnsupportedError as error:
            reply = {"unsupported": True, "reason": str(error)}
        print(json.dumps({"id": request["id"], **reply}), flush=True)
