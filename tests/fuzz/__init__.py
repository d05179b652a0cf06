"""Damaged files, for our own parsers."""
