"""Smooth distances that are given by a formula: polynomial norms, and users' own."""
