"""The one expression language of which GAP, Magma, Sage and the others are spellings."""
