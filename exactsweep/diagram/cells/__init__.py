"""Cells: clipped exactly to a box, and rounded to doubles."""
