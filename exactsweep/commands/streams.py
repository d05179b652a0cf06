"""Standard output and error, written so that the exit status never lies about them."""

import contextlib
import errno
import io
import os
import sys
from collections.abc import Iterable
from typing import TextIO

from .. import progress


def prepare() -> None:
    """Make a short write an error, and escape text that the terminal cannot encode."""
    if isinstance(getattr(sys.stdout, "buffer", None), io.RawIOBase):
        # Unbuffered, Python drops whatever a write leaves over.
        raw = io.FileIO(sys.stdout.fileno(), "w", closefd=False)
        sys.stdout = io.TextIOWrapper(io.BufferedWriter(raw), sys.stdout.encoding)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")


def emit(chunks: Iterable[bytes]) -> None:
    """Write all of a result, or raise OSError."""
    if sys.stdout is None:
        raise OSError(errno.EBADF, "standard output is closed")
    for chunk in chunks:
        progress.report("", 1, 1)  # takes the bar down
        sys.stdout.buffer.write(chunk)
    sys.stdout.flush()


def answer(text: object, status: int = 0) -> int:
    """Print a command's finding. Its status stands even if the reader has left."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    try:
        emit([f"{text}\n".encode(encoding, "backslashreplace")])
    except BrokenPipeError:
        abandon(sys.stdout)
    return status


def say(message: object) -> None:
    """Print a remark on standard error. Nothing depends on its arrival."""
    progress.report("", 1, 1)
    if sys.stderr is not None:
        try:
            print(message, file=sys.stderr, flush=True)
        except OSError:
            abandon(sys.stderr)


def abandon(stream: TextIO | None) -> None:
    """Keep the interpreter's last flush from failing too, which would change the status."""
    if stream is not None:
        with contextlib.suppress(io.UnsupportedOperation):  # it is no file
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
