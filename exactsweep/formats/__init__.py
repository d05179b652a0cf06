"""File formats. Nothing here is public except through `exactsweep.read_points`."""
