"""The ranks of a group, without a presentation of its finite part. docs/hull.md has the proof."""
