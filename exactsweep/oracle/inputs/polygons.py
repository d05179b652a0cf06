"""Valid polygons within a domain. A polygon is its corners, and the number of each one's ring."""

import random
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...mesh.edges import edge_keys, edges_of_keys
from ...mesh.interiors import VALID
from ...mesh.pieces import covering
from ...metrics.interiors import Filling
from ...tables.points import Points
from .domains import Limits
from .fitting import fitted
from .outlines import OUTLINES, without_touching

TRIES = 8


def split(points: NDArray[Any], labels: NDArray[Any]) -> list[NDArray[Any]]:
    return np.split(points, np.flatnonzero(np.diff(labels)) + 1)


def is_allowed(points: NDArray[Any], labels: NDArray[Any], limits: Limits) -> bool:
    """It must be valid as OGC has it: each ring is simple, and the inside is connected."""
    sizes, domain = [len(ring) for ring in split(points, labels)], limits.domain
    if min(sizes) < 3 or (len(sizes) > 1 and not domain.holes) or len(points) > domain.max_points:
        return False
    filling = Filling(Points(points), sizes, [at > 0 for at in range(len(sizes))])
    if filling.state != VALID or filling.interior.parts != 1 or not limits.allows(points):
        return False
    if filling.interior.pieces == len(points) == filling.sites.count:
        return True
    pieces = edges_of_keys(np.sort(edge_keys(*filling.interior.border().T)))
    rows, found = covering(filling.sites, filling.sides, pieces)
    visits = np.unique(
        edge_keys(pieces[found].ravel(), filling.sites.count + labels[rows].repeat(2)),
        return_counts=True,
    )[1]
    return bool(domain.touching and visits.max() == 2 and len(np.unique(rows)) == len(points))


def hard_polygon(kind: str, size: int, rng: random.Random, limits: Limits) -> tuple[Any, Any]:
    """Rings start anywhere and run either way. If no try is allowed, it is a triangle."""
    for attempt in range(TRIES + 1):
        rings = (
            OUTLINES[kind](max(size >> attempt // 2, 3), rng)
            if attempt < TRIES
            else [[(0, 0), (1, 0), (0, 1)]]
        )
        rings = (
            rings
            if limits.domain.touching and limits.domain.duplicates
            else without_touching(rings)
        )
        rings = [rings[0], *rng.sample(rings[1:], len(rings) - 1 if limits.domain.holes else 0)]
        corners: list[Any] = []
        for ring in rings:
            start = rng.randrange(len(ring))
            corners += (ring[start:] + ring[:start])[:: rng.choice([1, -1])]
        points = limits.array(fitted(corners, rng.randrange(4), limits, rng.random() < 0.3))
        labels = np.arange(len(rings), dtype=np.int32).repeat(list(map(len, rings)))
        if is_allowed(points, labels, limits):
            break
    return points, labels


def as_wkt(rings: list[NDArray[Any]]) -> str:
    closed = ([*ring.tolist(), ring[0].tolist()] for ring in rings)
    paths = (
        ", ".join(" ".join(repr(v).removesuffix(".0") for v in p) for p in ring) for ring in closed
    )
    return f"POLYGON ({', '.join(f'({path})' for path in paths)})"
