"""Stored pickles look for ``Element`` here."""

from finiterank.fields.field import Element as Element
