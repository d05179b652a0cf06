"""Seeded damage to sample files, and what must hold when they are read."""

import io
import json
import random
import warnings
from pathlib import Path

import numpy as np

import exactsweep as xs
from exactsweep.entry_points.checking import judged
from exactsweep.formats.coordinates import Options
from exactsweep.formats.dialect import OPTIONS, checked
from exactsweep.formats.reading import parse_points
from exactsweep.formats.regions import parse_region
from exactsweep.formats.segments import parse_segments, with_segments
from exactsweep.formats.triangle_lists import parse_triangles
from exactsweep.metrics.choice import engine_for
from exactsweep.results.saving import chunks
from tests.formats.test_exports import EXPORTS, WKB

TESTS = Path(__file__).parents[1]
PIECES = [
    *(bytes([c]) for c in b"\n\r\t ,;|\"'#%.-+eE0123()[]{}:/=\\\0\x1e\xff"),
    *(b"9" * 30, b"1e400", b"1e-400", b"nan", b"null", b"true", b'""', b"[]", b"{}", b"-1"),
    *(b"999999999999", b"0x1p3", b"Total", b"lat", b"z", b"EMPTY", b"\\ud800", "²−".encode()),
]


def _samples():
    paths = [*TESTS.glob("formats/cases/*/*"), TESTS / "stored/version-1/delaunay.json"]
    found = [(path.suffix, path.read_bytes()) for path in sorted(paths)]
    stored = xs.constrained_delaunay([(0, 0), (4, 0), (0, 4)], [(0, 1)], holes=[(1, 1)])
    found.append((".json", b"".join(chunks(stored, ".json"))))
    np.save(array := io.BytesIO(), np.arange(6).reshape(2, 3))
    return [
        *found,
        *((".txt", text.encode()) for text, _ in EXPORTS.values()),
        (".csv", f"id,geom\n1,{WKB.format('2740', '4840')}\n".encode()),
        (".csv", b'lat,N/S,lon,E/W,z\n33.1,S,70.5,W,"1,234"\n'),
        (".npy", array.getvalue()),
        (".csv", b'Title\nid,x,y\n"a",1.5,-2\nb,0.1,4e3\nc,7,8.25\n'),
        (".csv", b"sep=;\na;b;h\n1,5;-2;3\n0,1;4.000;1\n7;8,25;2\n"),
        (".json", b'[{"x": 1, "y": 2, "z": [1]}, [3, 4]]'),
        (".json", b'{"lon": [1, 2, 0], "lat": [3, 4, 0], "name": ["a", null, 3]}'),
        (".wkt", b"SRID=3857;POINT Z (1.5 -2 1)\nGEOMETRYCOLLECTION (MULTIPOINT (7 8.25))\n"),
        (".geojson", b'{"type": "Polygon", "coordinates": [[[0, 0], [4, 0], [0, 3], [0, 0]]]}'),
        (".rbox", b'2 rbox "3 D2"\n3\n1.5 -2\n0.1 4000\n7 8.25\n'),
    ]


SAMPLES = _samples()


def mutated(content, rng):
    content = bytearray(content)
    for _ in range(rng.choice([1, 1, 1, 2, 4])):
        at, other = rng.randrange(len(content) + 1), rng.choice(SAMPLES)[1]
        start = rng.randrange(len(other))
        repeat = content[rng.randrange(at + 1) : at]
        piece = rng.choice([b"", *rng.choices(PIECES, k=3), repeat, other[start : start + 20]])
        times = 3000 if len(piece) < 9 and rng.random() < 0.01 else 1
        content[at : at + rng.choice([0, 0, 1, 1, 1, 5, 40])] = piece * times
    return bytes(content)


def _as_points(content, suffix, rng):
    def rarely(*values):
        return rng.choice(values) if rng.random() < 0.06 else None

    given = (
        rarely("float64") or "exact",
        rarely("1,2", "x,y", "3", "2,1,3"),
        rarely(",", "."),
        rarely(True, False, 2),
        rarely(0, 1, 9),
        rarely(1, "a"),
        None,
        rarely("cp1251", "shift_jis", "utf-16"),
        rarely(",", ";", "tab", "blanks"),
        rarely(True),
    )
    options = Options(**checked(**dict(zip(OPTIONS, given, strict=True))))
    points = parse_points(content, suffix, options)
    assert all("\n" not in note for note in points.notes)
    assert all(len(column) == len(points) for column in points.attributes.values())
    assert points.heights is None or len(points.heights) == len(points)
    for rows in (points.segments, points.triangles):
        assert rows is None or ((rows >= 0) & (rows < len(points))).all()
    if len(points) < 20:
        mesh, suffix = xs.delaunay(points), rng.choice([".json", ".geojson", ".obj"])
        written = b"".join(chunks(mesh, suffix))
        assert suffix == ".obj" or json.loads(written)


def _as_triangles(content, suffix, rng):
    judged(xs.Points([(0, 0), (1, 0), (0, 1)]), parse_triangles(content, suffix), engine_for("l2"))


def _as_segments(content, suffix, rng):
    given = parse_segments(content, suffix, Options())
    with_segments(xs.Points([(0, 0), (1, 0), (0, 1)]), given)


def _as_a_region(content, suffix, rng):
    parse_region(content)


def trial(seed):
    """Return "read" or "refused". Anything else is a fault, whose note is the file."""
    rng = random.Random(seed)
    suffix, content = rng.choice(SAMPLES)
    content = mutated(content, rng)
    suffix = rng.choice([suffix] * 5 + ["", "", rng.choice(SAMPLES)[0]])
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            warnings.simplefilter("ignore", UserWarning)
            rng.choice([_as_points] * 7 + [_as_triangles] * 2 + [_as_a_region, _as_segments])(
                content, suffix, rng
            )
    except Exception as error:
        if isinstance(error, xs.InputError) and "\n" not in str(error):
            return "refused"
        error.add_note(f"seed {seed}, as {suffix!r}: {content[:400]!r}")
        raise
    return "read"
