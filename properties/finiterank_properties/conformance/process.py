"""A child process that is given a line and must give a line back, and is trusted in nothing."""

from __future__ import annotations

import os
import selectors
import socket
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from enum import StrEnum
from pathlib import Path
from time import monotonic

LONGEST_REPLY = 8 * 2**20
STDERR_KEPT = 1500
# Time for a program to end by itself once its input is closed.
GRACE_SECONDS = 1.0


class Fault(StrEnum):
    """A way to give no reply."""

    CRASH = "crash"
    TIMEOUT = "timeout"
    FLOOD = "flood"
    GARBLED = "garbled"


class FaultError(Exception):
    """A request got no proper reply."""

    def __init__(self, fault: Fault, message: str, stderr: str = "") -> None:
        super().__init__(message)
        self.fault, self.stderr = fault, stderr


class Process:
    """A running command. After a ``FaultError`` it is of no more use, and must be closed."""

    def __init__(self, command: Sequence[str]) -> None:
        self._lifeline, theirs = socket.socketpair()
        warden = [sys.executable, "-I", "-S", str(Path(__file__).with_name("warden.py"))]
        with theirs:
            self._warden = subprocess.Popen(
                [*warden, str(theirs.fileno()), *command],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                bufsize=0,
                pass_fds=[theirs.fileno()],
                start_new_session=True,
            )
        assert self._warden.stdin and self._warden.stdout and self._warden.stderr
        self._pipes = (self._warden.stdin, self._warden.stdout, self._warden.stderr)
        for pipe in self._pipes:
            os.set_blocking(pipe.fileno(), False)
        self._output, self._errors = bytearray(), b""

    @property
    def stderr(self) -> str:
        """The end of what it has written to standard error since the last request."""
        return self._errors.decode(errors="replace").strip()

    def exchange(self, line: bytes, seconds: float) -> bytes:
        """Send a line, and return the next line of output that is not blank."""
        unsent, deadline, received = line + b"\n", monotonic() + seconds, 0
        stdin, stdout, stderr = (pipe.fileno() for pipe in self._pipes)
        self._errors = b""
        with selectors.DefaultSelector() as selector:
            selector.register(stdin, selectors.EVENT_WRITE)
            selector.register(stdout, selectors.EVENT_READ)
            selector.register(stderr, selectors.EVENT_READ)
            while stdout in selector.get_map():
                if b"\n" in self._output and not unsent:
                    reply, _, rest = self._output.partition(b"\n")
                    self._output = rest.lstrip()
                    return bytes(reply)
                if received > LONGEST_REPLY:
                    message = f"more than {LONGEST_REPLY >> 20} MiB of output, and no reply"
                    raise FaultError(Fault.FLOOD, message, self.stderr)
                if (left := deadline - monotonic()) <= 0:
                    hint = "the line has no end" if self._output else "is the output flushed?"
                    message = f"no reply within {seconds:g} s ({hint})"
                    raise FaultError(Fault.TIMEOUT, message, self.stderr)
                for key, _ in selector.select(left):
                    if key.fd == stdin:
                        more = bool(unsent := _send(stdin, unsent))
                    elif key.fd == stderr:
                        more = self._read_errors()
                    else:
                        chunk = os.read(stdout, 2**16)
                        self._output += chunk if self._output else chunk.lstrip()
                        received, more = received + len(chunk), bool(chunk)
                    if not more:
                        selector.unregister(key.fd)
        raise self._crash()

    def _read_errors(self) -> bool:
        chunk = os.read(self._pipes[2].fileno(), 2**16)
        self._errors = (self._errors + chunk)[-STDERR_KEPT:]
        return bool(chunk)

    def _crash(self) -> FaultError:
        self._lifeline.settimeout(GRACE_SECONDS)
        try:
            message = f"the program ended with {self._lifeline.recv(200).decode() or 'no status'}"
        except OSError:
            message = "the program closed its standard output"
        with suppress(BlockingIOError):
            self._read_errors()
        return FaultError(Fault.CRASH, message, self.stderr)

    def close(self, *, gently: bool = False) -> None:
        """End the command and all its descendants, and wait until they are gone."""
        try:
            self._pipes[0].close()
            if gently:
                with suppress(subprocess.TimeoutExpired):
                    self._warden.wait(GRACE_SECONDS)
        finally:
            self._lifeline.close()
            self._warden.wait()
            for pipe in self._pipes:
                pipe.close()


def _send(descriptor: int, data: bytes) -> bytes:
    """Write what fits, and return the rest. If nobody reads, the output will tell why."""
    try:
        return data[os.write(descriptor, data) :]
    except BlockingIOError:
        return data
    except BrokenPipeError:
        return b""
