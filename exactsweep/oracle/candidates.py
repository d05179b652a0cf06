"""Calls somebody's code in a process of its own. docs/oracle.md defines what commands get."""

import contextlib
import os
import pickle
import re
import shlex
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

import cloudpickle

from ..kernel.errors import InputError, excerpt
from .inputs.polygons import split
from .lifeline import Lifeline
from .processes import NoAnswerError, Process
from .tasks import Case, Line

LOADING_SECONDS = 120  # imports are not held to the time limit of one call
LONGEST_REPLY = 2**28


@dataclass(frozen=True)
class Candidate:
    """Somebody's code, in a form that can travel to another process or machine."""

    function: bytes | str | None = None  # pickled, or "module:function"
    command: tuple[str, ...] = ()
    path: tuple[str, ...] = ()
    name: str = ""  # a function's "module:function", if it can be imported
    persistent: bool = False


def to_candidate(candidate: Any, persistent: bool = False) -> Candidate:
    path = (*map(os.path.abspath, sys.path), os.getcwd())
    if callable(candidate):
        name = f"{getattr(candidate, '__module__', '<')}:{getattr(candidate, '__qualname__', '<')}"
        name = "" if "<" in name or name.startswith("__main__") else name
        try:
            return Candidate(cloudpickle.dumps(candidate), path=path, name=name)
        except Exception as error:  # pickling runs the user's code
            raise InputError(
                f"the candidate cannot be sent to its own process ({error}); "
                "define it at the top level of a module that can be imported"
            ) from None
    if isinstance(candidate, str):
        if re.fullmatch(r"\w[\w.]*:\w[\w.]*", candidate):
            return Candidate(candidate, path=path, name=candidate)
        try:
            candidate = [candidate] if os.path.isfile(candidate) else _words(candidate)
        except ValueError as error:
            raise InputError(f"the command {excerpt(candidate)}: {error}") from None
    words = [candidate] if isinstance(candidate, os.PathLike) else candidate
    if not (
        isinstance(words, Sequence)
        and words
        and all(isinstance(w, str | os.PathLike) for w in words)
    ):
        raise InputError("a candidate is a callable, 'module:function' or a command")
    return Candidate(command=tuple(map(os.fspath, words)), persistent=bool(persistent))


def request(case: Case, persistent: bool) -> str:
    """Return what a command reads."""
    lines = [" ".join(map(repr, row)) for row in [case.box or (), *case.rows()] if row]
    counts = str(len(case.points))
    if case.segments is not None:
        counts += f" {len(case.segments)}"
        lines += (f"{p} {q}" for p, q in case.segments.tolist())
    if case.rings is not None:
        sizes = [len(ring) for ring in split(case.points, case.rings)]
        counts = " ".join(map(str, [len(sizes), *sizes]))
    if persistent:
        return " ".join([case.task, counts, *lines]) + "\n"
    lines = lines if case.segments is None and case.rings is None else [counts, *lines]
    return "".join(f"{line}\n" for line in lines)


class Runner(contextlib.AbstractContextManager["Runner"]):
    """A process that can stay alive is kept for the next call, unless it fails."""

    def __init__(self, candidate: Candidate, timeout: float) -> None:
        self.candidate, self.timeout = candidate, timeout
        self.process: Process | None = None
        self.lifeline = Lifeline()

    def __exit__(self, *details: object) -> None:
        self._stop()
        self.lifeline.close()

    def _stop(self) -> None:
        if self.process is not None:
            self.process.close()
            self.process = None

    def __call__(self, case: Case) -> Any:
        """Return a command's bytes, or a function's result as plain data."""
        try:
            kind, *content = self._ask(case)
        except NoAnswerError:
            self._stop()
            raise
        if kind != "answer":
            raise NoAnswerError(kind, *content)
        return content[0]

    def _ask(self, case: Case) -> Any:
        command, persistent = self.candidate.command, self.candidate.persistent
        if not command:
            process = self.process or self._start_worker()
            return process.exchange(pickle.dumps(tuple(case)), pickle.load, self.timeout)
        self.process = self.process or Process(command, self.lifeline)
        text = request(case, persistent).encode()
        if persistent:
            return self.process.exchange(text, _read_line, self.timeout)
        output = self.process.exchange(text, _read_all, self.timeout, last=True)
        self._stop()
        return "answer", output

    def _start_worker(self) -> Process:
        script = str(Path(__file__).with_name("worker.py"))
        self.process = Process([sys.executable, "-P", script], self.lifeline)
        source = pickle.dumps((self.candidate.path, self.candidate.function))
        try:
            kind, *content = self.process.exchange(source, pickle.load, LOADING_SECONDS)
        except NoAnswerError as error:
            kind, content = error.kind, [error.message]
        if kind != "ready":
            raise InputError(f"cannot load the candidate: {content[0]}")
        return self.process


def _bounded(reply: bytes) -> bytes:
    if len(reply) == LONGEST_REPLY:
        raise NoAnswerError("bad output", f"it printed more than {LONGEST_REPLY >> 20} MiB")
    return reply


def _read_all(stream: IO[bytes]) -> bytes:
    return _bounded(stream.read(LONGEST_REPLY))


def _read_line(stream: IO[bytes]) -> tuple[str, Any]:
    while (line := _bounded(stream.readline(LONGEST_REPLY))).startswith(b"#"):
        pass
    if not line.endswith(b"\n"):
        raise EOFError
    if line.startswith(b"error"):
        return "refusal", line.decode(errors="replace").strip()[:300]
    return "answer", Line(line)


def _words(command: str) -> list[str]:
    """Split as a shell does, except that the backslashes of a Windows path stay."""
    lexer = shlex.shlex(command, posix=True)
    lexer.whitespace_split, lexer.commenters = True, ""
    if os.name == "nt" or re.search(r"""(^|[\s"=])([A-Za-z]:|\.\.?)\\\w""", command):
        lexer.escape = ""
    return list(lexer)
