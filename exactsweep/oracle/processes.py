"""A candidate's process, which may crash or hang, and which never outlives us."""

import contextlib
import os
import queue
import signal
import subprocess
import tempfile
import threading
from collections.abc import Callable, Sequence
from typing import IO, Any

from ..kernel.errors import InputError
from .lifeline import Lifeline

LAST_WORDS = 4000  # bytes of standard error that are kept
PIPE_SIZE = 4096


class NoAnswerError(Exception):
    """`kind` is "refusal", "crash", "hang" or "bad output"."""

    def __init__(self, kind: str, message: str, traceback: str = "") -> None:
        super().__init__(kind, message, traceback)
        self.kind, self.message, self.traceback = kind, message, traceback


class Process:
    def __init__(self, command: Sequence[str], lifeline: Lifeline) -> None:
        self.errors, self.lifeline = tempfile.TemporaryFile("a+b", 0), lifeline  # noqa: SIM115
        pipe = subprocess.PIPE
        try:
            self.child = subprocess.Popen(
                command, stdin=pipe, stdout=pipe, stderr=self.errors, start_new_session=True
            )
        except OSError as error:
            self.errors.close()
            raise InputError(f"cannot run {command[0]}: {error.strerror}") from None
        self.talker: threading.Thread | None = None
        lifeline.watch(self.child.pid)

    def exchange(
        self, request: bytes, read: Callable[[IO[bytes]], Any], timeout: float, last: bool = False
    ) -> Any:
        """Send a request and return the reply. `read` raises EOFError if there is none.

        After the `last` request its input is closed, and it has to exit.
        """
        child, replies = self.child, queue.SimpleQueue[Any]()

        def send() -> None:
            assert child.stdin is not None
            with contextlib.suppress(OSError, ValueError):  # a dead process shows in the reply
                child.stdin.write(request)
                child.stdin.close() if last else child.stdin.flush()

        def talk() -> None:
            try:
                if len(request) > PIPE_SIZE:  # it may answer while it reads
                    threading.Thread(target=send, daemon=True).start()
                else:
                    send()
                replies.put(read(child.stdout))  # type: ignore[arg-type]
            except Exception as error:
                replies.put(error)

        self.talker = threading.Thread(target=talk, daemon=True)
        self.talker.start()
        try:
            reply = replies.get(timeout=timeout)
            if isinstance(reply, NoAnswerError):
                raise reply
            if isinstance(reply, Exception) or (last and child.wait(timeout)):
                raise self._ending(child.wait(timeout), last)
        except (queue.Empty, subprocess.TimeoutExpired):
            message = f"it gave no answer in {timeout:g} s"
            raise NoAnswerError("hang", message, self._last_words()) from None
        self.errors.truncate(0)
        return reply

    def _last_words(self) -> str:
        self.errors.seek(max(self.errors.seek(0, os.SEEK_END) - LAST_WORDS, 0))
        return self.errors.read(LAST_WORDS).decode(errors="replace").strip()

    def _ending(self, status: int, may_exit: bool) -> NoAnswerError:
        message, words = f"it exited with status {status}", self._last_words()
        if status < 0:
            message = f"it was killed by signal {-status} ({signal.strsignal(-status)})"
        signalled = status < 0 or 128 < status < 160  # the shell's way
        kind = "refusal" if may_exit and not signalled else "crash"
        return NoAnswerError(kind, ": ".join([message, *words.splitlines()[-1:]])[:300], words)

    def close(self) -> None:
        """End it, and whatever it started."""
        if self.child.returncode is None and hasattr(os, "killpg"):
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.killpg(self.child.pid, signal.SIGKILL)
        self.child.kill()
        self.child.wait()
        self.lifeline.watch(None)
        self.errors.close()
        if self.talker is not None:
            self.talker.join(1)
        # Closing would wait for a read that some escaped descendant keeps open.
        if self.talker is None or not self.talker.is_alive():
            for stream in (self.child.stdin, self.child.stdout):
                with contextlib.suppress(OSError):
                    stream.close()  # type: ignore[union-attr]
