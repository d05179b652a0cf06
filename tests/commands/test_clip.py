"""`exactsweep voronoi --clip`, and the table of cells."""

import csv
import io
import json

import pytest
import shapely

from exactsweep.cli import main

FRAME = shapely.box(0, 0, 6, 6).difference(shapely.box(2, 2, 4, 4))
HALVES = shapely.intersection(FRAME, [shapely.box(0, 0, 6, 3), shapely.box(0, 3, 6, 6)])
FEATURES = [{"type": "Feature", "properties": {}, "geometry": e.__geo_interface__} for e in HALVES]


@pytest.fixture
def run(tmp_path, monkeypatch):
    def clipped(region, *more):
        (tmp_path / "sites.csv").write_text("1,3\n5,3\n99,3\n")
        (tmp_path / "region").write_text(region)
        return main(["voronoi", "sites.csv", "--clip", "region", *more])

    monkeypatch.chdir(tmp_path)
    return clipped


@pytest.mark.parametrize(
    "region",
    [
        FRAME.wkt,
        "\ufeffSRID=4326;" + "\r\n".join(each.wkt for each in HALVES),
        shapely.to_geojson(FRAME),
        json.dumps({"type": "FeatureCollection", "features": FEATURES}),
    ],
)
def test_the_table_has_areas_within_the_region(run, capsys, region):
    assert run(region) == 0
    rows = list(csv.DictReader(io.StringIO(capsys.readouterr().out)))
    assert [float(row["area"]) for row in rows] == [16, 16, 0]


def test_saved_cells_cover_the_region(run, tmp_path):
    assert run(FRAME.wkt, "-o", "cells.geojson") == 0
    text = (tmp_path / "cells.geojson").read_text()
    assert shapely.union_all(shapely.from_geojson(text).geoms).equals(FRAME)
    assert sum(each["properties"]["area"] for each in json.loads(text)["features"]) == 32


@pytest.mark.parametrize(
    ("region", "reason"),
    [
        ("", "no polygon"),
        ("POINT (1 2)", "has a Point"),
        ("POLYGON ((0 0, 1 1, 1 0, 0 1, 0 0))", "Self-intersection"),
        ("POLYGON ((0 0, 1 1", "GeoJSON or WKT"),
        ("GEOMETRYCOLLECTION (" * 10_000, "nested"),
        ('{"type": "Polygon"}', "GeoJSON or WKT"),
        ('{"type": "Feature", "geometry": null}', "feature 0 has no geometry"),
    ],
    ids=range(7),
)
def test_a_bad_region_is_one_line_and_status_2(run, capsys, region, reason):
    assert run(region) == 2
    out, err = capsys.readouterr()
    assert not out and reason in err and err.count("\n") == 1
