"""What can be drawn and saved, and as which files."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from ..formats.atomic import require_writable, write_files
from ..formats.json_results import document
from ..formats.text import FilePath
from ..formats.writing import Chunks, json_chunks, point_chunks
from ..kernel.errors import InputError, excerpt
from ..kernel.points import Points
from ..pictures.canvas import new_figure, rendered

MOST_INLINE = 5000  # points; a notebook shows larger results as text
PICTURES = (".svg", ".png")
SUFFIXES = {
    "delaunay": (".json", ".txt", ".csv", ".npy", ".node", ".ele", ".off", ".geojson", *PICTURES),
    "voronoi": (".json", ".txt", ".csv", ".npy", ".off", ".geojson", *PICTURES),
    "tree": (".json", ".txt", ".csv", ".npy", ".geojson", *PICTURES),
    "points": (".json", ".txt", ".csv", ".npy", ".node"),
    "verdict": (".json", *PICTURES),
}


class Drawable:
    _kind: str  # a key of SUFFIXES
    points: Points

    def plot(self, ax: Any = None, *, box: Any = None) -> Any:
        """Draw on a matplotlib Axes, by default the current one, and return it.

        `box` is (xmin, ymin, xmax, ymax). By default it holds the points with a margin.
        """
        return self._draw(ax, box)

    def save(self, path: FilePath, *, box: Any = None) -> None:
        """Write a file in the format that its extension names; docs/formats.md lists them.

        If writing fails, the old file stays. `box` frames a picture, or clips a diagram's cells.
        """
        _save(self._kind, path, partial(chunks, self, box=box))

    def _repr_svg_(self) -> str | None:
        try:
            return rendered(self.plot, "svg").decode() if len(self.points) <= MOST_INLINE else None
        except ImportError:
            return None

    def _draw(self, ax: Any, box: Any) -> Any:
        raise NotImplementedError

    def _chunks(self, suffix: str, box: Any) -> Chunks:
        """Return the content of any file but a picture."""
        raise NotImplementedError


def chunks(result: Drawable, suffix: str, box: Any = None) -> Chunks:
    if suffix in PICTURES:
        return [rendered(partial(result.plot, box=box), suffix[1:])]
    return result._chunks(suffix, box)


def save_points(points: Points, path: FilePath) -> None:
    def content(suffix: str) -> Chunks:
        if suffix == ".json":
            return json_chunks(document("points", points))
        return point_chunks(points, suffix)

    _save("points", path, content)


def _save(kind: str, path: FilePath, content: Callable[[str], Chunks]) -> None:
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
    for file in files:
        require_writable(file)
    return files
