"""What can be drawn and saved, and as which files."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from ..formats.atomic import require_writable, write_files
from ..formats.gis import SHAPEFILE_INDEXES, SHAPEFILE_PARTS
from ..formats.json_results import document
from ..formats.layers import gis_files
from ..formats.text import FilePath
from ..formats.writing import Chunks, json_chunks, point_chunks
from ..kernel.errors import InputError, excerpt
from ..kernel.extras import optional_module
from ..pictures.canvas import new_figure, rendered
from ..pictures.styles import Style, to_style
from ..tables.points import Points

MOST_INLINE = 5000  # points; a notebook shows larger results as text
PICTURES = (".svg", ".png", ".pdf", ".tikz", ".tex", ".ipe")
MESHES, LAYERS = (".off", ".obj", ".ply"), (".gpkg", ".shp")
TRIANGLES = ".node", ".ele", ".poly"  # the files of Shewchuk's Triangle
SUFFIXES = {
    "delaunay": (
        ".json",
        ".txt",
        ".csv",
        ".npy",
        *TRIANGLES,
        *MESHES,
        ".geojson",
        *LAYERS,
        *PICTURES,
    ),
    "voronoi": (".json", ".txt", ".csv", ".npy", ".off", ".geojson", *LAYERS, *PICTURES),
    "segment_voronoi": (".json", ".txt", ".csv", ".npy", ".off", ".geojson", *LAYERS, *PICTURES),
    "medial_axis": (".json", ".geojson", *LAYERS, *PICTURES),
    "graph": (".json", ".txt", ".csv", ".npy", ".geojson", *LAYERS, *PICTURES),
    "points": (".json", ".txt", ".csv", ".npy", ".node"),
    "trace": (".html", *PICTURES),
    "verdict": (".json", *PICTURES),
}


class Drawable:
    _kind: str  # a key of SUFFIXES
    points: Points

    def plot(self, ax: Any = None, *, box: Any = None, **style: Any) -> Any:
        """Draw on a matplotlib Axes, by default the current one, and return it.

        `box` is (xmin, ymin, xmax, ymax). By default it holds the points with a margin. `style` is
        matplotlib's keywords such as `color`, `lw` and `facecolor`, and our own such as
        `labels`, `title` and `size`; docs/library.md lists them.
        """
        return self._draw(ax, box, styled(self.points, style))

    def save(self, path: FilePath, *, box: Any = None, **style: Any) -> None:
        """Write a file in the format that its extension names; docs/formats.md lists them.

        If writing fails, the old file stays. `box` frames a picture, or clips a diagram's cells.
        `style` is as for `plot`, and only pictures use it.
        """
        first, *parts = files_for(self._kind, path)
        to_style(style)
        if first.suffix.lower() not in LAYERS:
            save_as(self._kind, path, partial(chunks, self, box=box, **style))
            return
        write_files(contents := gis_files(self._layer(box), first))
        for stale in set(parts) - contents.keys():
            stale.unlink(missing_ok=True)

    def _repr_svg_(self) -> str | None:
        try:
            return rendered(self.plot, "svg").decode() if len(self.points) <= MOST_INLINE else None
        except ImportError:
            return None

    def _draw(self, ax: Any, box: Any, style: Style) -> Any:
        raise NotImplementedError

    def _layer(self, box: Any) -> Any:
        """Return a GeoDataFrame."""
        raise NotImplementedError

    def _chunks(self, suffix: str, box: Any) -> Chunks:
        """Return the content of any file but a picture or a layer."""
        raise NotImplementedError


def styled(points: Points, keywords: dict[str, Any]) -> Style:
    """`labels` may name one of the points' attributes."""
    if isinstance(name := keywords.get("labels"), str):
        if name not in (attributes := points.attributes):
            raise InputError(f"the points have no attribute {excerpt(name)} to take labels from")
        keywords = keywords | {"labels": attributes[name]}
    return to_style(keywords)


def chunks(result: Drawable, suffix: str, box: Any = None, **style: Any) -> Chunks:
    if suffix in PICTURES:
        return [rendered(result.plot, suffix[1:], box=box, **style)]
    return result._chunks(suffix, box)


def save_points(points: Points, path: FilePath) -> None:
    def content(suffix: str) -> Chunks:
        if suffix == ".json":
            return json_chunks(document("points", points))
        return point_chunks(points, suffix)

    save_as("points", path, content)


def save_as(kind: str, path: FilePath, content: Callable[[str], Chunks]) -> None:
    write_files({file: content(file.suffix.lower()) for file in files_for(kind, path)})


def files_for(kind: str, path: FilePath) -> list[Path]:
    """Return the files that saving would write, or say why it cannot."""
    try:
        target = Path(path)
    except TypeError:
        raise InputError(f"{excerpt(path)} is not a path") from None
    suffix = target.suffix.lower()
    if suffix not in SUFFIXES[kind]:
        raise InputError(f"{target}: the extension must be one of {' '.join(SUFFIXES[kind])}")
    if not target.parent.is_dir():
        raise InputError(f"cannot write {target}: there is no folder {target.parent}")
    if suffix in PICTURES:
        new_figure()  # fails now if matplotlib is missing
    files = [target]
    if kind == "delaunay" and suffix in (".node", ".ele"):
        files = [target.with_suffix(".node"), target.with_suffix(".ele")]
    if suffix in LAYERS:
        optional_module("geopandas")
    if suffix == ".shp":
        files += map(target.with_suffix, SHAPEFILE_PARTS[1:] + SHAPEFILE_INDEXES)
    for file in files:
        require_writable(file)
    return files
