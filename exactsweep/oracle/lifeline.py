"""Ends a candidate's processes if we are killed before we can end them ourselves."""

import contextlib
import os
import subprocess

# It remembers the last process group that it was told of, and kills that when its input closes.
_WATCHER = 'while read -r line; do group=$line; done; [ -z "$group" ] || kill -s KILL -- "-$group"'


class Lifeline:
    """A small process of its own, which outlives us whatever signal we get. POSIX only."""

    def __init__(self) -> None:
        self.watcher: subprocess.Popen[bytes] | None = None

    def watch(self, group: int | None) -> None:
        """Name the process group to kill, or None once it is gone."""
        if self.watcher is None and group is not None and os.path.exists("/bin/sh"):
            self.watcher = subprocess.Popen(
                ["/bin/sh", "-c", _WATCHER],
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                start_new_session=True,
            )
        if self.watcher is not None and self.watcher.stdin is not None:
            with contextlib.suppress(OSError):
                self.watcher.stdin.write(f"{group or ''}\n".encode())

    def close(self) -> None:
        if self.watcher is not None:
            self.watcher.kill()  # a forked copy of us may still hold its input open
            self.watcher.communicate()
            self.watcher = None
