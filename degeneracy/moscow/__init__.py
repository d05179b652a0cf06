"""Tie rules for the Moscow metric."""
