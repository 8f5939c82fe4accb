"""The least program that speaks the conformance protocol. Put your own functions in the table.

finiterank-oracle conform -- python examples/adapters/template.py
"""

import json
import sys

import finiterank as fr
from finiterank.formats import from_json_object

OPERATIONS = {
    "is_finite_rank": lambda file: fr.is_finite_rank(file.group),
    "hirsch_number": lambda file: fr.hirsch_number(file.group),
    "is_of_finite_index": lambda file: fr.is_of_finite_index(file.group, file.subgroup),
}

for line in sys.stdin:
    request = json.loads(line)
    if operation := OPERATIONS.get(request["operation"]):
        reply = {"id": request["id"], "result": operation(from_json_object(request["group"]))}
    else:
        reply = {"id": request["id"], "unsupported": True}
    # Without the flush, the reply would wait in a buffer while the judge waits for it.
    print(json.dumps(reply), flush=True)
