"""Writes the reference from the docstrings, and the tutorial's pictures: make docs"""

import contextlib
import doctest
import importlib
import inspect
import re
import runpy
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

import exactsweep as xs
from exactsweep.kernel.metrics import Metric

FOLDER = Path(__file__).parent
SECTIONS = {
    "Triangulations and diagrams": "delaunay voronoi constrained_delaunay segment_voronoi "
    "triangulate medial_axis Mesh trace",
    "Proximity graphs": "spanning_tree nearest_neighbors gabriel_graph relative_neighborhood_graph",
    "Points and files": "Points read_points load",
    "Metrics": "Lp Ellipse Norm Polygon Composed Moscow extend.SmoothMetric extend.DiskPredicates",
    "Predicates": "predicate Predicate Explanation kernel.orientation kernel.incircle "
    "kernel.perturbed_incircle kernel.orientation3d kernel.insphere kernel.power_test "
    "kernel.in_disk kernel.compare_tops kernel.side_of_polygon",
    "Numbers and constructions": "Real sqrt kernel.circumcenter kernel.intersection kernel.area",
    "Testing other code": "check check_polygon check_cells census hunt survey Domain "
    "testing.assert_delaunay "
    "testing.assert_polygon strategies.hard_polygons "
    "testing.assert_metric testing.generate testing.GENERATORS strategies.hard_points",
    "Results": "Triangulation ConstrainedTriangulation CompactMesh Voronoi SegmentVoronoi "
    "PolygonTriangulation MedialAxis Cells Trace Verdict "
    "Fault Finding Survey",
    "Errors": "ExactSweepError InputError Undecided",
}
INTRODUCTION = """# Reference

`make docs` writes this page from the docstrings, so `help()` says the same. The examples assume
`import exactsweep as xs`. The modules `extend`, `testing` and `strategies` need an import of their
own. Indices refer to the input, and the arrays of a result are read-only.
"""
MODULES = "kernel", "extend", "testing", "strategies"


def public(name: str) -> Any:
    module, _, short = f"exactsweep.{name}".rpartition(".")
    return getattr(importlib.import_module(module), short)


def is_called(value: Any) -> bool:
    """Tell a function, or a class that users make, from a result or an error."""
    return callable(value) and (not inspect.isclass(value) or ">>>" in str(value.__doc__))


def signature(value: Any) -> str:
    every = inspect.signature(value).parameters.values()
    plain = [each.replace(annotation=each.empty) for each in every if each.name != "self"]
    return str(inspect.Signature(plain))


def paragraphs(text: str) -> Iterator[str]:
    """Turn a docstring into Markdown."""
    for block in text.split("\n\n"):
        if block.startswith(">>>"):
            yield f"```pycon\n{block}\n```"
        elif block.startswith(("Args:", "Attributes:")):
            items = re.findall(r"(?m)^    (\w[\w, ]*): (.*(?:\n {8}.*)*)", block)
            yield _linked("\n".join(f"- `{n}`: {' '.join(said.split())}" for n, said in items))
        else:
            yield _linked(block)


def _linked(text: str) -> str:
    return re.sub(r"docs/([\w-]+\.md)", r"[docs/\1](\1)", text)


def members(kind: type) -> Iterator[str]:
    """Describe what a class has, but for what an earlier entry has described."""
    if issubclass(kind, Metric | Exception) or kind is public("extend.DiskPredicates"):
        return
    described = kind.__base__ if getattr(kind.__base__, "__name__", "") in xs.__all__ else object
    for name in (each for each in dir(kind) if not each.startswith("_")):
        member = inspect.getattr_static(kind, name)
        is_new = member is not inspect.getattr_static(described, name, None)
        is_method = inspect.isfunction(member)
        is_shown = is_new and (is_method or isinstance(member, property | cached_property))
        if is_shown and (text := inspect.getdoc(member)):
            said = "\n\n".join(paragraphs(text)).replace("\n", "\n  ").replace("\n  \n", "\n\n")
            yield f"- `{name}{signature(member) if is_method else ''}`: {said}"


def entry(name: str) -> Iterator[str]:
    value, short = public(name), name.rpartition(".")[2]
    yield f"### {'exactsweep.' * name.startswith(MODULES[1:])}{name}"
    if isinstance(value, tuple):
        yield f"The kinds of hard input: {', '.join(f'`{each}`' for each in value)}."
        return
    module = name.partition(".")[0]
    prefix = f"exactsweep.{name}" if module in MODULES[1:] else f"xs.{name}"
    if is_called(value):
        yield f"`{prefix}{signature(value)}`"
    for block in paragraphs(inspect.getdoc(value) or ""):
        if block.startswith("```") and module in MODULES[1:]:
            yield block.replace(">>>", f">>> from exactsweep.{module} import {short}\n>>>", 1)
        else:
            yield re.sub(r"(?m)^>>> .*", lambda line: _qualified(line[0], short, prefix), block)
    if inspect.isclass(value) and (found := "\n".join(members(value))):
        yield found


def _qualified(line: str, short: str, prefix: str) -> str:
    return re.sub(rf"(?<![\w.]){short}(?=\()", prefix, line)


def reference() -> str:
    blocks = [INTRODUCTION.strip()]
    for title, names in SECTIONS.items():
        blocks += [f"## {title}", *(block for name in names.split() for block in entry(name))]
    return "\n\n".join(blocks) + "\n"


def draw_pictures() -> None:
    """Run the tutorial, whose examples save them."""
    text, names = (FOLDER / "tutorial.md").read_text(encoding="utf-8"), dict[str, Any]()
    with contextlib.chdir(FOLDER / "pictures"):
        for block in re.findall(r"(?ms)^```pycon\n(.*?)^```", text):
            for example in doctest.DocTestParser().get_examples(block):
                exec(example.source, names)
        Path("sweep.html").unlink()
    runpy.run_path(str(FOLDER / "figures.py"))["draw_all"](FOLDER / "pictures")


if __name__ == "__main__":
    (FOLDER / "reference.md").write_text(reference(), encoding="utf-8")
    draw_pictures()
