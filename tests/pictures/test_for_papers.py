"""Pictures in TikZ and for Ipe, and points from Ipe."""

import io
import re
import shutil
import subprocess
from fractions import Fraction

import numpy as np
import pytest
from matplotlib.figure import Figure

import exactsweep as xs
from exactsweep.cli import main

pytestmark = pytest.mark.once
KITE = [(0, 0), (2, -1), (4, 0), (2, 1)]
LABELS = ["a_1 & 50%", "$x$", "{\\}", "é < ∞ αλΩ"]
RESULTS = {
    "triangles": lambda: xs.delaunay(KITE),
    "far vertices": lambda: xs.voronoi([(0, 0), (1, 1e-30), (2, 0), (9, 9)], "l3"),
    "polygon": lambda: xs.triangulate(KITE),
    "axis": lambda: xs.medial_axis(KITE),
    "segments": lambda: xs.segment_voronoi(KITE, [(0, 1)]),
    "verdict": lambda: xs.check(KITE, [(0, 1, 2), (0, 2, 3)]),
    "trace": lambda: xs.trace(KITE, method="wavefront"),
}


def test_every_result_stays_on_the_page_and_compiles(tmp_path):
    for at, make in enumerate(RESULTS.values()):
        make().save(path := tmp_path / f"{at}.tikz", size=(3, 2), labels=LABELS)
        places = np.array(re.findall(r"\((-?[\d.]+),(-?[\d.]+)\)", path.read_text("utf-8")), float)
        assert places.min() >= 0 and places.max(axis=0).tolist() == [216, 144] and len(places) > 30
        assert r"{a\_1 \& 50\%}" in path.read_text("utf-8")
    if not shutil.which("pdflatex"):
        pytest.skip("the files were not compiled, since there is no TeX")
    body = "\n\n".join(rf"\input{{{at}.tikz}}" for at in range(len(RESULTS)))
    text = rf"\documentclass{{article}}\usepackage{{tikz}}\begin{{document}}{body}\end{{document}}"
    (tmp_path / "all.tex").write_text(text)
    subprocess.run(["pdflatex", "-halt-on-error", "all.tex"], cwd=tmp_path, check=True, input=b"")


def test_tex_is_passed_on_only_if_asked_for(tmp_path):
    xs.delaunay(KITE).save(
        path := tmp_path / "a.tex", labels=[r"$\mine{p}$"] * 4, tex=True, axes=False
    )
    assert re.findall(r"(?m)^\\node.* \{(.*)\};$", path.read_text()) == [r"$\mine{p}$"] * 4


@pytest.mark.parametrize(
    "style",
    [{}, {"alpha": 0.5}, {"marker": "s"}, {"marker": "x"}, {"mfc": "w", "mec": "k"},
     {"mfc": list("rgbk")}],
)  # fmt: skip
def test_sites_come_back_from_ipe_in_the_same_shape(tmp_path, style):
    xs.voronoi(KITE).save(path := tmp_path / "a.ipe", labels=LABELS, ls="--", **style)
    assert "--layer picks one" in xs.read_points(path).notes[0]
    found = xs.read_points(path, layer="sites").astype(float)
    found -= found[0]
    assert found * 4 / found[2, 0] == pytest.approx(np.array(KITE), abs=1e-4)


def test_matplotlib_saves_an_overlay(tmp_path):
    ax = xs.delaunay(KITE).plot(xs.voronoi(KITE).plot(Figure().add_subplot()), labels=["a_"] * 4)
    ax.text(1, 1, "$x_1$")
    ax.figure.savefig(path := tmp_path / "a.tikz")
    text = path.read_text("utf-8")
    assert text.count("circle[") == 8 and r"{a\_}" in text and "{$x_1$}" in text
    assert "rectangle (460.8,345.6)" in text and "(460.8,0)" not in text  # there is no background
    ax.figure.savefig(stream := io.StringIO(), format="tikz")
    assert stream.getvalue() == text
    ax.fill([0, 1, 1], [0, 0, 1], hatch="//")
    with pytest.raises(xs.InputError, match="hatching"):
        ax.figure.savefig(path)
    ax.imshow([[0, 1]])
    with pytest.raises(xs.InputError, match="image"):
        ax.figure.savefig(path)


def test_a_dashed_border_is_drawn_once_and_has_a_line_in_the_legend():
    ax = xs.voronoi(KITE).plot(Figure().add_subplot(), box=(-1, -4, 5, 4), ls="--", label="V")
    [lines], labels = ax.get_legend_handles_labels()
    length = sum(np.hypot(*np.diff(each, axis=0).T).sum() for each in lines.get_segments())
    inner = xs.voronoi(KITE).cells((-1, -4, 5, 4)).border_lengths.sum()
    assert labels == ["V"] and length == pytest.approx(28 + inner)


def test_a_title_in_tex_breaks_between_formulas(tmp_path):
    parts = ["$a + b + c$", r"\emph{one two three}"] * 4
    xs.delaunay(KITE).save(
        path := tmp_path / "a.tikz", title=" ".join(parts), tex=True, size=2, axes=False
    )
    lines = re.findall(r"(?m)^\\node.*?\) \{(.*)\};$", path.read_text())
    assert len(lines) > 2 and " ".join(lines) == " ".join(parts)
    assert all(line.count("$") % 2 == 0 == line.count("{") - line.count("}") for line in lines)
    with pytest.raises(xs.InputError, match="TikZ and Ipe take any TeX"):
        xs.delaunay(KITE).save(tmp_path / "a.pdf", title=r"$\mine$", tex=True)


def test_circles_have_no_more_corners_than_show(tmp_path):
    xs.voronoi([(0, 0)], radii=[0.05]).save(path := tmp_path / "a.tikz", size=2, axes=False)
    circle = max(path.read_text().split(";"), key=len)
    corners = np.array(re.findall(r"\((-?[\d.]+),(-?[\d.]+)\)", circle), float)
    radii = [np.hypot(*(each - 72).T) for each in (corners, (corners[1:] + corners[:-1]) / 2)]
    assert len(corners) < 150 and np.ptp(np.concatenate(radii)) < 0.1


@pytest.mark.parametrize("command", ["delaunay", "voronoi", "tree", "medial-axis", "trace"])
def test_a_size_and_no_axes_on_the_command_line(tmp_path, command):
    (source := tmp_path / "in.txt").write_text("0 0\n2 -1\n4 0\n2 1\n")
    start = [command, str(source), "-o", str(path := tmp_path / "a.tikz")]
    assert main([*start, "--size", "3,2", "--no-axes"]) == 0
    assert "rectangle (216,144)" in path.read_text("utf-8") and "{4}" not in path.read_text("utf-8")
    assert main([*start, "--size", "wide"]) == 2


def test_a_pdf_has_its_size_and_no_type_3_font(tmp_path):
    xs.delaunay(KITE).save(path := tmp_path / "a.pdf", size=(3, 2))
    content = path.read_bytes()
    assert b"/Type3" not in content and b"/FontFile2" in content and b"0 0 216 144" in content


@pytest.mark.parametrize(
    "style", [{"size": 0}, {"size": "big"}, {"size": (1, 2, 3)}, {"axes": "no"}]
)
def test_bad_keywords(tmp_path, style):
    with pytest.raises(xs.InputError, match=next(iter(style))):
        xs.delaunay(KITE).save(tmp_path / "a.tikz", **style)


def test_a_step_on_the_command_line(tmp_path):
    (source := tmp_path / "in.txt").write_text("0 0\n2 -1\n4 0\n2 1\n")
    assert main(["trace", str(source), "--step", "1", "-o", str(path := tmp_path / "a.ipe")]) == 0
    assert xs.trace(KITE).steps[1].sentence[:20] in path.read_text("utf-8")
    assert main(["trace", str(source), "--step", "1"]) == 2


DRAWING = """<?xml version="1.0"?>
<!DOCTYPE ipe SYSTEM "ipe.dtd">
<ipe version="70218">
<ipestyle><symbol name="mark/disk(sx)"><path>0.6 0 0 0.6 0 0 e</path></symbol></ipestyle>
<page><layer name="alpha"/><layer name="notes"/>
<use layer="alpha" name="mark/disk(sx)" pos="0.1 2"/>
<group matrix="0 1 -1 0 10 0"><path matrix="1 0 0 1 0 1">0 0 m 4 0 l 0 3 l h</path></group>
<text pos="5 5">p</text><path>20 20 m 30 20 l</path>
<path layer="notes">5 0 0 5 1 1 e</path>
</page></ipe>"""


def test_marks_and_paths_are_read_exactly(tmp_path):
    (path := tmp_path / "drawing.xml").write_text(DRAWING)
    points = xs.read_points(path, layer="alpha")
    assert {*points} == {(Fraction(1, 10), 2), (9, 0), (9, 4), (6, 0), (20, 20), (30, 20)}
    assert xs.constrained_delaunay(points).segments.shape == (4, 2)


@pytest.mark.parametrize(
    ("old", "new", "layer", "message"),
    [
        ("", "", None, "not made of straight sides"),
        ("", "", "beta", "--layer must be"),
        ("</page>", "</page><page/>", None, "a page from 1 to 2"),
        ("30 20 l", "30 20", "alpha", "cut short"),
        ("0.1 2", "0.1", "alpha", "2 numbers"),
        (
            "<path>20",
            '<path transformations="rigid" matrix="2 0 0 2 0 0">20',
            "alpha",
            "exact place",
        ),
        ("</ipe>", "", "alpha", "not XML"),
    ],
)
def test_no_part_of_a_drawing_is_lost_in_silence(tmp_path, old, new, layer, message):
    (path := tmp_path / "drawing.ipe").write_text(DRAWING.replace(old, new))
    with pytest.raises(xs.InputError, match=message):
        xs.read_points(path, layer=layer)


def drawn(tmp_path, objects):
    (path := tmp_path / "a.ipe").write_text(f"<ipe><page>{objects}</page></ipe>")
    return path


def test_an_object_that_only_moves_is_not_scaled(tmp_path):
    line = '<path layer="2" transformations="translations" matrix="1 0 0 1 1 0">1 1 m 5 1 l</path>'
    mark = '<use name="mark/disk(sx)" transformations="translations" pos="1 1"/>'
    path = drawn(tmp_path, f'<group layer="2" matrix="2 0 0 2 10 10">{line}{mark}</group>')
    assert list(xs.read_points(path, layer="2")) == [(13, 11), (17, 11), (12, 12)]


def test_rings_of_one_path_are_holes_by_their_nesting(tmp_path):
    squares = [(3, 7), (1, 9), (20, 22), (0, 10), (4, 6)]
    rings = " ".join(f"{a} {a} m {b} {a} l {b} {b} l {a} {b} l h" for a, b in squares)
    mesh = xs.triangulate(xs.read_points(drawn(tmp_path, f"<path>{rings}</path>")))
    assert sum(xs.kernel.area(mesh.points[row]) for row in mesh.simplices) == 100 - 64 + 16 - 4 + 4
