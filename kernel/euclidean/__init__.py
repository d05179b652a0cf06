"""Circles, and the ellipses that are their images."""
