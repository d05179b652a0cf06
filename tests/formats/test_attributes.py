"""Attributes, heights and reference systems, from each input to each output."""

import csv
import json
import pickle
import struct
import zipfile

import numpy as np
import pytest

import exactsweep as xs
from exactsweep.cli import main
from exactsweep.formats.regions import parse_region

from .test_cases import CASES, TIN, case

pytestmark = pytest.mark.once
HOSTILE = ["=1+2", '</text><script>"a",\nb', "@cmd", "007"]


@pytest.fixture
def run(tmp_path):
    def run(command, source, name, *flags):
        source = CASES / "points" / source
        assert main([command, str(source), "-o", str(tmp_path / name), *flags]) == 0
        return tmp_path / name

    return run


@pytest.fixture
def geopandas():
    return pytest.importorskip("geopandas")


@pytest.fixture
def wells(geopandas):
    shapes = geopandas.points_from_xy(*np.transpose(TIN))
    columns = {"name": HOSTILE, "depth": [1, 2, 3, 2**40], "area": [0.5, None, 1, 2]}
    return geopandas.GeoDataFrame(columns, geometry=shapes, crs=27700, index=list("abcd"))


def test_geojson_keeps_names_heights_and_its_system(run, geopandas):
    cells = geopandas.read_file(run("voronoi", "projected.geojson", "cells.geojson"))
    assert cells.crs == "EPSG:32617" and cells["name"].tolist() == ["a", "b", "c"]
    assert cells["z"].tolist() == [170.5, 171.5, 168]
    mesh = json.loads(run("delaunay", "projected.geojson", "mesh.geojson").read_text())
    (triangle,) = mesh["features"]
    assert "32617" in mesh["crs"]["properties"]["name"]
    corners = zip(triangle["properties"]["name"], triangle["geometry"]["coordinates"][0])  # noqa: B905
    assert {name: corner[2] for name, corner in corners} == {"a": 170.5, "b": 171.5, "c": 168}


def test_the_default_box_stays_on_the_globe(run, geopandas):
    bounds = geopandas.read_file(run("voronoi", "world.csv", "cells.geojson")).total_bounds
    assert bounds[[0, 2, 3]].tolist() == [-180, 180, 90] and bounds[1] >= -90


@pytest.mark.parametrize("suffix", [".obj", ".ply", ".off"])
def test_heights_make_a_terrain(run, suffix):
    path = run("delaunay", "heights.csv", "terrain" + suffix)
    mesh = pytest.importorskip("trimesh").load(path, process=False)
    assert mesh.vertices.tolist() == [[0, 0, 1.5], [4, 0, 1.25], [4, 3, 2.5]]
    assert mesh.face_normals[0][2] > 0 and len(mesh.faces) == 1
    assert xs.read_points(path).heights.tolist() == [1.5, 1.25, 2.5]
    assert main(["check", str(CASES / "points/heights.csv"), str(path)]) == 0


def test_heights_may_be_the_only_numbers_with_a_decimal_comma(read):
    points = read("x;y;z;w\n0;0;1,5;0,25\n4;0;2;1\n")
    assert points.attributes == {"z": [1.5, 2], "w": [0.25, 1]}


def test_a_missing_height_is_not_made_up(read, tmp_path):
    with pytest.warns(UserWarning, match="no number at point 1"):
        xs.delaunay(read("x,y,z\n0,0,1\n1,0,\n0,1,2\n")).save(tmp_path / "a.obj")


@pytest.mark.parametrize(("order", "name"), [("<", "little"), (">", "big")])
def test_binary_ply(read, order, name):
    pytest.importorskip("trimesh")
    head = (CASES / "points/tin.ply").read_text().partition("end_header")[0]
    content = (head.replace("ascii", f"binary_{name}_endian") + "end_header\n").encode()
    content += b"".join(struct.pack(order + "3d", x, y, x + 0.1) for x, y in TIN)
    content += struct.pack(order + "B3iB3i", 3, 0, 1, 2, 3, 0, 2, 3)
    points = read(content, "tin.ply")
    assert points == TIN and points.heights.tolist() == [0.1, 4.1, 4.1, 0.1]
    assert points.triangles.tolist() == [[0, 1, 2], [0, 2, 3]]
    with pytest.raises(xs.InputError, match="PLY"):
        read(content[:-30], "tin.ply")


def test_a_frame_comes_back_with_its_columns_index_and_system(wells):
    cells = xs.voronoi(wells).cells().to_geopandas()
    assert cells.crs == wells.crs and cells.drop(columns="geometry").equals(wells.iloc[:, :3])
    assert cells.contains(wells).all()


@pytest.mark.parametrize("suffix", [".gpkg", ".shp"])
def test_layers_in_and_out(run, wells, geopandas, tmp_path, suffix, capsys):
    wells.to_file(source := tmp_path / f"wells{suffix}", index=False)
    cells = geopandas.read_file(run("voronoi", source, "cells" + suffix))
    assert cells.crs == wells.crs and cells["name"].tolist() == HOSTILE
    assert cells["depth"].tolist() == [1, 2, 3, 2**40] and cells["area_2"][0] == 0.5
    assert "'area' is written as 'area_2'" in capsys.readouterr().err
    assert cells.contains(wells.reset_index()).all()
    triangles = geopandas.read_file(run("delaunay", source, "mesh" + suffix))
    assert triangles.area.sum() == 16 and triangles.crs == wells.crs
    assert triangles["name_2"].tolist() == [HOSTILE[at] for at in triangles["site_2"]]


def test_a_zipped_shapefile_and_a_choice_of_layers(wells, tmp_path):
    wells.to_file(tmp_path / "wells.shp")
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        for part in tmp_path.glob("wells.*"):
            archive.write(part, f"folder/{part.name}")
    assert xs.read_points(tmp_path / "a.zip").crs == "EPSG:27700"
    for name, count in (("all", 4), ("some", 2)):
        wells[:count].to_file(tmp_path / "a.gpkg", layer=name)
    with pytest.raises(xs.InputError, match=r"'all', 'some'.*--layer"):
        xs.read_points(tmp_path / "a.gpkg")
    assert xs.read_points(tmp_path / "a.gpkg", layer="some") == TIN[:2]


def test_snows_pumps(run, data, geopandas):
    pumps = geopandas.read_file(data / "snow/SohoWater.shp")
    cells = geopandas.read_file(run("voronoi", data / "snow/SohoWater.shp", "cells.gpkg"))
    assert len(cells) == 13 and cells.crs == "EPSG:3857" and {*pumps.columns} <= {*cells.columns}
    assert cells.contains(pumps).all()


def test_text_stays_text(wells, tmp_path):
    diagram = xs.voronoi(wells.drop(columns="area"))
    for name in ("a.csv", "a.geojson"):
        diagram.save(tmp_path / name)
    with (tmp_path / "a.csv").open(newline="") as file:
        assert [row["name"] for row in csv.DictReader(file)] == [
            "'=1+2",
            HOSTILE[1],
            "'@cmd",
            "007",
        ]
    features = json.loads((tmp_path / "a.geojson").read_text())["features"]
    assert [each["properties"]["name"] for each in features] == HOSTILE


def test_a_column_is_numbers_only_if_nothing_is_lost(read):
    points = read("x,y,zip,n,big\n0,0,01234,-1.5,1\n1,1,5,,123456789012345678901234\n")
    assert points.attributes == {
        "zip": ["01234", "5"],
        "n": [-1.5, None],
        "big": [1, "123456789012345678901234"],
    }


def test_columns_with_one_name_are_numbered(read):
    points = read("x,y" + ",a" * 3000 + "\n0,0" + ",1" * 3000 + "\n")
    assert list(points.attributes) == ["a", *(f"a_{k}" for k in range(2, 3001))]


@pytest.mark.parametrize("text", ["MULTIPOINT (,\n, 1)", "[" + "²−" * 3000])
def test_what_geos_says_of_a_region_is_one_line(text):
    with pytest.raises(xs.InputError, match=r"^expected GeoJSON or WKT, but: .{1,160}\Z"):
        parse_region(text.encode())


def test_codes_that_would_merge_stay_text(read):
    assert read("x,y,c\n0,0,1.1\n1,1,1.10\n").attributes == {"c": ["1.1", "1.10"]}


def test_a_missing_value_changes_no_type(geopandas, tmp_path):
    columns = {"x": [0, 1], "y": [0, 1], "n": [7, None], "open": [True, None]}
    (tmp_path / "a.json").write_text(json.dumps(columns))
    xs.voronoi(xs.read_points(tmp_path / "a.json")).save(tmp_path / "a.gpkg")
    found = xs.read_points(tmp_path / "a.gpkg").attributes
    assert repr([found["n"][0], found["open"][0], found["n"][-1]]) == "[7, True, None]"
    with pytest.raises(xs.InputError, match="unknown"):
        xs.read_points(tmp_path / "a.json", crs="EPSG:999999")


def test_our_json_and_pickles_keep_the_source(tmp_path):
    points = case("projected.geojson")
    xs.voronoi(points).save(tmp_path / "a.json")
    copies = xs.load(tmp_path / "a.json").points, xs.read_points(tmp_path / "a.json")
    for copy in (*copies, pickle.loads(pickle.dumps(points))):
        assert (copy, copy.crs, copy.attributes) == (points, points.crs, points.attributes)
        assert copy.heights.tolist() == [170.5, 171.5, 168]


def test_a_region_in_another_system_is_refused(wells, tmp_path, capsys):
    wells.buffer(9).to_file(tmp_path / "region.gpkg")
    source = str(CASES / "points/projected.geojson")
    assert main(["voronoi", source, "--clip", str(tmp_path / "region.gpkg")]) == 2
    assert "EPSG:27700" in capsys.readouterr().err


def test_a_flat_mesh_beside_numbers_is_warned_of(read, tmp_path):
    with pytest.warns(UserWarning, match="the mesh is flat"):
        xs.delaunay(read("x,y,depth\n0,0,5\n4,1,6\n1,3,7\n")).save(tmp_path / "flat.obj")


def test_triangles_with_truth_values_open_in_geopandas(read, tmp_path):
    import geopandas

    rows = [{"x": x, "y": y, "ok": x > 0} for x, y in [(0, 0), (4, 1), (1, 3)]]
    points = read(json.dumps({"points": rows, "crs": "EPSG:25832"}), "points.json")
    xs.delaunay(points).save(tmp_path / "mesh.geojson")
    frame = geopandas.read_file(tmp_path / "mesh.geojson")
    assert sorted(frame["ok"][0]) == [0, 1, 1] and frame.crs == "EPSG:25832"
