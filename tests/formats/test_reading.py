import io
import random
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest

import exactsweep as xs
from exactsweep.formats.dialect import Dialect
from exactsweep.formats.sniffer import sniffed
from exactsweep.formats.tables import Table
from exactsweep.formats.text import decode
from tests.conftest import INTERPRETED
from tests.fuzz.files import mutated

EXPECTED = [[Fraction(3, 2), -2], [Fraction(1, 10), 4000], [7, Fraction(33, 4)]]
PLAIN = "1.5,-2\n0.1,4000\n7,8.25\n"


@pytest.mark.parametrize(
    "text",
    [
        PLAIN,
        "x,y\r\n" + PLAIN.replace("\n", "\r\n"),
        PLAIN.replace("\n", "\r"),
        "  1.5   -2\n\n1e-1\t4E3  # a note\n7 33/4",
        "1,5;−2\n0,1;4.000\n7;8,25\n",
        "1,5 -2\n0,1 4000\n7 8,25\n",
        "sep=;\na;b\n1.5;-2\n0.1;4000\n;\n7;8.25;\n",
        'Survey 2024\n\nid,Lat,name,LON\n1,-2,"a, b",1.5\n2,4000,"two\nlines",0.1\n3,8.25,,7\n',
        "# y x\n-2 1.5\n4000 0.1\n8.25 7\n",
        "# x and y in metres\n" + PLAIN.replace(",", " "),
        "a|1.5|-2\nb|0.1|4000\nc|7|8.25\n",
        "Northing (m)\tEasting (m)\tz\n-2\t1.5\t1\n4 000\t0.1\t1\n8.25\t7\n",
        '"x","y"\n"1.5","-2"\n"0.1","4,000.0"\n"7","8.25"\n',
        '[[1.5, -2], [0.1, 4e3], [7, "33/4"]]',
        '[{"y": -2, "x": 1.5}, {"x": 0.1, "y": 4000, "z": 1}, {"x": 7, "y": 8.25}]',
        '{"x": [1.5, 0.1, 7], "y": [-2, 4000, 8.25]}',
        "NAME: t\nDIMENSION: 3\nNODE_COORD_SECTION\n1 1.5 -2\n2 0.1 4e3\n3 7 8.25\nEOF\n",
        "# nodes\n3 2 0 1\n1 1.5 -2 0\n2 0.1 4000 0\n3 7 8.25 1\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_the_same_points_however_they_are_written(read, text, encoding):
    assert read(text.encode(encoding), "points.txt").tolist() == EXPECTED


def test_a_legacy_code_page(read):
    assert read(("Länge,Höhe\n" + PLAIN).encode("cp1252"), columns="Länge,höhe") == EXPECTED


def test_options(read):
    assert read("1 2 3\n4 5 6\n", columns="3,2") == [(3, 2), (6, 5)]
    assert read("1,234;5\n", decimal=",") == [("1.234", 5)]
    assert read("1,234;5\n", decimal=".") == [(1234, 5)]
    assert read("0.1,9007199254740993\n", numbers="float64") == [(0.1, 2**53)]
    assert len(read("")) == len(read("x,y\n")) == len(read("[]", "a.json")) == 0


def saved(array):
    stream = io.BytesIO()
    np.save(stream, array)
    return stream.getvalue()


def test_npy(read):
    assert read(saved(np.array([[2**60 + 1, 2]])), "a.npy") == [(2**60 + 1, 2)]
    assert read(saved(np.asfortranarray([[1, 2], [3, 4]], ">f4")), "a.npy") == [(1, 2), (3, 4)]
    assert read(saved(np.array([(1, 2.5)], [("y", int), ("x", float)])), "a.npy") == [(2.5, 1)]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.csv", "0,0\n1,nan\n", "a.csv: line 2, y: 'nan' is not finite"),
        ("a.csv", "x,y\n0,0\n1,abc\n", "line 3, y: 'abc' is not a number"),
        ("a.csv", "1.O,2\n0,0\n1,1\n", "line 1"),
        ("a.csv", "NA,NA\n0,0\n1,1\n", "line 1"),
        ("a.csv", "0,0\n#N/A,1\n", "line 2"),
        ("a.csv", "0,0\n1e999999999,1\n", "line 2, x: .* 10,000 digits"),
        ("a.csv", "0,0\n1,5,2\n", "line 2: expected 2 cells"),
        ("a.csv", "x,y\n0,0\n1,\n", "line 3"),
        ("a.csv", "0,0\nx,y\n1,1\n", "line 1 looks like data"),
        ("a.csv", "id,x,y\n#1,0,0\n", "line 2 starts with #"),
        ("a.csv", 'x,y,n\n0,0,"a\n1,1,b\n2,2,c"\n', "quotation mark"),
        ("a.csv", 'x,y,n\n0,0,"a\n', "never closed"),
        ("a.csv", "1,2,3\n4,5,6\n", "--columns"),
        ("a.csv", "x,y,lon,lat\n1,2,3,4\n", "--columns"),
        ("a.csv", "1,234;5\n", "--decimal"),
        ("a.csv", "1,5;2.5\n", "decimal point .* decimal comma"),
        ("a.csv", b"PK\x03\x04", "zip"),
        ("a.json", "[[0, 0], [1, NaN]]", "point 1, y"),
        ("a.json", "[[0, 0], [1, 2, 3]]", "point 1"),
        ("a.json", "[[0, 0],\n[1", "line 2"),
        ("a.json", "[" * 100_000, "nested"),
        ("a.tsp", "DIMENSION: 2\nEDGE_WEIGHT_SECTION\n0 1\n", "no coordinates"),
        ("a.tsp", "DIMENSION: 2\nNODE_COORD_SECTION\n1 0 0\n", "DIMENSION is 2"),
        ("a.node", "2 2 0 0\n1 0 0\n", "promises 2"),
        ("a.node", "1 3 0 0\n1 0 0 0\n", "line 1"),
        ("a.npy", saved(np.zeros((2, 2)))[:-1], "length"),
        ("a.npy", saved(np.zeros((2, 2), object)), "pickled"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_bad_files_are_refused_by_place(read, name, content, message):
    with pytest.raises(xs.InputError, match=message):
        read(content, name)


POINT = '{"type": "Feature", "properties": {}, "geometry": {"type": "Point", "coordinates": [%s]}}'
OTHER_FORMATS = [
    '{"type": "MultiPoint", "coordinates": [[1.5, -2], [0.1, 4000, 9], [7, 8.25]]}',
    '{"type": "FeatureCollection", "features": [%s]}'  # noqa: UP031
    % ", ".join(POINT % each for each in ("1.5, -2, 0", "0.1, 4e3", "7, 8.25")),
    "MULTIPOINT ((1.5 -2), (0.1 4000), (7 8.25))",
    "SRID=3857;multipoint z (1.5 -2 1, 0.1 4000 1, 7 8.25 1)",
    "POINT (1.5 -2)\nGEOMETRYCOLLECTION (POINT(0.1 4000), MULTIPOINT (7 8.25))\n",
    '2 rbox "3 D2"\n3\n1.5 -2\n0.1 4000\n7 8.25\n',
    "OFF\n3 1 3\n1.5 -2 0\n0.1 4000 0\n7 8.25 0\n3 0 1 2\n",
]


@pytest.mark.parametrize("text", OTHER_FORMATS)
def test_other_formats_are_known_by_their_content(read, text):
    assert read(text, "points") == EXPECTED


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('{"type": "FeatureCollection", "features": [{"type": "Feature"}]}', "feature 0"),
        ('{"type": "Point", "coordinates": []}', "not a position"),
        ("MULTIPOINT (1 2, 3)", "line 1"),
        ("MULTIPOINT (1 2 3 4, 5 6)", "coordinates"),
        ("POINT (1 2)\nPOINT EMPTY\n", "line 2"),
        ("POINT (1 2", "never closed"),
        ("3 rbox\n1\n1 2 3\n", "3 dimensions"),
        ("2\n3\n1 2\n", "promises 3"),
        ("id,size,shape\n1,2,POINT (3 4)\n2,3,\n", "line 3"),
        ("shape,id,size\nunknown,1,2\nPOINT (3 4),2,3\n", "line 2: 'unknown' holds no point"),
    ],
)
def test_other_formats_drop_nothing_in_silence(read, content, message):
    with pytest.raises(xs.InputError, match=message):
        read(content, "points")


def test_public_files_as_they_are(data):
    airports = xs.read_points(data / "geo/airports.csv")
    assert len(airports) == 3376 and airports[0] == (
        Fraction("-89.23450472"),
        Fraction("31.95376472"),
    )
    earthquakes = xs.read_points(data / "geo/earthquakes.json")
    assert (len(earthquakes), len(set(earthquakes))) == (1707, 1706)
    for name in ("rbox_y_c_D2.txt", "rbox_y_c_D2.delaunay.off"):
        assert len(xs.delaunay(xs.read_points(data / "qhull" / name)).simplices) == 8


def test_pandas_and_shapely_objects():
    pandas, shapely = pytest.importorskip("pandas"), pytest.importorskip("shapely")
    frame = pandas.DataFrame({"name": ["a", "b"], "Lat": [0.5, 1.5], "Lon": [2**60 + 1, 3]})
    assert xs.delaunay(frame).points == [(2**60 + 1, 0.5), (3, 1.5)]
    assert xs.Points(pandas.DataFrame([[1, 2], [3, 4]])) == [(1, 2), (3, 4)]
    with pytest.raises(xs.InputError, match="two columns"):
        xs.Points(pandas.DataFrame([[1, 2, 3]]))
    with pytest.raises(xs.InputError, match="point 1"):
        xs.Points(pandas.DataFrame({"x": [1, None], "y": [1, 2]}).astype("Int64"))
    corners = [(0.1, 2), (3, 4), (5, 0)]
    for shape in (
        shapely.MultiPoint(corners),
        shapely.points(corners),
        shapely.LineString(corners),
    ):
        assert xs.Points(shape) == corners
    with pytest.raises(xs.InputError, match="point 0"):
        xs.Points([shapely.Point()])


@pytest.mark.parametrize(
    "sample",
    [
        b"x,y,n\n1.5,-2,a\n-.1,4e-3,b\n+7., 8.25,c\n",
        b"n y x\n1 2 3\nb 1e+22\t0.12345678901234567\n",
        b"1.5 -2\n0.1\t4e3\n7 8.25\n",
        b"a;1,5;-2\nb.;0,1;4e3\nc;7;8,25\n",
    ],
)
@pytest.mark.parametrize(
    "count", [300 if INTERPRETED else 700, pytest.param(10_000, marks=pytest.mark.long)]
)
def test_the_fast_path_agrees_with_the_general_reader(sample, count):
    rng, taken = random.Random(0), 0
    for _ in range(count):
        given = Dialect(
            rng.choice(["exact", "exact", "float64"]), header=rng.choice([None, 0]), footer=0
        )
        try:
            text = decode(mutated(sample, rng))
            table = Table(text, sniffed(text, given, lambda dialect: ())[0])
        except xs.InputError:
            continue
        if table.dialect.places[1:] and (fast := table.plain_points()) is not None:
            assert table.dialect.angles or fast == table.any_points(), text
            taken += 1
    assert taken > 20


PAST_THE_LIMITS = """
import itertools, pathlib, resource, sys
import exactsweep as xs

def read(name, text):
    pathlib.Path(name).write_text(text)
    xs.read_points(name)

size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (size + 2**28,) * 2)
for attempt in [
    lambda: read("a.csv", "0,0\\n1e999999999,0\\n"),
    lambda: read("a.csv", "0,0\\n1e-" + "9" * 10**6 + ",0\\n"),
    lambda: read("a.csv", "0,0\\n" + "9" * 10**6 + ",0\\n"),
    lambda: read("a.csv", "0,0\\n1/" + "9" * 10_001 + ",0\\n"),
    lambda: read("a.json", "[[1e999999999, 0]]"),
    lambda: read("a.json", "[" * 10**6),
    lambda: read("a.wkt", "POINT (1e999999999 0)"),
    lambda: read("a.node", "999999999999 2 0 0\\n1 0 0\\n"),
    lambda: xs.Lp("1e999999999"),
    lambda: xs.Lp(17),
    lambda: xs.Polygon((k, k * k) for k in itertools.count()),
    lambda: xs.Polygon([(10**100, 0), (0, 1), (-1, -1)]),
    lambda: xs.voronoi([(0, 0)]).cell(0, (0, 0, 1, 1), tolerance=1e-99),
    lambda: sys.modules["exactsweep.oracle.inputs.fitting"].generate("lattice", 10**12),
]:
    try:
        attempt()
        print("accepted")
    except xs.InputError:
        print("refused")
"""


@pytest.mark.once
@pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")
def test_input_past_each_limit_is_refused_under_a_memory_cap(tmp_path):
    output = subprocess.check_output(
        [sys.executable, "-c", PAST_THE_LIMITS], cwd=tmp_path, text=True
    )
    assert output.split() == ["refused"] * 14
