"""Triangles in the forms that other programs give them."""

import json

import numpy as np
import pytest
import shapely

import exactsweep as xs
from exactsweep.cli import main

KITE = np.array([(0, 0), (2, -1), (4, 0.1), (2, 1)])
RIGHT, WRONG = np.array([(0, 1, 3), (1, 2, 3)]), np.array([(0, 1, 2), (0, 2, 3)])


def collection(rows):
    return shapely.GeometryCollection(list(shapely.polygons(KITE[rows])))


FORMS = {
    "corners": lambda rows: KITE[rows],
    "six a row": lambda rows: KITE[rows].reshape(-1, 6).tolist(),
    "six a line": lambda rows: "\n".join(" ".join(map(str, each.ravel())) for each in KITE[rows]),
    "polygons": lambda rows: shapely.polygons(KITE[rows]),
    "collection": collection,
    "wkt": lambda rows: collection(rows).wkt,
    "geojson": lambda rows: shapely.to_geojson(collection(rows)),
    "json corners": lambda rows: json.dumps(KITE[rows].tolist()),
    "renumbered dict": lambda rows: {"vertices": KITE[::-1], "triangles": 3 - rows},
    "matplotlib": lambda rows: pytest.importorskip("matplotlib.tri").Triangulation(*KITE.T, rows),
    "under a title": lambda rows: "Mesh,,\n,,\n" + "".join(f"{a},{b},{c}\n" for a, b, c in rows),
    "sets": lambda rows: set(map(frozenset, rows.tolist())),
    "printed dict": lambda rows: str({"triangles": list(map(tuple, rows.tolist()))}),
    "printed tuples": lambda rows: str(list(map(tuple, rows.tolist()))),
    "printed scalars": lambda rows: str(list(map(tuple, rows))),
    "printed array": str,
    "array's repr": lambda rows: repr(rows.astype(np.int32)),
    "qdelaunay Fv": lambda rows: "2\n" + "".join(f"3 {a} {b} {c}\n" for a, b, c in rows),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gets_the_same_verdict(form):
    assert xs.check(KITE, FORMS[form](RIGHT)).ok
    assert [fault.kind for fault in xs.check(KITE, FORMS[form](WRONG)).faults] == ["disk not empty"]


def test_a_cocircular_face_from_qdelaunay():
    square = [(0, 0), (1, 0), (0, 1), (1, 1)]
    assert xs.check(square, "1\n4 0 3 1 2\n").ok  # Fv, in no order
    assert xs.check(square, "1\n3 2 0 1\n").ok  # i, which starts as Fv would


def test_a_corner_that_is_no_point():
    corners = KITE[RIGHT]
    corners[1, 1, 0] = 4.000001
    fault = xs.check(KITE, corners).faults[0]
    assert (fault.kind, fault.witness) == ("unknown corner", (4.000001, 0.1))


@pytest.mark.parametrize("metric", ["l2", "linf"])
def test_our_own_geojson(metric, tmp_path):
    points = [(0, 0), ("1/3", 9), (1, 20), (2, 20), (1, 21)]
    xs.delaunay(points, metric).save(tmp_path / "mesh.geojson")
    assert xs.check(points, (tmp_path / "mesh.geojson").read_text(), metric).ok


@pytest.mark.parametrize(
    ("points", "triangles", "kinds"),
    [
        # From opencv#16763 and jts#477.
        ([(623, 1000), (620, 1000), (496, 770), (473, 671)], "623 1000 620 1000 496 770",
         {"site dropped", "hull not covered"}),
        ([(0, 0), (0, 486), (1, 486), (1, 22), (2, 22), (2, 0)],
         "GEOMETRYCOLLECTION (POLYGON ((0 486, 1 22, 1 486, 0 486)), POLYGON ((1 486, 1 22, 2 22,"
         " 1 486)), POLYGON ((0 0, 2 0, 1 22, 0 0)), POLYGON ((1 22, 2 0, 2 22, 1 22)))",
         {"hull not covered"}),
    ],
)  # fmt: skip
def test_reported_faults(points, triangles, kinds):
    assert {fault.kind for fault in xs.check(points, triangles).faults} == kinds


@pytest.mark.parametrize("flag", [[], ["--from-one"]])
def test_an_ele_file_is_shifted_once(flag, tmp_path, capsys):
    np.savetxt(tmp_path / "kite.txt", KITE)
    (tmp_path / "kite.ele").write_text("2 3 0\n1 1 2 3\n2 1 3 4\n")
    assert main(["check", str(tmp_path / "kite.txt"), str(tmp_path / "kite.ele"), *flag]) == 1
    assert "triangulation: disk not empty (1)\n" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("0,,3\n1,2,3", "line 1, cell 2"),
        ("#DIV/0!,1,3\n1,2,3", "line 1, cell 1"),
        ("0\t1\t#N/A\n1\t2\t3", "line 1, cell 3"),
        ("[[0 1 3]\n ...\n [1 2 3]]", "print all"),
        ("POINT (1 2)", "point"),
    ],
)
def test_no_row_is_lost_in_silence(text, reason):
    with pytest.raises(xs.InputError, match=reason):
        xs.check(KITE, text)


def test_printed_points_and_triangles(tmp_path):
    (tmp_path / "p.txt").write_text("[(331, 176), (235, 221), (350, 318), (379, 245)]\n")
    (tmp_path / "t.txt").write_text("[(3, 2, 1), (3, 1, 0)]\n")
    assert main(["check", str(tmp_path / "p.txt"), str(tmp_path / "t.txt")]) == 0
