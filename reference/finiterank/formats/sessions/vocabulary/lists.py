"""Lists of matrices, and copies."""

from finiterank.entries.language.calls import Call
from finiterank.entries.language.dialects import MAGMA, MATHEMATICA
from finiterank.entries.language.values import Value, as_list
from finiterank.errors import ParseError
from finiterank.formats.sessions.vocabulary.table import word


@word("Concatenation Join concat")
def _concatenation(call: Call) -> Value:
    lists = [as_list(value) for value in call.rest()]
    if len(lists) < 2:
        raise ParseError(f"{call.name} needs two lists or more")
    call.matrices.spend(sum(map(len, lists)))
    return tuple(item for items in lists for item in items)


@word("Append Prepend")
def _longer_list(call: Call) -> Value:
    if call.evaluator.dialect not in (MAGMA, MATHEMATICA):
        raise ParseError(f"{call.name} has no value here")
    items, item = as_list(call.take()), call.take()
    call.matrices.spend(len(items))
    return (*items, item) if call.name == "Append" else (item, *items)


@word("list tuple List Vec")
def _list(call: Call) -> Value:
    if call.evaluator.dialect is MATHEMATICA:
        return tuple(call.rest())
    return (*as_list(call.take()),) if call.arguments else ()


@word("StructuralCopy ShallowCopy MutableCopyMat MutableCopyMatrix Immutable copy deepcopy")
def _copy(call: Call) -> Value:
    value = call.take()
    return (*value,) if isinstance(value, tuple) else value
