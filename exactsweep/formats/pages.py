"""A recorded sweep as one HTML file: page.html, with its data in place."""

import json
from importlib.resources import files
from typing import Any

import numpy as np

from ..kernel.arrays import FloatArray
from ..progress import tracked
from ..tracing.views import Border, Views
from .writing import Chunks

SCALE = 20_000  # coordinates are whole multiples of the sites' span over this
MARK = "/*DATA*/null"


def _flat(points: FloatArray | None) -> list[int] | None:
    if points is None:
        return None
    scaled = np.fmax(np.fmin(points, 1e8), -1e8) * SCALE
    found: list[int] = scaled.round().astype(np.int64).reshape(-1).tolist()
    return found


def page_chunks(title: str, names: list[Any], views: Views, borders: list[Border]) -> Chunks:
    scene, steps, numbers = views.scene, [], dict[Any, int]()
    for at, step in enumerate(tracked("drawing", views.story.steps)):
        view = views.view(at)
        waves = zip(view.front, views.shades_of(view.front), strict=True)
        shown = step._asdict() | {
            "line": _flat(view.line),
            "waves": [[shade, _flat(points)] for (_, points), shade in waves],
            "rays": [[views.shades[site], _flat(points)] for site, points in view.rays],
            "sweep": views.story.moments[at].sweep,
            "predicates": [[*each, each.reason] for each in step.predicates],
            "far": None if view.behind is None else _flat(view.behind[-2:]),
            "pending": [numbers.setdefault(each, len(numbers)) for each in view.pending],
            "current": view.current and numbers.setdefault(view.current, len(numbers)),
        }
        del shown["edges"]  # the page replays them
        steps.append(shown)
    disks = [
        {
            "center": _flat(center),
            "radius": min(abs(radius), 1e8) * SCALE,
            "outline": _flat(outline),
        }
        for center, radius, outline in map(views.disk, numbers)
    ]
    data = {
        "title": title,
        "scale": SCALE,
        "sites": _flat(scene.sites),
        "radii": _flat(scene.radii.clip(0)),
        "names": [None if name is None else str(name) for name in names],
        "ball": None if scene.ball is None else scene.ball.reshape(-1).tolist(),
        "borders": [[edge, _flat(points)] for edge, points in borders],
        "shades": views.shades,
        "maps": [list(map(_flat, arcs)) for arcs in views.maps] if views.is_flat else None,
        "disks": disks,
        "steps": steps,
    }
    # No text can end the script, or open a comment in it.
    text = json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
    page = files(__package__).joinpath("page.html").read_text(encoding="utf-8")
    return [page.replace(MARK, text).encode()]
