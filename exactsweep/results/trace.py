"""The `Trace` result."""

import operator
from functools import cached_property, partial
from typing import Any

import numpy as np
from gmpy2 import mpq

from ..diagram.window import to_window
from ..formats.pages import page_chunks
from ..formats.text import FilePath
from ..kernel.errors import InputError, excerpt
from ..kernel.stages import tabulate
from ..mesh.edges import distinct_edges
from ..metrics.choice import method_for
from ..metrics.methods import CERTIFIED, Diagram, Method, Triangulated
from ..pictures.canvas import Canvas, padded, rendered
from ..pictures.sweeps import draw_step
from ..tables.points import Points
from ..tracing.recording import Recording
from ..tracing.scenes import FAR
from ..tracing.steps import Step
from ..tracing.story import Story
from ..tracing.views import Border, Views
from .base import counted
from .saving import PICTURES, save_as, styled

MOST_ON_A_PAGE = 200  # points


def require_room_on_a_page(points: Points) -> None:
    if len(points) > MOST_ON_A_PAGE:
        raise InputError(f"a page shows at most {MOST_ON_A_PAGE} points, not {len(points):,}")


class Trace:
    """One run of a sweep, as `trace` returns it. Indices refer to the input.

    Attributes:
        steps: one for each event, and one for the end. docs/tracing.md lists their fields.
        points, metric, method, route, decisions: as in other results.
    """

    def __init__(self, points: Points, method: Method) -> None:
        self.points, self.metric, self.method = points, str(method.metric), method.name
        recording, proved = Recording(), None
        found: Triangulated | Diagram
        if "delaunay" in method.results:
            found = method.delaunay(points, recording)
            edges = distinct_edges(found.triangles, found.loose_edges)
            if found.route == CERTIFIED:
                proved = set(map(frozenset, found.triangles.tolist()))
        else:
            found = method.voronoi(points, recording)[0]
            edges = found.numbering.to_input(found.edges.pairs())
        self.route, self.decisions = found.route, tabulate(found.counts)
        self._method, self._engine = method, method.engine
        self._story = Story(recording, found.numbering, method.narration)
        self._story.finish(edges.tolist(), proved)
        self.steps: tuple[Step, ...] = tuple(self._story.steps)

    def __repr__(self) -> str:
        counts = counted(len(self.points), "point"), counted(len(self.steps), "step")
        return f"<Trace, {self.metric}, {self.method}: {', '.join(counts)}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Trace, (self.points, self._method)

    @cached_property
    def _views(self) -> Views:
        return Views(self._story, self._method.staging(self.points, self._story.recording))

    @cached_property
    def _borders(self) -> list[Border]:
        """The finished Voronoi diagram, of which a view shows the part that is known by then."""
        scene = self._views.scene
        diagram, geometry = method_for(self._engine, "voronoi").voronoi(self.points)
        x, y = (
            start + mpq(v) * scene.unit for start, v in zip(scene.origin, scene.middle, strict=True)
        )
        reach = mpq(FAR) * scene.unit
        window = to_window((x - reach, y - reach, x + reach, y + reach), scene.unit / 2000)
        found = []
        for edge, pair in enumerate(diagram.numbering.to_input(diagram.edges.pairs()).tolist()):
            points, back, ahead = geometry.edge_path(diagram.edges, edge, window)
            for at, way in ((0, back), (-1, ahead)):
                if way:
                    far = 4 * reach + abs(points[at][0] - x) + abs(points[at][1] - y)
                    end = tuple(
                        v + far * w / max(map(abs, way))
                        for v, w in zip(points[at], way, strict=True)
                    )
                    points = [*points, end] if at else [end, *points]
            found.append(((min(pair), max(pair)), scene.doubles(points)))
        return found

    def plot(self, step: int | Step = -1, ax: Any = None, *, box: Any = None, **style: Any) -> Any:
        """Draw a step, given by its index or itself, on a matplotlib Axes, and return that.

        The other arguments are as for any `plot`. The title is the step's sentence by default.
        """
        try:
            at = self.steps.index(step) if isinstance(step, Step) else operator.index(step)
            at = range(len(self.steps))[at]
        except (TypeError, ValueError, IndexError):
            raise InputError(
                f"there is no step {excerpt(step)} among {len(self.steps):,}"
            ) from None
        defaults = {"title": self.steps[at].sentence, "labels": len(self.points) <= 40}
        own_box = padded(self._engine.extremes(self.points))
        canvas = Canvas(ax, box, styled(self.points, defaults | style), own_box)
        with np.errstate(all="ignore"):
            return draw_step(canvas, self._views, self._borders, at)

    def save(
        self, path: FilePath, *, labels: Any = None, step: int | Step | None = None, **style: Any
    ) -> None:
        """Write a picture of one `step`, as `plot` draws it, or an .html page that plays them all.

        The page is for at most 200 points, and needs no network. `labels` is a name for each
        point, or one of their attributes; on a page it is by default the first column of text.
        """
        save_as("trace", path, partial(self._content, labels, step, style))

    def _content(self, labels: Any, step: Any, style: dict[str, Any], suffix: str) -> list[bytes]:
        if suffix in PICTURES:
            style |= {} if labels is None else {"labels": labels}
            return [rendered(partial(self.plot, -1 if step is None else step), suffix[1:], **style)]
        if style or step is not None:
            raise InputError(f"a page has no {next(iter(style), 'step')}; only a picture has")
        require_room_on_a_page(self.points)
        if labels is None:
            columns = self.points.attributes.values()
            labels = next((each for each in columns if any(isinstance(v, str) for v in each)), None)
        names = styled(self.points, {"labels": labels}).get("labels", False)
        names = [None] * len(self.points) if isinstance(names, bool) else list(names)
        if len(names) != len(self.points):
            raise InputError(f"there are {len(names):,} labels for {len(self.points):,} points")
        title = f"{self._method.paper}, {self.metric}"
        with np.errstate(all="ignore"):
            return list(page_chunks(title, names, self._views, self._borders))
