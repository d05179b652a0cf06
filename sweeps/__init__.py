"""One module for each paper's sweep, and the structures they share. Nothing here is public.

A sweep never sees a coordinate: it asks an object of a class in degeneracy/interfaces.py.
"""
