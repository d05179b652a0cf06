"""`load` refuses a stored diagram of which any position has changed."""

import copy
import json
from functools import reduce
from operator import getitem

import pytest

import exactsweep as xs
from tests.conftest import once_after

POINTS = [(0, 0), (4, 1), (1, 3), (5, 5)]


def paths(part, path):
    yield path
    if isinstance(part, dict | list):
        keys = list(part) if isinstance(part, dict) else [0, len(part) - 1][: len(part)]
        for key in keys:
            yield from paths(part[key], (*path, key))


@pytest.mark.parametrize("metric", once_after(1, ["l2", "l1", "l3", "moscow"]))
def test_any_damage_is_refused(tmp_path, metric):
    xs.voronoi(POINTS, metric).save(path := tmp_path / "a.json", box=(-1, -1, 6, 6))
    document = json.loads(path.read_text())
    assert xs.load(path).route == document["route"]
    parts = "vertices", "edges", "box", "cells", "route"
    places = [each for name in parts for each in paths(document[name], (name,))]
    for place in places[:: 1 if metric in ("l2", "l1") else 17]:
        for junk in ("77.5", [], {"between": [1]}):
            damaged = copy.deepcopy(document)
            holder = reduce(getitem, place[:-1], damaged)
            if place[-2:] == ("between", 1) and junk == "77.5":
                junk = "-77.5"
            holder[place[-1]] = junk
            path.write_text(json.dumps(damaged))
            with pytest.raises(xs.InputError):
                xs.load(path)
                pytest.fail(f"{junk} at {place} passed")


def test_a_stored_result_keeps_its_route_and_rows(tmp_path):
    grid = [(x, y) for x in range(4) for y in range(4)]
    for method in (None, "skyum", "wavefront"):
        mesh = xs.delaunay(grid, method=method)
        mesh.save(tmp_path / "a.json")
        again = xs.load(tmp_path / "a.json")
        assert (again.route, again.simplices.tolist()) == (mesh.route, mesh.simplices.tolist())
