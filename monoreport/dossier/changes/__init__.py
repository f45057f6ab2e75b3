"""What differs between two solved designs. Nothing here imports a plotting or a template library."""

NEAR = 1.1
"""Frequencies within this ratio are one band. No two amateur bands are so near each other.

It stands here so that the index can read it without loading the solver.
"""
