"""Tie rules for piecewise linear metrics."""
