"""Checks and breaks other implementations. Nothing here is public except through `exactsweep`."""
