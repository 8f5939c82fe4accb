"""The functions that a text may call, beyond those that one entry may."""

from functools import partial

from finiterank.entries.language.calls import Function, builtin

WORDS: dict[str, Function] = {}
word = partial(builtin, table=WORDS)
