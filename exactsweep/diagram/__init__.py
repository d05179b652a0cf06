"""Voronoi diagrams: their topology, their geometry under each metric, and their cells."""
