import random
from dataclasses import replace

import numpy as np
import pytest

import exactsweep as xs
from exactsweep.diagram.topology import topology_fault
from exactsweep.metrics import methods
from exactsweep.testing import generate


def fault(edges, site_count):
    return topology_fault(edges.site, edges.origin, edges.next, site_count, len(edges.triples))


@pytest.mark.parametrize("metric", ["l2", "l1", "linf", "moscow"])
@pytest.mark.parametrize("field", ["site", "origin", "next"])
def test_any_one_changed_number_is_noticed(metric, field):
    rng = random.Random(0)
    for seed in range(4):
        edges = xs.voronoi(generate("lattice", 7, seed=seed), metric)._edge_list
        assert not fault(edges, 7)
        for half in range(len(edges.site)):
            changed = getattr(edges, field).copy()
            changed[half] += rng.choice([-100, -2, -1, 1, 2, 100])
            assert fault(replace(edges, **{field: changed}), 7)


def test_a_border_in_two_cycles_or_in_a_wrong_order():
    # The innermost cell reaches infinity between each two of the others.
    edges = xs.voronoi([(0, 0), (1, 0), (1, 120), (1, 240)], "moscow:polar")._edge_list
    leaving = np.flatnonzero(edges.site == 0)
    assert len(leaving) == 3
    links = edges.next.copy()
    links[leaving] = leaving
    assert "one cycle" in fault(replace(edges, next=links), 4)
    # Three lines that meet only at infinity, with sites that wind round a torus.
    torus = replace(edges, site=np.array([0, 1] * 3, np.int32), next=(np.arange(6) + 2) % 6)
    assert "Euler" in fault(replace(torus, next=torus.next.astype(np.int32)), 2)


def test_a_broken_diagram_is_an_error_with_a_call_to_paste(monkeypatch):
    points, merged = [(0.1, 0), ("1/3", 2), (10**30 + 1, 1), (2, 5)], methods.merged

    def mislinked(*arguments):
        edges = merged(*arguments)
        return replace(edges, next=np.zeros_like(edges.next))

    with monkeypatch.context() as patch, pytest.raises(xs.ExactSweepError) as caught:
        patch.setattr(methods, "merged", mislinked)
        xs.voronoi(points, "l1")
    again = eval(str(caught.value).partition("this call: ")[2])
    assert again.points == caught.value.points == points and again.metric == "l1"
