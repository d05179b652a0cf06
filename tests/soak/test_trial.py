"""The soak can fail: each kind of fault that it is there for, put in on purpose."""

import numpy as np
import pytest

import exactsweep as xs

pytest.importorskip("shapely")

from .trial import Trial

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
