"""Writes files so that a failed run leaves the old ones."""

import os
import secrets
import shutil
from collections.abc import Iterable, Mapping
from pathlib import Path

from ..kernel.errors import InputError


def require_writable(path: Path) -> None:
    """Moving a file in needs no right to the old one, so ask for it. Root is held to it too."""
    if path.is_file() and not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222):
        raise InputError(f"cannot write {path}: the file is read-only")


def write_files(contents: Mapping[Path, Iterable[bytes]]) -> None:
    """Write every file beside its place, and only then move them all in."""
    drafts: dict[Path, Path] = {}
    try:
        for path, chunks in contents.items():
            target = Path(os.path.realpath(path))
            # A device or a pipe cannot be replaced, and has no old content to keep.
            in_place = target.exists() and not target.is_file()
            draft = target if in_place else target.with_name(f".{secrets.token_hex(8)}.tmp")
            with draft.open("wb" if in_place else "xb") as stream:
                if not in_place:
                    drafts[draft] = target
                stream.writelines(chunks)
                if not in_place:
                    stream.flush()
                    os.fsync(stream.fileno())
            if target.is_file():
                shutil.copymode(target, draft)
        for draft, path in drafts.items():
            draft.replace(path)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
    finally:
        for draft in drafts:
            draft.unlink(missing_ok=True)
