"""Lloyd's relaxation: move each site to its cell's centroid, until the cells are even."""

import numpy as np

import exactsweep as xs

sites = np.random.default_rng(0).random((1000, 2))
for step in range(31):
    cells = xs.voronoi(sites).cells((0, 0, 1, 1))
    if step % 10 == 0:
        print(f"step {step}: the areas vary by {cells.areas.std() / cells.areas.mean():.0%}")
    sites = cells.centroids
