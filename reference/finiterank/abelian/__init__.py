"""Multiplicative relations among commuting semisimple matrices."""
