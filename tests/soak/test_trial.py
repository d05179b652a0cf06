"""The soak can fail: each kind of fault that it is there for, put in on purpose."""

import numpy as np
import pytest

import exactsweep as xs

pytest.importorskip("shapely")

from .trial import Trial, encloses

pytestmark = pytest.mark.once


def shifted(cell):
    def spoiled(diagram, index, box, tolerance):
        step = (box[2] - box[0]) / 16
        rings = cell(diagram, index, (box[0] + step, box[1], box[2] + step, box[3]))
        return [[(x - step, y) for x, y in ring] for ring in rings]

    return spoiled


def moved(cells):
    return lambda diagram, box, tolerance: cells(diagram, np.nextafter(box, 99))


@pytest.mark.parametrize("name", ["l1", "moscow:polar"])
@pytest.mark.parametrize(
    ("method", "spoil"),
    [
        ("cell", shifted),
        ("cell", lambda cell: lambda v, index, *box, **more: cell(v, index, *box, **more)[1:]),
        ("locate", lambda locate: lambda v, z: locate(v, [(x, y + 1) for x, y in z])),
        ("cells", moved),
    ],
)
def test_a_spoiled_answer_is_noticed(monkeypatch, name, method, spoil):
    monkeypatch.setattr(xs.Voronoi, method, spoil(getattr(xs.Voronoi, method)))
    with pytest.raises((AssertionError, IndexError)):
        for seed in range(60):
            Trial(name, seed).run()


def test_a_chord_across_two_inflections():
    points = [(-20, -2), (8, -30), (22, 18), (4, 30), (10, -26), (-14, 30), (22, -3)]
    [ring] = xs.voronoi(points, "l4").cell(1, (-20, -30, 22, 30), tolerance=0.02)
    assert encloses(ring, (9.3677, -28.1316))


def test_the_neighbours_of_a_cell_that_mending_makes_vanish():
    Trial("moscow", 14387).run()
