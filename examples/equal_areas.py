"""Splits a polygon into cells of equal area, by Newton's method on a power diagram's weights."""

import numpy as np
import shapely
from scipy.sparse import coo_array, csgraph
from scipy.sparse.linalg import spsolve

import exactsweep as xs


def equal_cells(points, region, error=1e-9):
    """The region must be connected, and hold the points."""
    count, weights = len(points), np.zeros(len(points))
    cells, share = xs.voronoi(points).cells(region), region.area / count
    floor = min(cells.areas.min(), share) / 2
    while abs(cells.areas - share).max() > error * share:
        # More weight moves a border away, by half of it over the distance between the sites.
        i, j = cells.neighbors.T
        rates = cells.border_lengths / (2 * np.hypot(*(points[i] - points[j]).T))
        graph = coo_array((rates, (i, j)), (count, count))
        slopes = csgraph.laplacian(graph + graph.T).tocsc()
        step, miss = np.zeros(count), np.linalg.norm(cells.areas - share)
        step[1:] = spsolve(slopes[1:, 1:], (share - cells.areas)[1:])
        while True:  # Halve the step until it helps and empties no cell.
            cells = xs.voronoi(points, weights=weights + step).cells(region)
            if cells.areas.min() > floor and np.linalg.norm(cells.areas - share) < miss:
                break
            step /= 2
        weights += step
    return weights, cells


def district(count):
    """Return some points in a polygon with a notch and a hole."""
    shell = [(0, 0), (10, 0), (10, 4), (6, 5), (8, 9), (1, 8)]
    region = shapely.Polygon(shell, [[(2, 2), (4, 2), (3, 4)]])
    points = np.random.default_rng(0).uniform(0, 10, (4 * count, 2))
    return points[shapely.contains_xy(region, *points.T)][:count], region


if __name__ == "__main__":
    weights, cells = equal_cells(*district(1000))
    print(
        f"{len(cells):,} cells, with areas from {cells.areas.min():.9f} to {cells.areas.max():.9f}"
    )
