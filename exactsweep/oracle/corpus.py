"""Hard cases with their exact answers, as plain files. docs/oracle.md defines the format."""

import random
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path
from typing import Any

from numpy.typing import NDArray

from ..entry_points.constraining import constrained_delaunay
from ..entry_points.polygons import triangulate
from ..entry_points.sweeping import delaunay
from ..formats.atomic import write_files
from ..kernel.errors import InputError
from ..mesh.chains import sides
from ..metrics.choice import engine_for
from ..progress import tracked
from .choice import to_task
from .inputs.domains import Limits
from .inputs.fitting import placed
from .inputs.generators import chosen_cells
from .inputs.polygons import hard_polygon, split
from .inputs.segment_generators import SEGMENT_FAMILIES
from .sign_tasks import IncircleTask, OrientationTask
from .tasks import ConstrainedTask

HEAD = "exactsweep-corpus 1"
SIZES = (4, 5, 6, 8, 12, 20, 40, *(100 * 10**power for power in range(7)))
PREDICATE_CASES = 2000
INDEXES = "index.txt", "constrained.txt", "polygon.txt"


def _sizes(limits: Limits) -> list[int]:
    return sorted({min(size, limits.domain.max_points) for size in SIZES})


def _section(name: str, rows: Any) -> list[str]:
    return [f"{name} {len(rows)}", *(" ".join(map(str, row)) for row in rows)]


def _triangulation(points: NDArray[Any], segments: Any = None) -> Iterator[list[str]]:
    mesh = delaunay(points) if segments is None else constrained_delaunay(points, segments)
    borders = {tuple(sorted(side)) for face in mesh.faces for side in sides(face)}
    yield _section("points", points.tolist())
    yield from [] if segments is None else [_section("segments", segments.tolist())]
    yield _section("faces", [(len(face), *face) for face in mesh.faces])
    yield _section("edges", sorted(borders) or mesh.edges.tolist())


def _predicate(task: OrientationTask, seed: int) -> Iterator[list[str]]:
    tried = (task.trial(seed, number)[1] for number in range(20 * PREDICATE_CASES))
    cases = islice((each for each in tried if task.accepts(each.points)), PREDICATE_CASES)
    rows = [(*chain(*each.rows()), task.truth(*each.shown().tolist())) for each in cases]
    yield _section(task.name, rows)


def _file(sections: Any) -> Iterator[bytes]:
    yield f"{HEAD}\n".encode()
    for lines in sections:
        yield "".join(f"{line}\n" for line in lines).encode()


def _sets(limits: Limits, seed: int) -> Iterator[tuple[str, NDArray[Any]]]:
    for kind in tracked("corpus", limits.kinds):
        for size in _sizes(limits):
            yield (
                f"{kind}-{size}",
                placed(kind, *chosen_cells(kind, size, seed + 1000 * size), limits),
            )


def _plain_files(limits: Limits, seed: int) -> dict[str, Any]:
    files = {f"{name}.txt": _file(_triangulation(points)) for name, points in _sets(limits, seed)}
    index = [f"numbers {limits.type.name}"], _section("triangulations", [[name] for name in files])
    for task in (OrientationTask, IncircleTask):
        files[f"{task.name}.txt"] = _file(_predicate(task(engine_for("l2"), limits, None), seed))
    return files | {INDEXES[0]: _file(index)}


def _constrained_files(limits: Limits, seed: int) -> dict[str, Any]:
    task, files = ConstrainedTask(engine_for("l2"), limits, None), {}
    for name, points in _sets(limits, seed):
        for family in SEGMENT_FAMILIES:
            segments = task.with_segments(points, family, f"{seed} {name}").segments
            files[f"{name}-{family}.txt"] = _file(_triangulation(points, segments))
    index = [f"numbers {limits.type.name}"], _section("constrained", [[name] for name in files])
    return files | {INDEXES[1]: _file(index)}


def _predicate_file(name: str, limits: Limits, seed: int) -> dict[str, Any]:
    task = to_task(name, engine_for("l2"), limits, None)
    if not isinstance(task, OrientationTask):
        raise InputError(f"there is no corpus for the task {name}")
    head = [
        f"numbers {limits.type.name}",
        " ".join(map(str, ["dimensions", *task.truth.dimensions])),
    ]
    return {f"predicate-{task.name}.txt": _file(chain([head], _predicate(task, seed)))}


def _polygon(kind: str, size: int, seed: int, limits: Limits) -> Iterator[list[str]]:
    points, labels = hard_polygon(kind, size, random.Random(f"{seed} {size} {kind}"), limits)
    rings = split(points, labels)
    yield _section("rings", [[len(ring)] for ring in rings])
    yield _section("points", points.tolist())
    yield _section("triangles", triangulate(rings).simplices.tolist())


def _polygon_files(limits: Limits, seed: int) -> dict[str, Any]:
    to_task("polygon", engine_for("l2"), limits, None)  # which tests the domain
    files = {
        f"polygon-{kind}-{size}.txt": _file(_polygon(kind, size, seed, limits))
        for kind in limits.outlines
        for size in _sizes(limits)
    }
    index = [[f"numbers {limits.type.name}"], _section("polygons", [[name] for name in files])]
    return files | {INDEXES[2]: _file(index)}


CORPORA = {"delaunay": _plain_files, "constrained": _constrained_files, "polygon": _polygon_files}


def write_corpus(folder: Path, limits: Limits, seed: int, task: str = "delaunay") -> int:
    """Return the number of files. An earlier corpus there is written over."""
    is_a_corpus = any(
        map(_is_ours, [*map(folder.joinpath, INDEXES), *folder.glob("predicate-*.txt")])
    )
    if folder.exists() and not (folder.is_dir() and (is_a_corpus or not any(folder.iterdir()))):
        raise InputError(f"{folder} is neither empty nor a corpus")
    named = CORPORA[task](limits, seed) if task in CORPORA else _predicate_file(task, limits, seed)
    files = {folder / name: content for name, content in named.items()}
    if other := next((path for path in files if path.exists() and not _is_ours(path)), None):
        raise InputError(f"{other} is no file of a corpus, and would be lost")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make {folder}: {error.strerror}") from None
    write_files(files)
    return len(files)


def _is_ours(path: Path) -> bool:
    return path.is_file() and path.read_bytes().startswith(HEAD.split()[0].encode())
