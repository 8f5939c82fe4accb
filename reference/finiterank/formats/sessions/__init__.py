"""Texts with statements or printed rows, and the group that each defines."""
