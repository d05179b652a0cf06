"""The two algorithms in examples/, on lattices, against plain integer arithmetic."""

import random
from collections import Counter
from itertools import combinations

import numpy as np
import pytest

from examples.convex_hull import convex_hull
from examples.crossing_segments import crossing_pairs

pytestmark = pytest.mark.once


def test_the_hull_is_closed_and_has_every_point_behind_every_face():
    rng = random.Random(0)
    for _ in range(300):
        sides = rng.choices((1, 2, 3, 3), k=3)
        points = np.array([[rng.randrange(n) for n in sides] for _ in range(rng.randrange(4, 16))])
        faces = convex_hull(points.tolist())
        edges = Counter((face[k - 1], face[k]) for face in faces for k in range(3))
        assert all(count == 1 == edges[q, p] for (p, q), count in edges.items())
        assert len(faces) == 2 * len({*np.ravel(faces)}) - 4
        a, b, c = points[np.transpose(faces)]
        normals = np.cross(b - a, c - a)
        assert (normals @ points.T <= (normals * a).sum(axis=1)[:, None]).all()
        assert ((normals * a).sum() > 0) == (np.linalg.matrix_rank(points - points[0]) == 3)


def test_the_sweep_finds_every_crossing():
    def turn(p, q, r):
        return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])

    def parts(s, t):
        return turn(*s, t[0]) * turn(*s, t[1]) < 0

    rng, total = random.Random(0), 0
    for _ in range(100):
        side = rng.choice((2, 3, 5))
        segments = [[rng.choices(range(side), k=2) for _ in "ab"] for _ in range(rng.randrange(10))]
        pairs = combinations(enumerate(segments), 2)
        meant = [(i, j) for (i, s), (j, t) in pairs if parts(s, t) and parts(t, s)]
        assert crossing_pairs(segments) == meant, segments
        total += len(meant)
    assert total > 50
