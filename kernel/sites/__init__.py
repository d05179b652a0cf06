"""Coordinates, their frame, and the numbered sites and queries that predicates take."""
