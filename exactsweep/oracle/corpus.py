"""Hard cases with their exact answers, as plain files. docs/oracle.md defines the format."""

from collections.abc import Iterator
from itertools import count, islice
from pathlib import Path
from typing import Any

from numpy.typing import NDArray

from ..degeneracy.domains import Limits
from ..degeneracy.fitting import placed
from ..degeneracy.generators import chosen_cells
from ..entry_points.sweeping import delaunay
from ..formats.atomic import write_files
from ..kernel.chains import sides
from ..kernel.errors import InputError
from ..kernel.progress import tracked
from ..metrics.choice import engine_for
from .tasks import IncircleTask, OrientationTask

HEAD = "exactsweep-corpus 1"
SIZES = (4, 5, 6, 8, 12, 20, 40, *(100 * 10**power for power in range(7)))
PREDICATE_CASES = 2000


def _section(name: str, rows: Any) -> list[str]:
    return [f"{name} {len(rows)}", *(" ".join(map(str, row)) for row in rows)]


def _triangulation(points: NDArray[Any]) -> Iterator[list[str]]:
    mesh = delaunay(points)
    borders = {tuple(sorted(side)) for face in mesh.faces for side in sides(face)}
    yield _section("points", points.tolist())
    yield _section("faces", [(len(face), *face) for face in mesh.faces])
    yield _section("edges", sorted(borders) or mesh.edges.tolist())


def _predicate(task: OrientationTask, seed: int) -> Iterator[list[str]]:
    tried = (task.trial(seed, number)[1].points for number in count())
    cases = islice(filter(task.accepts, islice(tried, 20 * PREDICATE_CASES)), PREDICATE_CASES)
    yield _section(
        task.name, [(*each.ravel().tolist(), task.truth(*each.tolist())) for each in cases]
    )


def _file(sections: Any) -> Iterator[bytes]:
    yield f"{HEAD}\n".encode()
    for lines in sections:
        yield "".join(f"{line}\n" for line in lines).encode()


def write_corpus(folder: Path, limits: Limits, seed: int) -> int:
    """Return the number of files. An earlier corpus there is written over."""
    index, most = folder / "index.txt", limits.domain.max_points
    if folder.exists() and not (folder.is_dir() and (_is_ours(index) or not any(folder.iterdir()))):
        raise InputError(f"{folder} is neither empty nor a corpus")
    files: dict[Path, Any] = {}
    for kind in tracked("corpus", limits.kinds):
        for size in sorted({min(size, most) for size in SIZES}):
            points = placed(kind, *chosen_cells(kind, size, seed + 1000 * size), limits)
            files[folder / f"{kind}-{size}.txt"] = _file(_triangulation(points))
    names = [[path.name] for path in files]
    for task in (OrientationTask, IncircleTask):
        cases = _predicate(task(engine_for("l2"), limits, None), seed)
        files[folder / f"{task.name}.txt"] = _file(cases)
    files[index] = _file([[f"numbers {limits.type.name}"], _section("triangulations", names)])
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
