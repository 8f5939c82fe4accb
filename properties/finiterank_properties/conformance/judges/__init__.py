"""Judges of answers. One that is not unique is judged by its defining property.

A judge returns if it has proved the answer right, raises ``WrongAnswerError`` if it has proved it
wrong, and raises ``OutOfReachError`` if it has done neither.
"""
