"""What is particular to composed metrics. test_voronoi.py runs them beside the polygons."""

import random
from fractions import Fraction

import pytest

import exactsweep as xs
from exactsweep.degeneracy.interfaces import GAP
from exactsweep.degeneracy.polygons.perturbed_pieces import PerturbedPieces
from exactsweep.kernel.metric_names import to_metric
from exactsweep.metrics.choice import engine_for
from exactsweep.sweeps.wavefront import WavefrontSweep
from tests.conftest import INTERPRETED
from tests.diagram.test_voronoi import (
    assert_any_order_of_simultaneous_events_will_do,
    assert_cells_match,
    assert_structure_holds,
)
from tests.support.metrics import COMPOSED, HEXAGON, TRIANGLE


@pytest.mark.parametrize("name", COMPOSED)
def test_sites_on_and_about_the_border(name):
    metric, reference = COMPOSED[name]
    for seed in range(2 if INTERPRETED else 14):
        rng = random.Random(seed)
        points = [
            (Fraction(rng.randint(-4, 8), 2), rng.randint(-3, 3)) for _ in range(2 + seed % 9)
        ]
        assert_structure_holds(assert_cells_match(points, name, (-20, -20, 20, 20)), reference)
        assert_any_order_of_simultaneous_events_will_do(points, metric, seed)


class Recording(PerturbedPieces):
    def vanish(self, event, a, b, c):
        due = super().vanish(event, a, b, c)
        if due:
            self.times[a, b, c] = (self.bounds[2 * event + 2] + self.bounds[2 * event + 3]) / 2
        return due


def events(points, metric):
    """Return the kind and the time of each event that the sweep handles."""
    geometry, _ = engine_for(to_metric(metric)).geometry(xs.Points(points))
    predicates = Recording(geometry.pieces, geometry.sites)
    predicates.times = {}
    diagram = WavefrontSweep(predicates, len(points)).run()
    born = {("site", geometry.site(site)[0]) for site in diagram.half_edges()[0] if site != GAP}
    return born | {
        (
            "touch" if b == GAP else "pass" if GAP in (a, c) else "spike",
            round(predicates.times[a, b, c] / float(geometry.scale), 9),
        )
        for a, b, c in diagram.triples().tolist()
    }


@pytest.mark.parametrize(
    ("event", "metric", "points"),
    [
        (("site", 3), "l1", [(0, 0), (3, 1)]),
        (("spike", 2), "l1", [(-3, 0), (0, 2), (0, -2)]),
        (("touch", 0.5), "l1", [(0, -1), (0, 0)]),
        (("pass", 1), xs.Composed(above="l1", below="linf"), [(-1, 2), (0, 1)]),
        (("pass", 3), xs.Composed(left="l1", right=xs.Polygon(HEXAGON)), [(0, 0), (2, -1)]),
    ],
)
def test_each_kind_of_event_occurs(event, metric, points):
    assert event in events(points, metric)


@pytest.mark.parametrize(
    ("sides", "reason"),
    [
        ({"above": "l1"}, "above= and below="),
        ({"above": "l1", "left": "l1"}, "above= and below="),
        ({"above": "l1", "below": "l2"}, "not a polygon"),
        ({"above": "l1", "below": xs.Polygon(TRIANGLE)}, "not symmetric"),
        ({"above": "l1", "below": "polygon:2,0;0,1;-2,0;0,-1"}, "agree along the border"),
    ],
)
def test_other_pairs_are_refused_with_the_reason(sides, reason):
    with pytest.raises(xs.InputError, match=reason):
        xs.Composed(**sides)


@pytest.mark.parametrize("name", COMPOSED)
def test_names_read_back(name):
    assert str(to_metric(str(COMPOSED[name][0]))) == str(COMPOSED[name][0])
