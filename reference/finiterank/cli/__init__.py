"""The ``finiterank`` command."""
