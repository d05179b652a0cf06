"""Files as particular programs and instruments write them."""

import re
from fractions import Fraction

import pytest

import exactsweep as xs

from .test_cases import STOPS, THREE

WKB = "0101000020E6100000000000000000{}000000000000{}"  # the last two bytes of each double


def rows(form, points=STOPS):
    return "".join(form.format(n=at, x=x, y=y) + "\n" for at, (x, y) in enumerate(points, 1))


EXPORTS = {
    "EWKT": ("id,name,st_asewkt\n" + rows("{n},a,SRID=4326;POINT({x} {y})"), "'st_asewkt'"),
    "array": ("id,pop,geom\n" + rows('{n},50,"{{{x},{y}}}"'), "column 'geom'"),
    "triple": ("id,pop,geom\n" + rows('{n},50,"({x}, {y}, 5)"'), "column 'geom'"),
    "address": ("id,pop,lat_lon\n" + rows('{n},50,"1 Main St\n({y}, {x})"'), "y comes first"),
    "GeoJSON cell": (
        "n,ndvi,.geo\n" + rows('{n},0.5,"{{""type"":""Point"",""coordinates"":[{x},{y}]}}"'),
        "column '.geo'",
    ),
    "sf": ('"name","geometry"\n' + rows('"a",c({x}, {y})'), "column 'geometry'"),
    "comment": ("# GPS Latitude, GPS Longitude\n" + rows("{y} {x}"), "'GPS Longitude'"),
    "blanks": ("GPS Latitude  GPS Longitude\n" + rows("{y} {x}"), "'GPS Longitude'"),
    "mixed": ("lat lon\n" + rows("{y},{x}"), "x is column 'lon'"),
    "counted": ("# lat lon\n3\n" + rows("{y} {x}"), "x is column 'lon'"),
    "ParaView": (
        "Normals_X,Normals_Y,Points_0,Points_1\n" + rows("0,1,{x},{y}"),
        "x is column 'Points_0'",
    ),
    "CloudCompare": (
        "//X Y Z Scalar field Nx\n3\n" + rows("{x} {y} 3 4 0"),
        "x is column 'X'.*line 2 is the number",
    ),
    "psql": (
        " id | st_x | st_y \n----+------+------\n" + rows("  {n} | {x} | {y}") + "(3 rows)\n\n",
        "x is column 'st_x'",
    ),
    "Markdown": ("| y | x |\n|---|--:|\n" + rows("| {y} | {x} |"), "x is column 'x'"),
    "TrackMate": (
        "ID,POSITION_X,POSITION_Y\nSpot ID,X,Y\nSpot ID,X,Y\n,(micron),(micron)\n"
        + rows("{n},{x},{y}"),
        "lines 2 to 4 are skipped",
    ),
    "MATLAB": (
        "P =\n\n   1.0e+02 *\n\n  0.115  0.481\n  0.117  0.482\n  0.116  0.484\n",
        r"multiplied by 1e\+02",
    ),
    "degree signs": ("lat,lon\n" + rows("{y}° N,{x}°E"), "turned into degrees"),
    "other words": ("utmn,utme\n" + rows("{y},{x}"), "x is column 'utme'"),
    "unknown words": ("u,v\n" + rows("{x},{y}"), "--columns chooses others"),
    "two axes": ("[[11.5, 11.7, 11.6], [48.1, 48.2, 48.4]]", "the first list holds the x"),
    "nested": (rows('{{"id": {n}, "at": {{"lat": {y}, "lng": {x}}}}}'), "x is 'at.lng'"),
    "pairs": (rows('{{"id": {n}, "pop": 0, "coords": [{x}, {y}]}}'), "other order"),
    "latlng": (rows('{{"id": {n}, "latlng": [{y}, {x}]}}'), "x is 'latlng.x'"),
    "Esri": (
        '{"spatialReference": {"wkid": 4326}, "fields": [{"name": "n"}], "features": ['
        + rows('{{"attributes": {{"n": {n}}}, "geometry": {{"x": {x}, "y": {y}}}}},')[:-2]
        + "]}",
        "under 'features'.*plane coordinates",
    ),
}


@pytest.mark.parametrize("name", EXPORTS)
def test_each_gives_its_points_and_says_what_was_chosen(read, name):
    text, note = EXPORTS[name]
    points = read(text, "points.txt")
    assert points == STOPS and re.search(note, " ".join(points.notes))


def test_postgis_keeps_its_system_and_columns(read):
    points = read(EXPORTS["EWKT"][0])
    assert (points.crs, points.attributes) == ("EPSG:4326", {"id": [1, 2, 3], "name": ["a"] * 3})
    points = read(f"id,pop,geom\n1,50,{WKB.format('2740', '4840')}\n")
    assert (points.crs, points.tolist()) == ("EPSG:4326", [[11.5, 48]])


def test_one_member_may_be_named_for_both_coordinates(read):
    assert read(EXPORTS["nested"][0], "a.jsonl", columns="at") == STOPS
    swapped = read(EXPORTS["pairs"][0], "a.jsonl", columns="coords.y,coords.x")
    assert swapped == [each[::-1] for each in STOPS]


def test_hemispheres_give_the_signs(read):
    assert read("LATITUDE,N/S,LONGITUDE,E/W\n33.1,S,70.5,W\n1,N,2,E\n") == [
        ("-70.5", "-33.1"),
        (2, 1),
    ]
    assert read("lat;lon\n48°08'15\"N;W 11°20'\n") == [(Fraction(-34, 3), "48.1375")]
    for row in ("48E,11E", "48°61',11", "N48S,11E"):
        with pytest.raises(xs.InputError, match=r"line 2: .* is not a latitude"):
            read(f"lat,lon\n{row}\n")


@pytest.mark.parametrize(
    ("text", "options", "height", "note"),
    [
        ("x;y;z\n0;0;512,345\n", {}, 512.345, "mark decimals; --decimal ."),
        ("x;y;z\n0;0;512,345\n", {"decimal": "."}, 512345, "x is column"),
        ("x;y;z\n0.5;0;1,234\n", {}, 1234, "mark thousands; --decimal ,"),
        ('x,y,z\n0,0,"1,234"\n', {}, 1234, "mark thousands; --decimal ,"),
        ("lat,lon,altitude,speed_z\n1,2,500,0\n", {}, 500, "the height is 'altitude'"),
        ("lat,lon,alt,x,y,z\n1,2,500,0,0,0\n", {"columns": "lon,lat"}, 500, "the height is 'alt'"),
        ('[{"x": 1, "y": 2, "elev": 3}]', {}, 3, "the height is 'elev'"),
        ("x,y,elev,alt\n1,2,3,4\n", {}, None, "could be 'elev' or 'alt'"),
    ],
)
def test_a_height_is_never_chosen_in_silence(read, text, options, height, note):
    points = read(text, "points.txt", **options)
    assert (points.heights if height is None else points.heights[0]) == height
    assert note in " ".join(points.notes)


def test_a_count_with_a_flag_is_named(read):
    text = "3,1\n0,0\n4,1\n1,3\n"
    assert "may be a count" in read(text).notes[0] and read(text, header=True) == THREE


def test_missing_numbers_and_names_like_numbers(read):
    points = read("x,y,t,plot,land\n0,0,-1.5,1E5,NA\n4,1,NA,2E3,NA\n")
    assert points.attributes == {"t": [-1.5, None], "plot": ["1E5", "2E3"], "land": ["NA", "NA"]}
    with pytest.raises(xs.InputError, match="line 2: 'A' has nothing in column 'y'"):
        read("name,x,y\nA,,\nB,3,4\n")


def test_another_code_page_can_be_named(read):
    content = ("имя;широта;долгота\n" + rows("Юг;{y};{x}")).encode("cp1251")
    assert "--encoding" in " ".join(read(content).notes)
    points = read(content, encoding="cp1251")
    assert points == STOPS and points.attributes == {"имя": ["Юг"] * 3}
    for name in ("klingon", "rot13", 5):
        with pytest.raises(xs.InputError, match="encoding must be"):
            read(content, encoding=name)


def test_a_mesh_may_have_y_upwards(read):
    text = "v 0 0.5 0\nv 4 0.25 1\nv 1 0 3\nf 1 2 3\n"
    assert "--columns x,z" in read(text, "a.obj").notes[0]
    points = read(text, "a.obj", columns="x,z")
    assert points == THREE and points.heights.tolist() == [0.5, 0.25, 0]


def test_ply_keeps_the_numbers_of_its_vertices(read, tmp_path):
    points = read("x,y,z,red,wet days,name\n0,0,1,255,0.5,a\n4,1,2,0,1,b\n1,3,3,7,2,c\n")
    xs.delaunay(points).save(tmp_path / "out.ply")
    assert "property uchar red" in (tmp_path / "out.ply").read_text()
    kept = xs.read_points(tmp_path / "out.ply").attributes
    assert kept == {"red": [255, 0, 7], "wet_days": [0.5, 1, 2], "z": [1, 2, 3]}


@pytest.mark.once
def test_the_labels_of_a_frame_travel(read, tmp_path):
    import geopandas
    import pandas

    table = pandas.DataFrame(THREE, pandas.Index(list("abc"), name="station"), ["x", "y"])
    for orient in ("columns", "index", "split"):
        assert read(table.to_json(orient=orient), "a.json").attributes == {"index": list("abc")}
    shapes = geopandas.points_from_xy(table.x, table.y)
    frame = geopandas.GeoDataFrame(
        {"wait": pandas.Timedelta(days=1)}, table.index, geometry=shapes, crs=3857
    )
    frame["other"] = frame.geometry
    xs.voronoi(frame).save(tmp_path / "out.gpkg")
    saved = geopandas.read_file(tmp_path / "out.gpkg")
    assert saved.station.tolist() == list("abc") and saved.other[1] == "POINT (4 1)"
    assert list(xs.voronoi(table).cells().to_geopandas().columns) == ["geometry"]
