"""Algorithms for linear groups of finite rank, after Detinko, Flannery and O'Brien."""

from finiterank.fields.element import Element
from finiterank.fields.field import Field
from finiterank.finite.words import Presentation, Word
from finiterank.group import MatrixGroup
from finiterank.linear.matrix import Matrix

__all__ = ["Element", "Field", "Matrix", "MatrixGroup", "Presentation", "Word"]
