"""The `exactsweep` command."""

import os
import sys
from collections.abc import Sequence

import click

from . import _MODE, __version__
from .formats.reading import read_points
from .kernel.errors import ExactSweepError
from .triangulation import delaunay


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message=f"exactsweep %(version)s ({_MODE})")
def exactsweep() -> None:
    """Exact planar Delaunay triangulations."""


@exactsweep.command("delaunay")
@click.argument("file")
@click.option("--metric", default="l2", show_default=True)
@click.option("--numbers", type=click.Choice(["exact", "float64"]), default="exact")
@click.option("--columns", metavar="X,Y", help="The columns, by name or by number from 1.")
@click.option("--decimal", type=click.Choice([".", ","]), help="A table's decimal mark.")
def delaunay_command(
    file: str, metric: str, numbers: str, columns: str | None, decimal: str | None
) -> None:
    """Print the triangles of FILE (- for standard input), as three indices from 0 a line."""
    result = delaunay(read_points(file, numbers, columns=columns, decimal=decimal), metric)
    sys.stdout.writelines(f"{p} {q} {r}\n" for p, q, r in result.simplices.tolist())
    click.echo(f"{len(result.points):,} points, {len(result.simplices):,} triangles", err=True)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    try:
        with exactsweep.make_context(
            "exactsweep", list(sys.argv[1:] if arguments is None else arguments)
        ) as context:
            status = exactsweep.invoke(context)
        sys.stdout.flush()
    except click.exceptions.Exit as stop:
        return stop.exit_code
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        return 2
    except click.ClickException as error:
        return _fail(error.format_message())
    except ExactSweepError as error:
        return _fail(str(error))
    except BrokenPipeError:
        # The reader has had enough. Keep the interpreter's last flush from failing too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except OSError as error:
        return _fail(f"cannot write the output: {error.strerror}")
    except MemoryError:
        return _fail("out of memory")
    except KeyboardInterrupt:
        return 130
    return int(status or 0)


def _fail(message: str) -> int:
    click.echo(f"exactsweep: {' '.join(message.splitlines())}", err=True)
    return 2
