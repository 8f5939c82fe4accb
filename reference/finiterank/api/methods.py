"""The one place that reads ``method``."""

from typing import Literal, get_args

from finiterank import paper
from finiterank.errors import InputError
from finiterank.extensions.other_fields.reducers import PaperFirst, Searching
from finiterank.group import MatrixGroup
from finiterank.implementation import Implementation, Reducer
from finiterank.shortcuts import implementation as shortcuts

Method = Literal["default", "paper"]


def chosen(method: Method) -> Implementation:
    """The implementation of this name."""
    if method not in get_args(Method):
        raise InputError('the method must be "default" or "paper"')
    if method == "paper":
        return paper
    return shortcuts


def reducer(group: MatrixGroup, method: Method) -> Reducer:
    """The same, or its counterpart for a group that is not over a number field."""
    implementation = chosen(method)
    if group.field.is_number_field:
        return implementation
    return PaperFirst() if implementation is paper else Searching()
