"""The `exactsweep` command."""

import os
import sys
from collections.abc import Sequence

import click

from . import _MODE, __version__
from .commands import geometry, oracle
from .kernel.errors import ExactSweepError


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, message=f"exactsweep %(version)s ({_MODE})")
def exactsweep() -> None:
    """Exact planar Delaunay triangulations, and an oracle for other people's.

    Exit status: 0 fine, 1 a check or hunt found a fault, 2 bad input or usage.
    """


for _command in (*geometry.COMMANDS, *oracle.COMMANDS):
    exactsweep.add_command(_command)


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
