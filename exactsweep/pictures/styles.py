"""matplotlib's usual keywords, shared out among a picture's lines, areas and sites."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..kernel.errors import InputError, excerpt

_ALIASES = {
    "c": "color", "colors": "color", "ec": "edgecolor", "edgecolors": "edgecolor",
    "fc": "facecolor", "facecolors": "facecolor", "lw": "linewidth", "linewidths": "linewidth",
    "ls": "linestyle", "linestyles": "linestyle", "ms": "markersize", "mfc": "markerfacecolor",
    "mec": "markeredgecolor",
}  # fmt: skip
KEYWORDS = (
    "color", "edgecolor", "facecolor", "linewidth", "linestyle", "alpha", "zorder", "label",
    "rasterized", "marker", "markersize", "markerfacecolor", "markeredgecolor", "fontsize",
    "labels", "title", "disks", "size", "axes", "tex",
)  # fmt: skip


@dataclass(frozen=True)
class Style:
    given: dict[str, Any] = field(default_factory=dict)

    def get(self, name: str, default: Any = None) -> Any:
        return self.given.get(name, default)

    def _artist(self, defaults: dict[str, Any], layer: float, **sources: str) -> dict[str, Any]:
        """`sources` gives, for each of an artist's keywords, ours that set it, the last winning."""
        sources |= {"alpha": "alpha", "rasterized": "rasterized"}
        chosen = {
            keyword: self.given[name]
            for keyword, names in sources.items()
            for name in names.split()
            if name in self.given
        }
        return defaults | chosen | {"zorder": self.get("zorder", 2) + layer}

    def lines(self, **defaults: Any) -> dict[str, Any]:
        own = {name: name for name in ("linewidth", "linestyle", "label")}
        return self._artist(defaults, 0, edgecolor="color edgecolor", **own)

    def areas(self, layer: float, **defaults: Any) -> dict[str, Any]:
        return self._artist(defaults, layer, facecolor="facecolor")

    def sites(self, **defaults: Any) -> dict[str, Any]:
        if "markersize" in self.given:
            defaults["s"] = self.given["markersize"] ** 2
        if "markeredgecolor" in self.given or self.get("marker") in ("+", "x", "1", "|", "_"):
            defaults["linewidths"] = 1
        colors = {"facecolor": "color markerfacecolor", "edgecolor": "markeredgecolor"}
        return self._artist(defaults, 1, marker="marker", **colors)


def _size(given: Any) -> tuple[float, float]:
    try:
        width, height = np.broadcast_to(np.array(given, float), 2).tolist()
    except (TypeError, ValueError, OverflowError):
        width = height = 0
    if not (0.5 <= width <= 100 and 0.5 <= height <= 100):
        raise InputError(
            f"size is a width and a height, of 0.5 to 100 inches, not {excerpt(given)}"
        )
    return width, height


def to_style(keywords: dict[str, Any]) -> Style:
    given = {_ALIASES.get(name, name): value for name, value in keywords.items()}
    for name in given.keys() - KEYWORDS:
        raise InputError(f"a picture has no keyword {excerpt(name)}; it has: {', '.join(KEYWORDS)}")
    if len(given) < len(keywords):
        raise InputError("a keyword is given in both its long and its short form")
    if not (isinstance(labels := given.get("labels"), bool | None) or hasattr(labels, "__iter__")):
        raise InputError(f"labels is True, an attribute or some texts, not {excerpt(labels)}")
    for name in ("axes", "tex"):
        if not isinstance(given.get(name), bool | None):
            raise InputError(f"{name} is True or False, not {excerpt(given[name])}")
    if given.get("size") is not None:
        given["size"] = _size(given["size"])
    return Style({name: value for name, value in given.items() if value is not None})
