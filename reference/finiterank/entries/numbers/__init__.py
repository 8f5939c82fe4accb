"""Arithmetic on entries whose field is not known until all of them have been read."""
