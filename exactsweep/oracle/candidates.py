"""Runs somebody's triangulator in a process of its own, so that it may crash or hang."""

import contextlib
import os
import pickle
import queue
import re
import shlex
import signal
import subprocess
import sys
import threading
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

import cloudpickle

from ..formats.triangle_lists import parse_triangles
from ..kernel.arrays import FloatArray
from ..kernel.errors import InputError, excerpt
from .lifeline import Lifeline

LOADING_SECONDS = 120  # imports are not held to the time limit of one call


@dataclass(frozen=True)
class Candidate:
    """A triangulator, in a form that can travel to another process or machine."""

    function: bytes | str | None = None  # pickled, or "module:function"
    command: tuple[str, ...] = ()
    path: tuple[str, ...] = ()


@dataclass(frozen=True)
class Answer:
    """Triangles, or else what went wrong."""

    triangles: Any = None
    edges: Any = None
    failure: str = ""  # "refusal", "crash", "hang" or "bad output"
    detail: str = ""


def to_candidate(candidate: Any) -> Candidate:
    path = (*map(os.path.abspath, sys.path), os.getcwd())
    if callable(candidate):
        try:
            return Candidate(cloudpickle.dumps(candidate), path=path)
        except Exception as error:  # pickling runs the user's code
            raise InputError(
                f"the candidate cannot be sent to its own process ({error}); "
                "define it at the top level of a module that can be imported"
            ) from None
    if isinstance(candidate, str):
        if re.fullmatch(r"\w[\w.]*:\w[\w.]*", candidate):
            return Candidate(candidate, path=path)
        try:
            candidate = shlex.split(candidate)
        except ValueError as error:
            raise InputError(f"the command {excerpt(candidate)}: {error}") from None
    words = [candidate] if isinstance(candidate, os.PathLike) else candidate
    if not (
        isinstance(words, Sequence)
        and words
        and all(isinstance(w, str | os.PathLike) for w in words)
    ):
        raise InputError("a candidate is a callable, 'module:function' or a command")
    return Candidate(command=tuple(map(os.fspath, words)))


def points_as_text(points: FloatArray) -> str:
    return "".join(f"{x!r} {y!r}\n" for x, y in points.tolist())


def _kill(process: subprocess.Popen[bytes]) -> None:
    """End a process that we started, and whatever it started."""
    if process.returncode is None and hasattr(os, "killpg"):
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()


def _ending(status: int) -> str:
    if status < 0:
        return f"it was killed by signal {-status} ({signal.strsignal(-status)})"
    return f"it exited with status {status}"


class Runner(contextlib.AbstractContextManager["Runner"]):
    """Calls a candidate. A function's process is kept for the next call, unless it fails."""

    def __init__(self, candidate: Candidate, timeout: float) -> None:
        self.candidate, self.timeout = candidate, timeout
        self.worker: subprocess.Popen[bytes] | None = None
        self.replies = queue.SimpleQueue[tuple[str, Any] | None]()
        self.lifeline = Lifeline()

    def __exit__(self, *details: object) -> None:
        self._stop_worker()
        self.lifeline.close()

    def _stop_worker(self) -> None:
        if self.worker is not None:
            _kill(self.worker)
            self.lifeline.watch(None)
            with contextlib.suppress(OSError):
                self.worker.stdin.close()  # type: ignore[union-attr]
            self.worker = None

    def __call__(self, points: FloatArray) -> Answer:
        if self.candidate.command:
            return self._run_command(points)
        if self.worker is None:
            self._start_worker()
        kind, content = self._exchange(points, self.timeout)
        return Answer(*content) if kind == "answer" else Answer(failure=kind, detail=content)

    def _start_worker(self) -> None:
        script = Path(__file__).with_name("worker.py")
        self.worker = subprocess.Popen(
            [sys.executable, "-P", script],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        self.lifeline.watch(self.worker.pid)
        self.replies = queue.SimpleQueue()
        threading.Thread(
            target=_relay, args=(self.worker.stdout, self.replies), daemon=True
        ).start()
        kind, content = self._exchange(
            (self.candidate.path, self.candidate.function), LOADING_SECONDS
        )
        if kind != "ready":
            raise InputError(f"cannot load the candidate: {content}")

    def _exchange(self, message: object, timeout: float) -> tuple[str, Any]:
        worker = self.worker
        assert worker is not None and worker.stdin is not None
        with contextlib.suppress(OSError):  # a dead worker shows in the reply
            worker.stdin.write(pickle.dumps(message))
            worker.stdin.flush()
        try:
            reply = self.replies.get(timeout=timeout)
            if reply is not None:
                return reply
            reply = "crash", _ending(worker.wait(timeout))
        except (queue.Empty, subprocess.TimeoutExpired):
            reply = "hang", f"it gave no answer in {timeout:g} s"
        self._stop_worker()
        return reply

    def _run_command(self, points: FloatArray) -> Answer:
        pipe = subprocess.PIPE
        try:
            process = subprocess.Popen(
                self.candidate.command, stdin=pipe, stdout=pipe, stderr=pipe, start_new_session=True
            )
        except OSError as error:
            raise InputError(f"cannot run {self.candidate.command[0]}: {error.strerror}") from None
        with process:
            try:
                self.lifeline.watch(process.pid)
                output, errors = process.communicate(points_as_text(points).encode(), self.timeout)
            except subprocess.TimeoutExpired:
                return Answer(failure="hang", detail=f"it gave no answer in {self.timeout:g} s")
            finally:
                _kill(process)
                self.lifeline.watch(None)
        if process.returncode:
            last_words = errors.decode(errors="replace").strip().splitlines()[-1:]
            detail = ": ".join([_ending(process.returncode), *last_words])[:300]
            signalled = process.returncode < 0 or 128 < process.returncode < 160  # the shell's way
            return Answer(failure="crash" if signalled else "refusal", detail=detail)
        try:
            return Answer(*parse_triangles(output, ""))
        except InputError as error:
            return Answer(failure="bad output", detail=str(error))


def _relay(stream: IO[bytes], replies: queue.SimpleQueue[Any]) -> None:
    with stream, contextlib.suppress(EOFError, pickle.UnpicklingError):
        while True:
            replies.put(pickle.load(stream))
    replies.put(None)
