"""The script in which a candidate function runs. It trades pickles with candidates.Runner."""

import os
import pickle
import pkgutil
import sys
from collections.abc import Iterator, Mapping
from typing import Any


def _plain(value: Any) -> Any:
    """Keep only built-in types, so that the hunter never runs the candidate's code."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if type(value) in (int, float, bool, str, type(None)):
        return value
    if hasattr(value, "__index__"):
        return int(value)
    if isinstance(value, Iterator) or (hasattr(value, "__len__") and not isinstance(value, str)):
        return [_plain(each) for each in value]
    return repr(value)


def _triangles_and_edges(result: Any) -> tuple[Any, Any]:
    if isinstance(result, Mapping):
        return _plain(result.get("triangles", [])), _plain(result.get("edges"))
    for name in ("simplices", "triangles"):
        if hasattr(result, name):
            return _plain(getattr(result, name)), _plain(getattr(result, "edges", None))
    plain = _plain(result)
    if (
        isinstance(result, tuple)
        and len(plain) == 2
        and all(
            isinstance(rows, list) and all(isinstance(row, list) for row in rows) for rows in plain
        )
    ):
        return plain[0], plain[1]
    return plain, None


def _described(error: BaseException) -> str:
    return ": ".join([type(error).__name__, *str(error).strip().splitlines()[:1]])[:300]


def serve() -> None:
    # The candidate gets dead ends for its own input and output.
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    for descriptor in (0, 1):
        os.dup2(os.open(os.devnull, os.O_RDWR), descriptor)

    def reply(kind: str, content: object) -> None:
        replies.write(pickle.dumps((kind, content)))
        replies.flush()

    path, source = pickle.load(requests)
    sys.path[:0] = path
    try:
        function = pkgutil.resolve_name(source) if isinstance(source, str) else pickle.loads(source)
        if not callable(function):
            raise TypeError(f"{source} is not callable")
    except Exception as error:
        reply("refusal", _described(error))
        return
    reply("ready", None)
    while requests.peek(1):
        points = pickle.load(requests).copy()
        try:
            reply("answer", _triangles_and_edges(function(points)))
        except (Exception, SystemExit) as error:
            reply("refusal", _described(error))


if __name__ == "__main__":
    serve()
