"""Files as people have them. Each in cases/ stands for a kind, and more of its kind follow."""

import re
from fractions import Fraction
from pathlib import Path

import pytest

import exactsweep as xs
from exactsweep.cli import main

CASES = Path(__file__).parent / "cases"
THREE = [(0, 0), (4, 1), (1, 3)]
STOPS = [("11.5", "48.1"), ("11.7", "48.2"), ("11.6", "48.4")]
TIN = [(0, 0), (4, 0), (4, 3), (0, 5)]
PRINTED = [(1.5, 1), (3.5, 1), (5, 2), (2.5, 3), (4, 4)]

# The points or their number, and what the notes must say.
RIGHT = {
    "braces.txt": ([(623, 1000), (620, 1000), (496, 770), (473, 671)], "^$"),
    "coff.off": (THREE, "^$"),
    "count_header.txt": ([(1, 0), (0, "0.251"), (-1, 0)], "line 1 is the numbers.*--header no"),
    "count_header_edges.txt": (3, "line 1 is the numbers of points and of segments"),
    "count_line.txt": ([(0, 0), (4, 0), (0, 3)], "line 1 is the number of points"),
    "flat_coords.txt": (6, "flat list"),
    "foreign_points.geojson": (THREE, "plane coordinates"),
    "geo.tsp": (4, "latitude first, as degrees.minutes"),
    "gtfs.csv": (STOPS, "x is column 'stop_lon', and y is 'stop_lat'.*plane coordinates"),
    "hash_in_cell.csv": ([(4, 1), (0, 0), (1, 3)], "x is column 'x'"),
    "header_units.txt": (THREE, r"x is column 'X \(m\)'"),
    "heights.csv": (TIN[:3], "x is column 'X'"),
    "id_and_wkt.csv": (THREE, "the points are in column 'WKT'"),
    "id_pop_location.csv": ([each[::-1] for each in STOPS], "column 'location'.*latitude"),
    "numpy_print.txt": (PRINTED, "^$"),
    "or_library.txt": ([(".7", ".96"), (".88", ".46"), (".2", ".1")], "set 1 of 1"),
    "pandas_default_header.csv": (5, "may be pandas' header; --header yes"),
    "petrol.csv": (3, "line 4 is read as a point"),
    "projected.geojson": (3, "^$"),
    "python_list.txt": ([*PRINTED[:4], (3.5, 1), (4, 4)], "^$"),
    "qhull_one_line.txt": ([*THREE, (5, 5)], "Qhull's dimension"),
    "quad.poly": (TIN, "^$"),
    "quoted_newline.csv": (THREE, "x is column 'x'"),
    "r_write_table.txt": (THREE, "row names"),
    "seq.geojsonl": (THREE, "plane coordinates"),
    "tin.obj": (TIN, "^$"),
    "tin.ply": (TIN, "^$"),
    "totals_avg.csv": (THREE, "line 5 is skipped as a summary.*'Avg'.*--footer 0"),
    "totals_de.csv": (THREE, "line 5 is skipped as a summary.*'Summe'"),
    "world.csv": (4, "plane coordinates"),
}


def case(name, **options):
    return xs.read_points(CASES / "points" / name, **options)


@pytest.mark.parametrize("name", sorted(path.name for path in (CASES / "points").iterdir()))
def test_each_case_gives_its_points_and_says_what_was_chosen(name, capsys):
    expected, note = RIGHT[name]
    points = case(name)
    assert (len(points) if isinstance(expected, int) else points) == expected
    assert re.search(note, " ".join(points.notes))
    assert main(["delaunay", str(CASES / "points" / name)]) == 0
    said = capsys.readouterr().err.splitlines()
    assert {f"note: {note}" for note in points.notes} <= set(said)


def test_what_the_cases_hold_besides_points():
    assert case("count_header_edges.txt").segments.tolist() == [[0, 1], [1, 2], [0, 2]]
    assert case("count_header_edges.txt")[0][0] == Fraction("45802.2779561576462583616375923")
    assert case("quad.poly").segments.tolist() == [[0, 1], [1, 2], [2, 3], [3, 0]]
    assert case("geo.tsp")[0] == (Fraction("16.47"), Fraction("96.1"))
    for name in ("tin.obj", "tin.ply"):
        assert case(name).heights.tolist() == [1.5, 1.25, 2.5, 1.75]
        assert case(name).triangles.tolist() == [[0, 1, 2], [0, 2, 3]]
    assert case("id_and_wkt.csv").attributes == {"id": [1, 2, 3], "pop": [10, 30, 15]}
    assert case("quoted_newline.csv").attributes["name"][0] == "Units 1, 2, 3\nMain St"


def test_the_flag_that_a_note_names_gives_the_other_reading():
    assert len(case("pandas_default_header.csv", header=True)) == 4
    assert len(case("count_header.txt", header=False)) == 4
    assert len(case("totals_avg.csv", footer=0)) == 4
    assert len(case("petrol.csv", footer=1)) == 2
    assert case("id_pop_location.csv", columns="id,pop") == [(1, 10), (2, 30), (3, 15)]


@pytest.mark.parametrize(
    ("arguments", "verdict"),
    [
        (
            "opencv.points.txt opencv.triangles.txt",
            "(?s)hull not covered.*site 3 is a corner of no",
        ),
        ("jts.points.wkt jts.triangles.wkt", "hull not covered: .* 3, 1, 0"),
        ("printed.points.txt printed.triangles.txt", "^ok"),
        ("qdelaunay.points.txt qdelaunay.Fv", "^ok"),
        ("kite.node kite.ele", "disk not empty"),
        ("kite.node kite.ele --from-one", "disk not empty"),
    ],
)
def test_lists_of_triangles(arguments, verdict, capsys, monkeypatch):
    monkeypatch.chdir(CASES / "triangles")
    assert main(["check", *arguments.split()]) == (verdict != "^ok")
    assert re.search(verdict, capsys.readouterr().out)


@pytest.mark.parametrize(("first", "message"), [("0,,2", "it is empty"), ("0,#DIV/0!,2", "#DIV")])
def test_a_bad_cell_in_the_first_triangle_is_named(first, message):
    with pytest.raises(xs.InputError, match=f"line 1, cell 2: .?{message}"):
        xs.check(TIN, f"{first}\n0,2,3\n")


@pytest.mark.parametrize(
    "header",
    [
        "decimalLatitude,decimalLongitude",
        "lat_dd,lon_dd",
        "YCoord,XCoord",
        "Northing_ft,Easting_ft",
        "Breite,Länge",
        "LATITUDE (°N),LONGITUDE (°E)",
        "GPS.Lat,GPS.Lng",
        "utmy,utmx",
        "centroid-y,centroid-x",
        "latitud,longitud",
        "Hochwert,Rechtswert",
        "N,E",
    ],
)
@pytest.mark.parametrize("with_others", [False, True])
def test_coordinates_are_known_by_their_words(read, header, with_others):
    rows = [header, *(f"{y},{x}" for x, y in STOPS)]
    before = ["id,population,", "1,5,", "2,6,", "3,7,"] if with_others else [""] * 4
    points = read("\n".join(map(str.__add__, before, rows)))
    assert points == STOPS and repr(header.split(",")[1]) in points.notes[0]


def test_two_readings_are_both_named(read):
    text = "start_lat,start_lon,end_lat,end_lon\n1,2,3,4\n"
    with pytest.raises(xs.InputError, match=r"start_lon,start_lat or end_lon,end_lat; .*--columns"):
        read(text)
    assert read(text, columns="end_lon,end_lat") == [(4, 3)]
    assert "--columns stop_lon,stop_lat" in read("x,y,stop_lat,stop_lon\n1,2,3,4\n").notes[0]


@pytest.mark.parametrize(
    "text",
    [
        "array([[0., 0.],\n       [4., 1.],\n       [1., 3.]], dtype=float32)",
        "points = np.array([(0, 0), (4, 1), (1, 3)])",
        "[(np.float64(0.0), np.float64(0.0)), (4, 1), (1, 3)]",
        "std::vector<Point> p = {{0.f, 0.f}, {4.f, 1.f}, {1.f, 3.f}};",
        "[Point(0, 0), Point(4, 1), Point(1, 3)]",
        "[0 0; 4 1; 1 3]",
        "[(Fraction(0, 1), mpq(0,1)), (Fraction(8, 2), Decimal('1.0')), (1, Rational(3, 1))]",
        "[P(x=0, y=0), P(x=4, y=1), P(x=1, y=3)]",
        "[LatLng(0, 0), LatLng(1, 4), LatLng(3, 1)]",
        "{{0, 0} /* first */, {4, 1}, {1, 3}}",
        "# lat,lon\n0 0\n1 4\n3 1\n",
        "# columns: lat lon\n0,0\n1,4\n3,1\n",
        "INTPTLAT,INTPTLONG\n0,0\n1,4\n3,1\n",
        "x,y,z\nm,m,m\n0,0,1\n4,1,1\n1,3,1\n",
        'name,pos\na,"0, 0"\nb,"4, 1"\nc,"1, 3"\n',
        'a,b,ids\n0,0,"7, 8"\n4,1,"5, 6"\n1,3,"1, 2"\n',
        'a,b,color\n0,0,"(0.1, 0.2, 0.3)"\n4,1,"(0.5, 0.2, 0.3)"\n1,3,"(0.1, 0.7, 0.3)"\n',
        'id\tplace\tlat\tlon\n1\t"Big hill\t0\t0\n2\tb\t1\t4\n3\tc\t3\t1\n',
        '{"y": {"0": 0, "1": 1, "2": 3}, "x": {"0": 0, "1": 4, "2": 1}}',
        '{"a": {"y": 0, "x": 0}, "b": {"y": 1, "x": 4}, "c": {"y": 3, "x": 1}}',
        '{"columns": ["y", "x"], "index": [0, 1, 2], "data": [[0, 0], [1, 4], [3, 1]]}',
        "(0, 0)\n(4, 1)\n(1, 3)\n",
        "0x0p+0 0x0p+0\n0x1p+2 0x1.0p+0\n0x.8p1 0x1.8p+1\n",
        "[0, 0, 4, 1, 1, 3]",
        "x,y,\n0,0,7\n4,1,8\n1,3,9\n",
        "id,coords\n1,0 0\n2,4 1\n3,1 3\n",
        "id,coords\n1,0;0\n2,4;1\n3,1;3\n",
        "id,lat_lon\n1,0.0;0.0\n2,1.0;4.0\n3,3.0;1.0\n",
        'name,position\na,"0 0"\nb,"4 1"\nc,"1 3"\n',
        "0.0D+00 0.0D+00\n0.4D+01 1.0d+00\n10.0D-01 3.0D+00\n",
        "0 0 4 1 1 3",
        ",0,1\n0,0,0\n1,4,1\n2,1,3\n",
        "id;shape\n1;POINT (0 0)\n2;MULTIPOINT (4 1, 1 3)\n",
        "NOFF\n3 0 0\n0 0 0 0 0 1\n4 1 0 0 0 1\n1 3 0 0 0 1\n",
        "n,x,y\na,0,0\nb,4,1\nc,1,3\n\nGrand Total,5,4\nMean,1.67,1.33\n",
        '\x1e{"type":"Point","coordinates":[0,0]}\n'
        '\x1e{"type":"MultiPoint","coordinates":[[4,1],[1,3]]}\n',
    ],
)
def test_more_of_each_kind(read, text):
    assert read(text, "points.txt") == THREE


@pytest.mark.parametrize(
    ("text", "first", "note"),
    [
        ("x;y;z\n1.234;2.500;1,5\n750;980;2\n", (1234, 2500), "dots group thousands"),
        ("x;y\n1.234;2.500\n750;980\n", ("1.234", "2.5"), "if they group thousands"),
        ("1 10,20\n2 30,45\n", (1, "10.2"), "commas mark decimals.*--separator"),
        ("lat\tlon\tlines\n48.123\t11.456\t1,2\n", ("11.456", "48.123"), "'lat'$"),
        ("x;y\n4.468.123;5.333.456\n", (4468123, 5333456), "^$"),
        ("id,pop_x,pop_y,shape\n1,10,20,POINT (0 0)\n", (10, 20), "--columns shape would be"),
        ("x,y,Name,name\n0,0,A,a\n", (0, 0), "column 4 is renamed 'name_2'"),
        ("Pt,E,N,H\n1,5,6,100\n", (5, 6), "the height is 'H'"),
        ("#1,0,0\nB,0,1\nC,2,2\n", (0, 1), "line 1 is skipped as a comment"),
        ("3 2\n1 2\n3 4\n5 1\n", (3, 2), "may be a count or a shape"),
    ],
)
def test_a_doubt_is_named(read, text, first, note):
    points = read(text)
    assert points[:1].tolist() == xs.Points([first]).tolist()
    assert re.search(note, "".join(points.notes[:1]))


def test_a_separator_can_be_named(read, tmp_path, capsys):
    assert read("7,10 20\n8,30 45\n", separator=",", columns="2") == [(10, 20), (30, 45)]
    assert read("1,5\t2\n", separator="tab") == [("1.5", 2)]
    assert main(["delaunay", str(tmp_path / "points.csv"), "--separator", ":"]) == 2
    assert "separator must be" in capsys.readouterr().err
    with pytest.raises(xs.InputError, match="no separator to choose"):
        read("[[1, 2]]", "points.json", separator=",")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,WKT\nB,POINT (0 1)\n#2 Pier,POINT (5 5)\n", "line 3 starts with #"),
        ("name,WKT\nA,unknown\nB,POINT (0 1)\n", "line 2: 'A,unknown' holds no point"),
        ("id,WKT\n1,\n2,POINT (0 1)\n", "line 2: '1' holds no point"),
        ("(3, 2)\n[[1 2]\n [3 4]\n [5 1]]", "line 2: these numbers are not nested"),
    ],
)
def test_no_row_is_lost_or_made_up(read, text, message):
    with pytest.raises(xs.InputError, match=message):
        read(text)


def test_one_of_several_sets(read):
    text = "2\n1\n5 5\n3\n0 0\n4 1\n1 3\n"
    with pytest.raises(xs.InputError, match=r"2 sets.*--layer"):
        read(text, "sets.txt")
    assert read(text, "sets.txt", layer=2) == THREE


def test_a_list_that_numpy_shortened_is_refused(read):
    with pytest.raises(xs.InputError, match="print all of it"):
        read("[[0. 0.]\n ...\n [1. 3.]]", "points.txt")


@pytest.mark.parametrize(
    ("name", "meant"),
    [
        ("Euclidean", "l2"),
        ("manhattan", "l1"),
        ("cityblock", "l1"),
        ("taxicab", "l1"),
        ("chebyshev", "linf"),
        ("karlsruhe", "moscow"),
    ],
)
def test_the_usual_names_of_metrics(name, meant):
    assert xs.delaunay(THREE, name).metric == meant
    with pytest.raises(xs.InputError, match=f"did you mean {name.lower()}"):
        xs.delaunay(THREE, name[:3] + name[4:])
