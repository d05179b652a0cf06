"""`check_cells` passes right cells, and proves each kind of fault at a witness."""

import json
import random
from fractions import Fraction

import numpy as np
import pytest
import shapely

import exactsweep as xs
from exactsweep.cli import main
from exactsweep.testing import GENERATORS, generate
from tests.conftest import once_after
from tests.diagram.test_cells import box_round
from tests.soak.definitions import METRICS
from tests.support.candidates import twisted
from tests.support.hard_sets import WIDE
from tests.support.peers import geos_cells

BOX = 0, 0, 8, 8
SITES = [(1, 1), (6, 2), (3, 4), (7, 7), (1, 6.5)]
NAMES = ["l2", "l1", "linf", "triangle", "l1 over linf", "l3", "leaning ellipse", "moscow"]


def kinds(verdict):
    return {fault.kind for fault in verdict.faults}


@pytest.mark.once
@pytest.mark.parametrize("kind", GENERATORS)
@pytest.mark.parametrize("name", NAMES)
def test_our_own_cells_pass_on_every_generator(name, kind):
    metric, definition = METRICS[name]
    count = 25 if not definition.curved else 3 if kind in WIDE else 6
    points = generate(kind, count, seed=4)
    diagram, box = xs.voronoi(points, metric), box_round(points, 1)
    coarse = max(
        box[2] / 500 - box[0] / 500, box[3] / 500 - box[1] / 500, 8 * np.spacing(np.abs(box).max())
    )
    tolerance = coarse if definition.curved else None
    exact = [diagram.cell(at, box, tolerance=tolerance) for at in range(count)]
    for cells in (diagram.cells(box, tolerance=tolerance), exact):
        verdict = xs.check_cells(points, cells, metric, box=box, tolerance=tolerance and 2 * coarse)
        assert verdict.ok, verdict


def test_geos_passes_on_random_points_in_any_order():
    points = np.random.default_rng(0).random((300, 2))
    assert xs.check_cells(points, geos_cells(points, (0, 0, 1, 1)), box=(0, 0, 1, 1)).ok


def test_one_cell_for_three_sites():
    cells = shapely.GeometryCollection([shapely.box(0, 0, 3, 1), shapely.box(3, 0, 4, 1)])
    verdict = xs.check_cells([(x + 0.5, 0.5) for x in range(4)], cells, box=(0, 0, 4, 1))
    assert [(f.kind, f.sites[0]) for f in verdict.faults] == [
        ("missing cell", 0), ("missing cell", 2), ("wrong site", 1)
    ]  # fmt: skip


SPOILERS = {
    "missing cell": lambda cell: None,
    "invalid cell": twisted,
    "site outside its cell": lambda cell: cell - shapely.Point(SITES[2]).buffer(0.1),
    "wrong site": lambda cell: cell.buffer(0.01),
    "overlap": lambda cell: cell.buffer(0.01),
    "gap": lambda cell: cell.buffer(-0.01),
}


@pytest.mark.parametrize("kind", SPOILERS)
@pytest.mark.parametrize("name", once_after(1, [*NAMES, "moscow:polar"]))
def test_each_kind_is_found_in_every_metric(name, kind, tmp_path):
    metric, _ = METRICS[name]
    sites = (
        [(np.hypot(x, y), np.degrees(np.arctan2(y, x))) for x, y in SITES]
        if "polar" in name
        else SITES
    )
    cells = xs.voronoi(sites, metric).to_shapely(BOX, tolerance=1e-3)
    cells[2] = SPOILERS[kind](cells[2])
    verdict = xs.check_cells(sites, cells, metric, box=BOX, tolerance=3e-3)
    fault = next(fault for fault in verdict.faults if fault.kind == kind)
    assert (2 in fault.sites or kind == "gap") and fault.size > 3e-3
    holders = [
        at
        for at, c in enumerate(cells)
        if hasattr(c, "area") and c.intersects(shapely.Point(fault.witness))
    ]
    assert holders == {"overlap": list(fault.sites), "gap": [], "missing cell": []}.get(
        kind, holders
    )
    if name == "l2":
        verdict.save(tmp_path / "fault.svg")
        assert kind in str(verdict) and (tmp_path / "fault.svg").stat().st_size > 1000


def test_the_tolerance_is_applied_exactly():
    def verdict(shift):
        x = 2 + shift
        halves = [[(0, 0), (x, 0), (x, 2), (0, 2)], [(x, 0), (4, 0), (4, 2), (x, 2)]]
        return xs.check_cells([(1, 1), (3, 1)], halves, box=(0, 0, 4, 2), tolerance="1/3")

    assert verdict(Fraction(1, 3)).ok and verdict(Fraction(-1, 3)).ok
    (fault,) = verdict(Fraction(1, 3) + Fraction(1, 10**30)).faults
    assert (fault.kind, fault.sites) == ("wrong site", (0, 1))
    assert fault.size == pytest.approx(1 / 3, rel=0.02)


@pytest.mark.once
@pytest.mark.parametrize("count", [100, pytest.param(1000, marks=pytest.mark.long)])
def test_tiny_cases_fail_if_and_only_if_a_corner_moved_far(count):
    rng = random.Random(0)
    for case in range(count):
        points = list({(rng.randint(0, 4), rng.randint(0, 4)) for _ in range(rng.randint(1, 7))})
        name, box = rng.choice(["l2", "l2", "l1", "linf"]), (-1, -1, 5, 5)
        shapes = xs.voronoi(points, name).to_shapely(box)
        cells = [shapely.get_coordinates(each)[:-1] for each in shapes]
        at, far = rng.randrange(len(points)), case % 2
        corner, angle = rng.randrange(len(cells[at])), rng.uniform(0, 7)
        cells[at][corner] += np.array([np.cos(angle), np.sin(angle)]) * (1e-2 if far else 4e-7)
        moved = shapely.make_valid(shapely.Polygon(cells[at])) & shapely.box(*box)
        is_wrong = not (moved ^ shapes[at]).buffer(-1e-5).is_empty
        if is_wrong or not far:
            verdict = xs.check_cells(points, cells, name, box=box, tolerance=1e-6)
            assert verdict.ok != is_wrong, (points, name, cells, verdict)


def test_a_thin_box_does_not_pass_everything_in_silence():
    assert not xs.check_cells([(1, 1), (3, 1)], [None, None], box=(0, 0, 4, 1e-12))
    far = xs.check_cells([(1e15, 0)], [None], box=(1e15 - 100, -0.2, 1e15 + 100, 0.2))
    assert "within 0.5" in str(far) and "says little" in str(far)


def test_cells_as_text_and_with_heights():
    cells = xs.voronoi(SITES).to_shapely(BOX)
    texts = [each.wkt for each in cells]
    raised = [[(x, y, 9) for x, y in each.exterior.coords] for each in cells]
    for given in (texts, "\n".join(texts), raised):
        assert xs.check_cells(SITES, given, box=BOX).ok


def test_a_tie_over_an_area_may_go_either_way():
    upper = [(0, 2), (2, 0), (3, -1), (3, 3), (-1, 3)]
    cells = [shapely.box(-1, -1, 3, 3) - shapely.Polygon(upper), upper]
    assert xs.check_cells([(0, 0), (2, 2)], cells, "l1", box=(-1, -1, 3, 3)).ok
    assert not xs.check_cells([(0, 0), (2, 2.1)], cells, "l1", box=(-1, -1, 3, 3)).ok


def test_sites_an_ulp_apart_keep_their_own_cells():
    points = [(4, 4), (4 + 2**-50, 4), (1, 1)]
    first, second, third = xs.voronoi(points).to_shapely(BOX)
    assert kinds(xs.check_cells(points, [second, first, third], box=BOX)) == {"wrong site"}


def test_any_copy_of_a_duplicate_may_have_the_cell():
    points, (left, right) = [(1, 1), (1, 1), (7, 1)], xs.voronoi([(1, 1), (7, 1)]).to_shapely(BOX)
    assert xs.check_cells(points, shapely.GeometryCollection([right, left, left]), box=BOX).ok
    for cells in ([left, left, right], [None, left, right], [left, [], right], [left, right]):
        assert xs.check_cells(points, cells, box=BOX).ok
    assert kinds(xs.check_cells(points, [left], box=BOX)) == {"missing cell", "gap"}
    assert "invalid cell" in kinds(
        xs.check_cells(points, [left, left, [(4, 0), (8, 0), (np.nan, 8)]], box=BOX)
    )
    assert xs.check_cells([], [], box=BOX).ok


@pytest.mark.parametrize(
    ("cells", "options", "reason"),
    [
        ([None] * 3, {}, "3 cells for 2 points"),
        ([[1, 2, 3], None], {}, "cell 0"),
        (7, {}, "sequence"),
        ([None] * 2, {"box": shapely.Polygon([(0, 0), (8, 0), (4, 6)])}, "not one"),
        ([None] * 2, {"tolerance": -1}, "negative"),
    ],
)
def test_bad_input_is_named(cells, options, reason):
    with pytest.raises(xs.InputError, match=reason):
        xs.check_cells([(1, 1), (7, 1)], cells, **{"box": BOX} | options)


def test_the_command_reads_our_files_and_wkt(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    points = [SITES[0], *SITES, (99, 99)]
    np.savetxt("sites.txt", points)
    diagram, check = xs.voronoi(points), ["check", "--cells", "sites.txt"]
    (tmp_path / "c.wkt").write_text("\n".join(each.wkt for each in diagram.to_shapely(BOX)))
    for name in ("c.geojson", "c.json"):
        diagram.save(name, box=BOX)
    assert main([*check, "c.json"]) == 0
    for name in ("c.geojson", "c.wkt"):
        assert main([*check, name]) == 2 and main([*check, name, "--box", "0,0,8,8"]) == 0
    capsys.readouterr()
    assert main([*check, "c.wkt", "--box", "0,0,8,9", "--json"]) == 1
    (fault,) = json.loads(capsys.readouterr().out)["faults"]
    assert fault["kind"] == "gap" and 8 < fault["witness"][1] < 9 and 0.5 < fault["size"] <= 1
