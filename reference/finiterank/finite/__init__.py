"""Finite actions: straight-line programs, stabiliser chains and presentations."""
