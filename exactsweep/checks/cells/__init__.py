"""Judges somebody's Voronoi cells."""
