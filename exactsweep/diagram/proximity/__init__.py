"""Graphs of sites that have nobody between them."""
