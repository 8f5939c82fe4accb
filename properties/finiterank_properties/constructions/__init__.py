"""Functions that build groups together with their true invariants.

Each docstring proves the invariants that its function states. Nothing here calls a procedure of
``finiterank``: only its field and matrix arithmetic, and FLINT's normal forms.
"""
