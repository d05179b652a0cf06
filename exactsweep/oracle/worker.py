"""The script in which a candidate function runs. It trades pickles with candidates.Runner."""

import numbers
import os
import pickle
import pkgutil
import sys
import traceback
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

import numpy as np


def _plain(value: Any) -> Any:
    """Keep only standard types, so that the hunter never runs the candidate's code."""
    if type(value) is np.ndarray and value.ndim and value.dtype.kind in "iuf":
        return value
    if hasattr(value, "__geo_interface__"):
        value = value.__geo_interface__
    elif hasattr(value, "tolist"):
        value = value.tolist()
    if type(value) in (int, float, bool, str, type(None)):
        return value
    if hasattr(value, "__index__"):
        return int(value)
    if isinstance(value, numbers.Number) and hasattr(value, "as_integer_ratio"):
        return Fraction(*map(int, value.as_integer_ratio()))
    if isinstance(value, Mapping):
        return {str(key): _plain(each) for key, each in value.items()}
    if isinstance(value, Iterator) or (hasattr(value, "__len__") and not isinstance(value, str)):
        return [_plain(each) for each in value]
    return repr(value)


def _triangles_and_edges(result: Any) -> tuple[Any, Any]:
    if isinstance(result, Mapping) and "type" not in result:
        kept = {key: _plain(result[key]) for key in ("triangles", "vertices") if key in result}
        return {"triangles": []} | kept, _plain(result.get("edges"))
    for name in ("simplices", "triangles"):
        if hasattr(result, name):
            return _plain(getattr(result, name)), _plain(getattr(result, "edges", None))
    plain = _plain(result)
    if isinstance(result, tuple) and len(plain) == 2 and all(map(_is_table, plain)):
        return plain[0], plain[1]
    return plain, None


def _is_table(rows: Any) -> bool:
    """Tell rows of indices from one triangle, whether that is indices or corners."""
    rows = rows.tolist() if isinstance(rows, np.ndarray) else rows
    return isinstance(rows, list) and all(
        isinstance(row, list | np.ndarray) and not any(isinstance(each, float) for each in row)
        for row in rows
    )


def _answer(
    function: Any, task: str, points: Any, box: Any, segments: Any, sizes: Any, rings: Any
) -> Any:
    if sizes is not None:  # a predicate's, whatever its name
        return _plain(
            function(*(p[:n] if n > 1 else p[0] for p, n in zip(points, sizes, strict=True)))
        )
    if task == "delaunay":
        return _triangles_and_edges(function(points))
    if task == "constrained":
        return _triangles_and_edges(function(points, segments.copy()))
    if task == "power":
        return _triangles_and_edges(function(points[:, :2].copy(), points[:, 2].copy()))
    if task == "polygon":
        return _triangles_and_edges(function(np.split(points, np.flatnonzero(np.diff(rings)) + 1)))
    if task == "segment_voronoi":
        found = function(points, segments.copy())
        found = getattr(found, "vertices", found)
        return _plain(found.astype(float) if hasattr(found, "astype") else found)
    if task == "voronoi":
        cells = function(points, box)
        return _plain(cells.to_shapely() if hasattr(cells, "centroids") else cells)
    return _plain(function(*points))


def _described(error: BaseException) -> tuple[str, str]:
    summary = ": ".join([type(error).__name__, *str(error).strip().splitlines()[:1]])[:300]
    frames = error.__traceback__
    while frames and frames.tb_frame.f_code.co_filename == __file__:
        frames = frames.tb_next
    return summary, "".join(traceback.format_exception(type(error), error, frames))[-4000:].strip()


def serve() -> None:
    # The candidate gets dead ends for its own input and output.
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    for descriptor in (0, 1):
        os.dup2(os.open(os.devnull, os.O_RDWR), descriptor)

    def reply(kind: str, *content: object) -> None:
        replies.write(pickle.dumps((kind, *content)))
        replies.flush()

    path, source = pickle.load(requests)
    sys.path[:0] = path
    try:
        function = pkgutil.resolve_name(source) if isinstance(source, str) else pickle.loads(source)
        if not callable(function):
            raise TypeError(f"{source} is not callable")
    except Exception as error:
        reply("refusal", *_described(error))
        return
    reply("ready")
    while requests.peek(1):
        task, points, *others = pickle.load(requests)
        try:
            reply("answer", _answer(function, task, points.copy(), *others))
        except (Exception, SystemExit) as error:
            reply("refusal", *_described(error))


if __name__ == "__main__":
    serve()
