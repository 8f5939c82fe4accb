"""The former home of ``Choices``."""

from finiterank_properties.constructions.choices import Choices

__all__ = ["Choices"]
