"""What can be drawn and saved. The imports wait, since drawing and saving know every result."""

from typing import Any

from .formats.text import FilePath


class Drawable:
    def plot(self, ax: Any = None, *, box: Any = None) -> Any:
        """Draw on a matplotlib Axes, by default the current one, and return it.

        `box` is (xmin, ymin, xmax, ymax). By default it holds the points with a margin.
        """
        from .pictures import plot

        return plot(self, ax, box)

    def save(self, path: FilePath, *, box: Any = None) -> None:
        """Write a file in the format that its extension names; docs/formats.md lists them.

        If writing fails, the old file stays. `box` frames a picture, or clips a diagram's cells.
        """
        from .formats.writing import save

        save(self, path, box)

    def _repr_svg_(self) -> str | None:
        from .pictures import inline

        return inline(self)
