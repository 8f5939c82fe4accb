"""The one way in which both commands write a file."""

import json
import os
import re
import stat
from argparse import ArgumentParser
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from finiterank.errors import InputError

_STREAMS = ("/dev/std", "/dev/fd/", "/proc/")


@dataclass(frozen=True)
class FileKind:
    """What a command writes: its name in a message, and a test of the content of a file."""

    name: str
    recognises: Callable[[bytes], bool]


def json_kind(name: str, *keys: str, **values: object) -> FileKind:
    """The JSON objects that have these keys, and these values.

    >>> json_kind("a certificate", format="finiterank-certificate").recognises(b"[[[2]]]")
    False
    """

    def recognises(content: bytes) -> bool:
        try:
            found = json.loads(content)
        except (ValueError, RecursionError):
            return False
        return (
            isinstance(found, dict)
            and all(key in found for key in keys)
            and all(found.get(key) == value for key, value in values.items())
        )

    return FileKind(name, recognises)


def marked_kind(name: str, pattern: bytes) -> FileKind:
    """The files in whose first 4096 bytes a regular expression is found."""
    return FileKind(name, lambda content: bool(re.search(pattern, content[:4096])))


def add_force_option(parser: ArgumentParser) -> None:
    """Declare ``--force``."""
    parser.add_argument("--force", action="store_true", help="replace a file of any kind")


def check_writable(path: str | Path, kind: FileKind, *, force: bool) -> None:
    """Raise what ``write_file`` would, so that no long computation is lost to a wrong path."""
    path = Path(path)
    try:
        if path.is_dir() or not Path(os.path.realpath(path)).parent.is_dir():
            reason = "it is a folder" if path.is_dir() else "there is no such folder"
            raise InputError(f"cannot write {path}: {reason}")
        if force or not path.is_file():
            return
        if (content := path.read_bytes()) and not kind.recognises(content):
            raise InputError(f"{path} exists and is not {kind.name}; --force replaces it")
        if not os.access(path, os.W_OK):
            raise InputError(f"{path} is read-only; --force replaces it")
    except (OSError, ValueError) as error:
        raise _unwritable(path, error) from None


def write_file(path: str | Path, content: str | bytes, kind: FileKind, *, force: bool) -> None:
    """Write all of a file or none of it. Only ``force`` replaces a file of another kind."""
    check_writable(path, kind, force=force)
    path, data = Path(path), content.encode() if isinstance(content, str) else content
    try:
        if str(path).startswith(_STREAMS) or (path.exists() and not path.is_file()):
            path.write_bytes(data)  # a device or a pipe is written to, not replaced
        else:
            _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise _unwritable(path, error) from None


def _replace(path: Path, data: bytes) -> None:
    draft = path.with_name(f".finiterank-{os.urandom(8).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            with suppress(FileNotFoundError):
                draft.chmod(stat.S_IMODE(path.stat().st_mode))
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _unwritable(path: Path, error: Exception) -> InputError:
    if isinstance(error, InputError):
        return error
    return InputError(f"cannot write {path}: {getattr(error, 'strerror', None) or error}")
