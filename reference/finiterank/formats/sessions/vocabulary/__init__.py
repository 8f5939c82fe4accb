"""The functions that make matrices, lists and groups."""
