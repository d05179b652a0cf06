"""One set of points and segments, against the brute force."""

import random

import pytest

import exactsweep as xs
from tests.brute_force import constrained as brute
from tests.brute_force.euclidean import turn

from .inputs import points_and_box


class ConstrainedTrial:
    def __init__(self, name, seed):
        self.rng = rng = random.Random(f"{name} {seed}")
        if name == "constrained":
            self.family, self.points, _ = points_and_box(rng, False)
        else:
            side, count = rng.choice([2, 3, 4, 5, 7]), rng.randint(1, 11)
            self.family = "lattice"
            self.points = [(rng.randrange(side), rng.randrange(side)) for _ in range(count)]
        count = len(self.points)
        self.segments = [rng.choices(range(count), k=2) for _ in range(rng.choice([0, 1, 2, 3, 5]))]
        if count > 2 and rng.random() < 0.3:
            ring = rng.sample(range(count), 3)
            self.segments[2:] = [[ring[at - 1], ring[at]] for at in range(3)]

    def __str__(self):
        points = [tuple(map(str, point)) for point in xs.Points(self.points)]
        return f'xs.constrained_delaunay({points}, {self.segments}, crossings="split")'

    def run(self):
        places = list(xs.Points(self.points))
        lines = [(places[p], places[q]) for p, q in self.segments]
        if added := brute.crossings(places, lines):
            with pytest.raises(xs.InputError, match="cross"):
                xs.constrained_delaunay(self.points, self.segments)
        mesh = xs.constrained_delaunay(self.points, self.segments, crossings="split")
        places += added
        assert list(mesh.points) == places, "the crossings"
        rows = [[places[at] for at in row] for row in mesh.simplices.tolist()]
        faces, pieces = list(map(frozenset, rows)), brute.pieces(places, lines)
        assert set(faces) == brute.triangles(places, lines) and len(set(faces)) == len(faces)
        assert all(turn(*row) > 0 for row in rows)
        meant = {tuple(sorted(map(places.index, piece))) for piece in pieces}
        assert mesh.segments.tolist() == sorted(map(list, meant)), "the segments"
        depths = brute.depths(faces, pieces)
        assert mesh.depth.tolist() == [depths[face] for face in faces], "the depths"
        assert xs.check(places, mesh.simplices, segments=self.segments), "the whole fails check"
        if mesh.inside.any():
            assert xs.check(places, mesh.simplices[mesh.inside], segments=self.segments)
