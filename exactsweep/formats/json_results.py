"""Results as JSON that keeps exact values."""

import json
from typing import Any

from ..diagram.voronoi import Voronoi
from ..kernel.numbers import exact_text


def _texts(points: Any) -> list[list[str]]:
    return [[exact_text(x), exact_text(y)] for x, y in points]


def voronoi_as_json(diagram: Voronoi, box: Any) -> str:
    document: dict[str, Any] = {
        "metric": diagram.metric,
        "points": _texts(diagram.points),
        "vertices": _texts(diagram.vertices),
        "edges": [
            {
                "sites": edge.sites,
                "start": edge.start,
                "end": edge.end,
                "points": _texts(edge.points),
            }
            for edge in diagram.edges
        ],
    }
    if box is not None:
        cells = (diagram.cell(index, box) for index in range(len(diagram.points)))
        document["cells"] = [list(map(_texts, rings)) for rings in cells]
    return json.dumps(document)
