import io
from fractions import Fraction

import numpy as np
import pytest

import exactsweep as xs

EXPECTED = [[Fraction(3, 2), -2], [Fraction(1, 10), 4000], [7, Fraction(33, 4)]]
PLAIN = "1.5,-2\n0.1,4000\n7,8.25\n"


@pytest.fixture
def read(tmp_path):
    def read(content, name="points.csv", **options):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return xs.read_points(tmp_path / name, **options)

    return read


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
        ("a.csv", "n,x,y\na,1,2\nTotal,1,2\n", "line 3: 'Total' marks a summary"),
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
