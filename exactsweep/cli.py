"""The `exactsweep` command."""

import signal
import sys
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import click

from . import __version__
from ._compiled import activate
from .commands import streams
from .commands.census import census_command
from .commands.check import check_command
from .commands.corpus import corpus_command
from .commands.delaunay import delaunay_command
from .commands.generate import generate_command
from .commands.graph import graph_command
from .commands.hunt import hunt_command
from .commands.medial_axis import medial_axis_command
from .commands.options import progress_bar
from .commands.survey import survey_command
from .commands.trace import trace_command
from .commands.tree import tree_command
from .commands.triangulate import triangulate_command
from .commands.voronoi import voronoi_command
from .kernel.errors import ExactSweepError
from .oracle.campaigns import BrokenAdapterError

HELP = """Exact Delaunay triangulations and Voronoi diagrams in the plane, and an oracle for other
people's.

POINTS is a file, or - for standard input: CSV or another table, JSON, a printed list, .npy,
GeoJSON, WKT, a shapefile, a GeoPackage, OBJ, PLY, OFF, TSPLIB, Triangle's .node or .poly, or rbox.
Longitude and latitude are treated as plane coordinates.
"""
EPILOG = """\b
Examples:
  exactsweep delaunay points.csv
  exactsweep voronoi points.csv --metric l1 -o cells.svg
  exactsweep check points.csv triangles.txt

\b
Metrics:
  l2, l1, linf, l3, l1.5, ...           Lp, for p from 1 to 16 or infinity
  euclidean, manhattan, chebyshev       l2, l1 (also cityblock, taxicab) and linf
  'polygon:2,-1;0,2;-1,-1/2'            a convex unit ball, by its corners
  ellipse:A,B[,CX,CY[,DX,DY]]           semi-axes, centre, direction of the first axis
  'norm:x**4+x**2*y**2+y**4'            the unit ball of a homogeneous polynomial
  composed:above=l1,below=linf[,at=0]   or left= and right=
  moscow[:CX,CY], moscow:polar          or karlsruhe; polar points are radius and degrees

Exit status: 0 fine, 1 a check, hunt or survey found a fault, 2 bad input, usage or output.
"""
COMMANDS = [
    delaunay_command,
    voronoi_command,
    triangulate_command,
    medial_axis_command,
    tree_command,
    graph_command,
    trace_command,
    check_command,
    hunt_command,
    survey_command,
    corpus_command,
    census_command,
    generate_command,
]


@click.group(
    commands=COMMANDS,
    help=HELP,
    epilog=EPILOG,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, message=f"exactsweep %(version)s ({activate()})")
def exactsweep() -> None:
    pass


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    streams.prepare()
    try:
        with _stopping_cleanly(), warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: streams.say(f"note: {message}")
            return _run(list(sys.argv[1:] if arguments is None else arguments))
    except click.exceptions.Exit as stop:
        return stop.exit_code
    except click.exceptions.NoArgsIsHelpError as error:
        streams.say(error.format_message())
        return 2
    except click.ClickException as error:
        return _fail(error.format_message())
    except BrokenAdapterError as error:
        streams.say(f"exactsweep: {error}")  # with its traceback
        return 2
    except ExactSweepError as error:
        return _fail(str(error))
    except BrokenPipeError:  # the reader has had enough; `streams.answer` keeps a verdict's status
        streams.abandon(sys.stdout)
        return 0
    except OSError as error:
        streams.abandon(sys.stdout)
        return _fail(f"cannot write the output: {error.strerror}")
    except MemoryError:
        return _fail("out of memory")
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    except _Terminated:
        return 128 + signal.SIGTERM


def _run(arguments: list[str]) -> int:
    with exactsweep.make_context("exactsweep", arguments) as context, progress_bar():
        return int(exactsweep.invoke(context) or 0)


class _Terminated(BaseException):
    """SIGTERM, raised so that candidates are ended and half-written files removed."""


@contextmanager
def _stopping_cleanly() -> Iterator[None]:
    def stop(*details: object) -> None:
        raise _Terminated

    usual = signal.getsignal(signal.SIGTERM) == signal.SIG_DFL
    if not usual or threading.current_thread() is not threading.main_thread():
        yield
        return
    signal.signal(signal.SIGTERM, stop)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)


def _fail(message: str) -> int:
    streams.say(f"exactsweep: {' '.join(message.splitlines())}")
    return 2
