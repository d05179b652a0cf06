"""The Lp distances, for p other than 1, 2 and infinity."""
