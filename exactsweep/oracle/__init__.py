"""Breaks other implementations. Nothing here is public except through `exactsweep`."""
