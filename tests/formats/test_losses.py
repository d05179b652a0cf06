"""Nothing is lost or misread in silence, on the way in or out."""

import json
import random
import struct
import warnings
import zipfile

import numpy as np
import pytest
import shapely

import exactsweep as xs
from exactsweep.cli import main

from .test_cases import CASES, STOPS, THREE

pytestmark = pytest.mark.once
DOUBTS = CASES / "doubts"
YARD = "POLYGON ((0 0, 6 0, 6 6, 0 6, 0 0), (2 2, 4 2, 4 4, 2 4, 2 2))"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(line, **files):
        for name, text in files.items():
            (tmp_path / name.replace("_", ".")).write_text(text)
        status = main([word.replace("@", f"{DOUBTS}/") for word in line.split()])
        return status, "".join(capsys.readouterr())

    return run


def doubt(name, **options):
    return xs.read_points(DOUBTS / name, **options)


def test_a_word_and_a_coincidence_drop_no_row():
    with pytest.raises(xs.InputError, match=r"line 5 may be a summary.*--footer 1.*--footer 0"):
        doubt("named_max.csv")
    with pytest.raises(xs.InputError, match=r"lines 5 to 7 may be a summary.*--footer 3"):
        doubt("footer_range.csv")
    assert len(doubt("named_max.csv", footer=0)) == 4 and len(doubt("state_sd.csv")) == 7
    assert len(doubt("footer_range.csv", footer=3)) == 3


def test_a_header_is_never_lost_to_the_row_below_it():
    assert doubt("units_row.csv") == STOPS
    with pytest.raises(xs.InputError, match="line 2: 'fox' has nothing in column"):
        doubt("first_row_empty.csv")
    assert doubt("first_row_empty.csv", header=2) == STOPS


@pytest.mark.parametrize(
    "text",
    [
        (DOUBTS / "deg_min.csv").read_text(),
        "lat_d,lat_m,lat_s,lon_d,lon_m,lon_s\n48,6,30,11,30,12\n",
        "LatDeg,LonDeg,LatMin,LonMin\n48,11,6.5,30.2\n",
        "lat,min,NS,lon,min,EW\n48,6.5,N,11,30.2,E\n",
    ],
)
def test_minutes_in_columns_of_their_own(read, text):
    assert read(text)[:1].tolist() == xs.Points([("6902/600", "28865/600")]).tolist()


def test_a_minimum_is_no_minute(read):
    assert read("lat,lon,lat_min,lat_max\n48,11,47,49\n") == [(11, 48)]


def test_doubts_about_numbers(run):
    assert "if they group thousands" in doubt("thousands.tsv").notes[0]
    assert doubt("mixed_numbers.csv").attributes == {"v": [5, 5.0, -3]}
    assert run("voronoi @mixed_numbers.csv -o a.csv")[0] == 0
    with open("a.csv") as file:
        assert file.read().endswith(",-3\n")


@pytest.mark.parametrize(
    ("arguments", "count"),
    [
        ("@outline.dat --inside --rings", 3),
        ("@outline_hole.dat --inside", 7),
        ("@rings.json --inside", 7),
        ("@triangle_dict.json", 2),
    ],
)
def test_outlines(run, arguments, count):
    status, said = run(f"delaunay {arguments}")
    assert status == 0 and f" {count} triangles" in said


def test_outlines_in_the_library_and_without_a_ring(run, read):
    status, said = run("delaunay @outline.dat --inside")
    assert status == 2 and "--rings" in said
    for name, count in (("rings.json", 7), ("triangle_dict.json", 2)):
        mesh = xs.constrained_delaunay(json.loads((DOUBTS / name).read_text()))
        assert mesh.inside.sum() == count
    steiner = read("0 0\n6 0\n0 6\nSTEINER\n1 1\n2 1\n", "a.dat")
    assert len(steiner) == 5 and steiner.segments.tolist() == [[0, 1], [1, 2], [2, 0]]


def assert_valid_as_doubles(path):
    features = json.loads(path.read_text())["features"]
    corners = np.array([each["geometry"]["coordinates"][0] for each in features], float)
    assert (xs.kernel.orientation(*corners.transpose(1, 0, 2)[:3]) == 1).all()
    assert shapely.is_valid(shapely.polygons(corners)).all()
    return shapely.area(shapely.polygons(corners)).sum()


def test_a_crossing_that_rounds_onto_a_side(run, tmp_path):
    for name in ("a.geojson", "a.ele", "a.poly"):
        status, said = run(f"delaunay @sliver.wkt --crossings split -o {name}")
        assert status == 0 and "rounding to doubles moved" in said
    assert_valid_as_doubles(tmp_path / "a.geojson")
    assert run("check a.poly a.ele")[0] == 0
    assert run("check @sliver.wkt a.ele --crossings split")[0] == 0


def test_rounded_crossings_always_give_a_valid_mesh(tmp_path):
    rng = random.Random(0)
    for _ in range(150):
        unit, offset = rng.choice([(0.1, 0), (1 / 3, 0), (1, 2**51)])
        points = [[offset + unit * rng.randint(0, 9) for _ in range(2)] for _ in range(9)]
        pairs = [rng.sample(range(9), 2) for _ in range(7)]
        mesh = xs.constrained_delaunay(points, pairs, crossings="split")
        with warnings.catch_warnings(action="ignore"):
            for name in ("a.geojson", "a.ele", "a.poly"):
                mesh.save(tmp_path / name)
        assert_valid_as_doubles(tmp_path / "a.geojson")
        assert main(["check", str(tmp_path / "a.poly"), str(tmp_path / "a.ele")]) == 0


def test_a_geopackage_keeps_its_other_layers(tmp_path):
    import geopandas
    import pyogrio

    roads, path = geopandas.GeoSeries([shapely.LineString(THREE)], crs=3857), tmp_path / "town.gpkg"
    roads.to_file(path, layer="roads")
    for count in (3, 2):
        xs.voronoi(THREE[:count]).save(path)
    assert sorted(pyogrio.list_layers(path)[:, 0]) == ["roads", "town"]
    assert len(geopandas.read_file(path, layer="town")) == 2
    assert xs.read_points(path, layer="roads") == THREE
    xs.voronoi(THREE).save(path := path.rename(tmp_path / "Town.gpkg"))
    assert sorted(pyogrio.list_layers(path)[:, 0]) == ["roads", "town"]


def test_a_shapefile_keeps_each_corners_number(read, tmp_path):
    import geopandas

    points = read("x,y,population,population_density\n0,0,1,7\n4,1,2,8\n1,3,3,9\n")
    with pytest.warns(UserWarning, match="is written as") as said:
        xs.delaunay(points).save(tmp_path / "a.shp")
    assert "'population_2' is written as 'populati_2'" in [str(each.message) for each in said]
    row = geopandas.read_file(tmp_path / "a.shp").iloc[0]
    for k in "123":
        site = row[f"site_{k}"]
        assert (row[f"populati_{k}"], row[f"populat1_{k}"]) == (1 + site, 7 + site)


def test_heights_from_an_array_reach_a_node_file(tmp_path):
    xs.delaunay(xs.Points(THREE, heights=np.array([1.5, 2, 3]))).save(tmp_path / "a.node")
    assert xs.read_points(tmp_path / "a.node").heights.tolist() == [1.5, 2, 3]
    with pytest.raises(xs.InputError, match=r"shape \(2,\), not \(3,\)"):
        xs.Points(THREE, heights=[1, 2])
    with pytest.raises(xs.InputError, match="heights=z"):
        xs.delaunay(np.zeros((4, 3)))


def test_a_compact_mesh(run):
    for suffix in ("node", "obj", "off", "ply", "poly"):
        assert "leaves out 2 points" in run(f"delaunay a.wkt --inside -o b.{suffix}", a_wkt=YARD)[1]
        assert len(xs.read_points(f"b.{suffix}")) == 8
    assert xs.read_points("b.node").attributes == {"boundary": [1] * 8}
    assert run("check a.wkt b.ele --constrained")[0] == run("check b.poly b.ele")[0] == 0
    assert xs.constrained_delaunay(xs.read_points("b.poly")).inside.sum() == 8
    run("delaunay a.wkt --no-compact -o b.obj")
    assert len(xs.read_points("b.obj")) == 10
    whole = xs.constrained_delaunay(shapely.from_wkt(YARD))
    mesh = whole.compact()
    assert mesh.boundary.tolist() == [True] * 4 + [False] * 4
    assert np.array_equal(mesh.original[mesh.simplices], whole.simplices)
    assert whole.compact(inside=True).boundary.all()


def test_a_height_is_kept_and_a_measure_is_none(read):
    assert xs.delaunay(shapely.points([(0, 0, 5), (1, 0, 6)])).points.heights.tolist() == [5, 6]
    for text, heights in (("M (0 0 5, 1 0 6)", None), ("ZM (0 0 1 5, 1 0 2 6)", [1, 2])):
        shape = shapely.from_wkt(f"MULTIPOINT {text}")
        cells = (shapely.to_wkb(shape, hex=True, flavor=each) for each in ("extended", "iso"))
        files = (read(f"id,geom\n1,{cell}\n") for cell in cells)
        for points in (xs.Points(shape), read(shape.wkt, "a.wkt"), *files):
            assert points == [(0, 0), (1, 0)] and np.array_equal(points.heights, heights)


def test_systems_are_compared_by_meaning(run):
    square = "POLYGON ((0 0, 5 0, 5 5, 0 5, 0 0))"
    files = {"p_csv": "0,0\n4,1\n1,3\n", "r_json": shapely.to_geojson(shapely.from_wkt(square))}
    files |= {f"r{code}_wkt": f"SRID={code};{square}" for code in (4326, 3857)}
    for region, crs, status in [
        ("r4326.wkt", "EPSG:32632", 2), ("r.json", "EPSG:32632", 2), ("r.json", "EPSG:4269", 0),
        ("r3857.wkt", "epsg:3857", 0), ("r3857.wkt", "EPSG:900913", 0),
        ("r4326.wkt", "OGC:CRS84", 0),
    ]:  # fmt: skip
        assert run(f"voronoi p.csv --crs {crs} --clip {region}", **files)[0] == status, (
            region,
            crs,
        )


def test_a_system_is_neither_replaced_nor_overlooked(read):
    import geopandas
    import pyproj

    own = "+proj=utm +zone=32 +ellps=intl"
    frame = geopandas.GeoSeries(shapely.points(THREE), crs=own)
    assert xs.voronoi(frame).cells().to_geopandas().crs == pyproj.CRS(own)
    assert xs.Points(frame).crs != "EPSG:23032"
    crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::3857"}}
    feature = {"type": "Feature", "geometry": {"type": "Point", "coordinates": [1, 2], "crs": crs}}
    assert read(json.dumps(feature), "a.geojson").crs == "EPSG:3857"
    for name in ("EPSG:4269", "EPSG:4230"):
        cells = xs.voronoi(read("-179,-89\n179,89\n", crs=name)).cells()
        assert abs(cells.coordinates).max(axis=0).tolist() == [180, 90]


def test_two_shapefiles_with_one_name(tmp_path):
    import geopandas

    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        for count in (2, 3):
            geopandas.GeoSeries(shapely.points(THREE[:count]), crs=3857).to_file(tmp_path / "p.shp")
            for part in tmp_path.glob("p.*"):
                archive.write(part, f"{count}/{part.name}")
    with pytest.raises(xs.InputError, match=r"'2/p', '3/p'.*--layer"):
        xs.read_points(tmp_path / "a.zip")
    assert xs.read_points(tmp_path / "a.zip", layer="2/p") == THREE[:2]


def test_meshes_keep_their_edges_and_faces(read):
    head = "ply\nformat binary_little_endian 1.0\nelement vertex 5\nproperty float x\n"
    head += "property float y\nelement face 2\nproperty list uchar int vertex_indices\n"
    head += "element edge 1\nproperty int vertex1\nproperty int vertex2\nend_header\n"
    body = struct.pack("<10fB4iB3i2i", *range(10), 4, 0, 1, 2, 3, 3, 2, 3, 4, 0, 4)
    points = read(head.encode() + body, "a.ply")
    assert points.triangles.tolist() == [[0, 1, 2], [0, 2, 3], [2, 3, 4]]
    assert points.segments.tolist() == [[0, 4]]
    off = "3 2 0\n0 0 0\n4 1 0\n1 3 0\n1 2\n3 0 1 2\n"
    for text, name in ((f"OFF\n{off}", "a.off"), (off, "a.off"), (off, "a.txt")):
        assert read(text, name) == THREE and read(text, name).triangles.tolist() == [[0, 1, 2]]


def test_ids_stay_apart_from_a_property_called_id(read):
    point = {"type": "Feature", "geometry": {"type": "Point", "coordinates": [0, 0]}}
    features = [point | {"id": 1, "properties": {"id": "a"}}, point | {"id": 2, "properties": {}}]
    points = read(json.dumps({"type": "FeatureCollection", "features": features}), "a.geojson")
    assert points.attributes == {"id_2": [1, 2], "id": ["a", None]}


def test_voronoi_says_that_it_uses_only_corners(run):
    assert "only the corners" in run("voronoi a.wkt", a_wkt=YARD)[1]


def test_ordinary_input(run, read):
    kite, ends = [(0, 0), (2, -1), (4, 0), (2, 1)], [((0, 0), (4, 0))]
    for given in (ends, np.array(ends), [(0, 0, 4, 0)]):
        assert xs.constrained_delaunay(kite, given).segments.tolist() == [[0, 2]]
    files = {
        "p_txt": "0 0\n2 -1\n4 0\n2 1\n",
        "s_csv": "a,b,c,d\n0,0,4,0\n",
        "s_json": json.dumps(ends),
    }
    for name in ("s.csv", "s.json"):
        assert "0 2\n" in run(f"delaunay p.txt --edges --segments {name}", **files)[1]
    for text in ("TIN (((0 0, 4 1, 1 3, 0 0)))", "TRIANGLE Z ((0 0 1, 4 1 1, 1 3 1, 0 0 1))"):
        assert xs.check(THREE, text).ok
    text = "MULTIPOINT (EMPTY, (1 2))"
    assert read(text, "a.wkt") == xs.Points(shapely.from_wkt(text)) == [(1, 2)]


@pytest.mark.parametrize(
    "text",
    [
        "Easting and Northing\nN E Z\n0 0 7\n1 4 8\n3 1 9\n",
        "Survey X Y\nx y z\nm m m\n0 0 7\n4 1 8\n1 3 9\n",
        "Project: x y\nX(m);Y(m)\n0;0\n4;1\n1;3\n",
        "Survey of 3 May, 2020\nid, Easting, Northing\n1, 0, 0\n2, 4, 1\n3, 1, 3\n",
        "Project: x y\nid x y\na 0 0\nb 4 1\nc 1 3\n",
        "id x y\n- (ft) (ft)\na 0 0\nb 4 1\nc 1 3\n",
        "x y\n[m] [m]\n0 0\n4 1\n1 3\n",
    ],
)
def test_the_header_is_the_lowest_row_that_names_coordinates(read, text):
    assert read(text) == THREE


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("#1,1,2\n#2,5,3\n#3,3,10\n", "looks like data"),
        ("#1,1,2\n#2,5,3\nc,3,10\nd,4,4\n", "looks like data"),
        ("A;1,5m;2,5m\nB;5;3\nC;3;10\nD;4;4\n", "'1,5m' is not a number; --header 1"),
        ("a b\nHOLE\nc\nd\ne;x;y\na;0;0\nb;4;1\n", "each row must be one point"),
        ("3 1\n0 0\n5 3\n3 9\n1 2\n", "or a point; give --header"),
        ("x,y\n1,5,2,5\n3,5,4,5\n7,2,1,1\n", "found 4: '1,5,2,5'$"),
    ],
)
def test_rows_that_could_be_points_are_never_passed_over(read, text, message):
    with pytest.raises(xs.InputError, match=message):
        read(text)


def test_a_masked_height_is_missing():
    points = xs.Points(THREE, heights=np.ma.masked_equal([1, 2, -9999], -9999))
    assert points.heights[:2].tolist() == [1, 2] and np.isnan(points.heights[2])


def test_an_empty_poly_file_reads_back(tmp_path):
    with pytest.warns(UserWarning, match="leaves out 3 points"):
        xs.constrained_delaunay(shapely.LineString(THREE)).save(tmp_path / "a.poly", inside=True)
    assert len(xs.read_points(tmp_path / "a.poly")) == 0


def test_degrees_are_not_clipped_by_a_projected_region(run):
    files = {"p_csv": "lon,lat\n0,0\n4,1\n", "r_wkt": "SRID=3857;POLYGON ((0 0, 5 0, 5 5, 0 0))"}
    assert run("voronoi p.csv --clip r.wkt", **files)[0] == 2


def test_degrees_and_minutes_may_be_written_as_floats(read):
    assert read("lat_deg,lat_min,lon_deg,lon_min\n48.0,3.0E+01,11.0,15\n") == [(11.25, 48.5)]


def test_a_zero_with_no_digit_before_its_point(read):
    assert read("x,y,v\n0,0,5\n4,0,.0\n").attributes == {"v": [5, 0]}
