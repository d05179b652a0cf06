"""The oracle's task for polygons."""

import subprocess
import sys

import numpy as np
import pytest
import shapely
from hypothesis import given

import exactsweep as xs
from exactsweep.cli import main
from exactsweep.strategies import hard_polygons
from exactsweep.testing import assert_polygon
from tests.conftest import ROOT
from tests.support.peers import earcut_triangles

pytestmark = pytest.mark.once


@given(hard_polygons())
def test_the_strategy_gives_valid_polygons(rings):
    assert shapely.Polygon(rings[0], rings[1:]).is_valid and sum(map(len, rings)) <= 20
    assert_polygon(rings, xs.triangulate(rings), strict=True)


@given(hard_polygons("touching-holes", domain=xs.Domain("int32", bounds=(0, 9999), touching=False)))
def test_a_domain_keeps_rings_apart(rings):
    assert shapely.Polygon(rings[0], rings[1:]).boundary.is_simple and rings[0].dtype == np.int32


def test_a_hunt_shrinks_a_fault_of_earcut():
    pytest.importorskip("mapbox_earcut")
    finding = xs.hunt(earcut_triangles, task="polygon")
    polygon = shapely.from_wkt(
        next(x for x in str(finding).split("# ") if "POLYGON" in x).split("\n")[0]
    )
    assert polygon.is_valid and len(finding.points) <= 12
    printed = subprocess.check_output([sys.executable, "-c", finding.reproduction], cwd=ROOT)
    assert printed.startswith(b"not a tiling")


def test_we_pass_a_survey():
    assert xs.survey(xs.triangulate, task="polygon", cases=200).cases == 200
    assert xs.hunt(xs.triangulate, task="polygon", cases=100, domain=xs.Domain("float32")) is None


def test_the_corpus_and_the_commands(tmp_path, capsys):
    assert (
        main(["corpus", str(tmp_path), "--task", "polygon", "--max-points", "12", "--no-holes"])
        == 0
    )
    words = (tmp_path / "polygon-comb-12.txt").read_text().split()
    assert words[2:4] == ["rings", "1"] and words[5:7] == ["points", words[4]]
    numbers, rows = np.split(np.array(words[7:]), [2 * int(words[4])])
    ring = numbers.astype(float).reshape(-1, 2)
    assert xs.check_polygon(ring, rows[2:].astype(int))
    (shape := tmp_path / "comb.wkt").write_text(shapely.Polygon(ring).wkt)
    answer = tmp_path / "answer.txt"
    assert main(["triangulate", str(shape), "-o", str(answer)]) == 0
    assert main(["check", str(shape), str(answer), "--polygon", "--strict"]) == 0
    answer.write_text("\n".join(answer.read_text().splitlines()[1:]))
    assert main(["check", str(shape), str(answer), "--polygon"]) == 1
    assert "gap: no triangle covers" in capsys.readouterr().out
