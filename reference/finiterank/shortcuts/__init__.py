"""Proved replacements for single steps. ``method="paper"`` uses none of them."""
