"""The one place that reads ``method``."""

from typing import Literal, get_args

from finiterank import paper
from finiterank.errors import InputError
from finiterank.extensions.other_fields.reducers import PaperFirst, Searching
from finiterank.extensions.other_fields.solver import OtherFieldSolver
from finiterank.extensions.solver import NumberFieldSolver, Solver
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
    if group.field.is_number_field:
        return chosen(method)
    return other_field_solver(method).reducer


def solver(group: MatrixGroup, method: Method) -> Solver:
    """What answers questions about subgroups and elements over the field of the group."""
    if group.field.is_number_field:
        return NumberFieldSolver(chosen(method))
    return other_field_solver(method)


def other_field_solver(method: Method) -> OtherFieldSolver:
    """The solver for function fields and finite fields."""
    return OtherFieldSolver(chosen(method), PaperFirst() if method == "paper" else Searching())
