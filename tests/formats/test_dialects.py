"""Random tables in random dialects give exactly their points, or name the option that does."""

import csv
import io
import random
import re
import shlex
from fractions import Fraction

import pytest

import exactsweep as xs
from tests.conftest import INTERPRETED

NAMES = [
    ("x", "y"), ("X (m)", "Y (m)"), ("lon", "lat"), ("stop_lon", "stop_lat"),
    ("Easting", "Northing"), ("decimalLongitude", "decimalLatitude"), ("Länge", "Breite"),
    ("POINT_X", "POINT_Y"),
]  # fmt: skip
OTHER_NAMES = ["name", "total", "max", "state", "a, b", 'the "id"', "type;kind", "note", "2024"]
LABELS = [
    "Ann", "Max", "Min", "SD", "Total", "Mean", "All", "Count", "Median", "Range", "x", "y", "lat",
    "NA", "N", "S", "m", "deg", "a;b", "a, b", 'say "hi"', "two\nlines", "Éve", "12 High St", "",
]  # fmt: skip
SEPARATORS = {",": ",", ";": ";", "\t": "tab", "|": "|", " ": "blanks"}


def random_table(rng):
    """Return the bytes, the points, and the options that are true of it."""
    separator, mark, places = (
        rng.choice(list(SEPARATORS)),
        rng.choice(".,"),
        rng.choice([0, 0, 1, 3]),
    )
    mark = "." if separator == " " and places == 3 else mark
    most = rng.choice([4, 9, 80]) * 10**places
    whole = [[rng.randint(0, most) for _ in range(2)] for _ in range(rng.randint(2, 8))]
    whole[0][0] += whole[0] == [2, len(whole) - 1]  # or it would be Qhull's dimension and count
    has_header, others = rng.random() < 0.8, rng.choice([0, 1, 1, 2])
    order = list(range(2 + others))
    rng.shuffle(order)
    if not has_header and order.index(0) > order.index(1):
        order = [1 - at if at < 2 else at for at in order]
    labels = [
        each for each in LABELS if separator != " " or (each and not re.search('["\n]', each))
    ]

    def row(point, label=None):
        cells = [f"{value / 10**places:.{places}f}".replace(".", mark) for value in point]
        return cells + [label or rng.choice(labels) for _ in range(others)]

    names = [
        *rng.choice(NAMES),
        *rng.sample([n for n in OTHER_NAMES if separator != " " or '"' not in n], others),
    ]
    head = [names] * has_header + [["m", "m", *["-"] * others]] * (
        has_header and rng.random() < 0.2
    )
    totals = [sum(each) for each in zip(*whole, strict=True)]
    foot = [row(totals, "Total")] * (others > 0 and rng.random() < 0.2)
    body = list(map(row, whole))
    for at in range(2, len(whole)):  # a true total or mean is one, whatever the row was meant for
        sums = [sum(each) for each in zip(*whole[:at], strict=True)]
        if whole[at] == sums or all(
            abs(at * v - s) <= at for v, s in zip(whole[at], sums, strict=True)
        ):
            body[at] = row(whole[at], "Bob")
    stream, titles = io.StringIO(), ["Survey of the wells"] * (has_header and rng.random() < 0.2)
    ending = rng.choice(["\n", "\r\n"])
    quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    writer = csv.writer(stream, delimiter=separator, lineterminator=ending, quoting=quoting)
    writer.writerows([[cells[at] for at in order] for cells in head + body + foot])
    encoding = rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])
    text = "".join(title + ending for title in titles) + stream.getvalue()
    truth = {
        "separator": SEPARATORS[separator], "decimal": mark, "footer": len(foot),
        "header": len(titles + head), "columns": [order.index(0) + 1, order.index(1) + 1],
    }  # fmt: skip
    return text.encode(encoding), [[Fraction(v, 10**places) for v in p] for p in whole], truth


@pytest.mark.parametrize(
    "count", [150 if INTERPRETED else 400, pytest.param(30_000, marks=pytest.mark.long)]
)
def test_each_table_gives_its_points_or_names_the_option_that_does(read, count):
    refused = 0
    for seed in range(count):
        content, meant, truth = random_table(random.Random(seed))
        options = {}
        while True:
            try:
                points = read(content, **options)
                break
            except xs.InputError as error:
                named = set(re.findall(r"--(\w+)", str(error))) - options.keys()
                assert named, (seed, content, str(error))
                options |= {name: truth[name] for name in named}
        assert points.tolist() == meant, (seed, content, points.notes)
        refused += bool(options)
        for note in points.notes:  # the dialect that it shows reads the same points
            if note.startswith("it is read as"):
                words = shlex.split(note)[4:]
                shown = {k[2:]: v for k, v in zip(words[::2], words[1::2], strict=True)}
                shown |= {k: int(shown[k]) for k in ("header", "footer") if k in shown}
                assert read(content, **shown) == points, (seed, content, note)
    assert 0 < refused < count / 10
