"""Distances that are linear piece by piece: L1, L∞, polygons and composed metrics."""
