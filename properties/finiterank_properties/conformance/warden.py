"""Runs a command, and leaves none of its descendants behind. This file is run as a script.

Its arguments are the number of a socket, then the command. It ends the command when the other end
of the socket closes, which happens however the judge dies. If the command ends first, it sends a
few words on how.
"""

import ctypes
import os
import select
import signal
import sys
from contextlib import suppress

PR_SET_CHILD_SUBREAPER = 36


def _children() -> list[int]:
    """Where /proc lists none, only the process group of the command can be ended."""
    children = []
    for name in filter(str.isdigit, os.listdir("/proc") if sys.platform == "linux" else []):
        with suppress(OSError, IndexError), open(f"/proc/{name}/stat", "rb") as stat:
            if int(stat.read().rpartition(b")")[2].split()[1]) == os.getpid():
                children.append(int(name))
    return children


def _end_descendants(leader: int) -> None:
    with suppress(OSError):
        os.killpg(leader, signal.SIGKILL)
    while children := _children():
        for child in children:
            os.kill(child, signal.SIGKILL)
        for child in children:
            os.waitpid(child, 0)


def _wait(leader: int, lifeline: int, wakeups: int) -> str:
    while True:
        ended, status = os.waitpid(-1, os.WNOHANG)
        if ended == leader:
            code = os.waitstatus_to_exitcode(status)
            return f"exit status {code}" if code >= 0 else f"signal {-code}"
        if not ended:
            if lifeline in select.select([lifeline, wakeups], [], [])[0]:
                return ""
            os.read(wakeups, 4096)


def main(lifeline: int, command: list[str]) -> None:
    """Watch over the command until it ends or the socket closes."""
    os.set_inheritable(lifeline, False)
    if sys.platform == "linux":
        # Orphans then become our children, even those that have started a session of their own.
        ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    wakeups, alarm = os.pipe()
    os.set_blocking(alarm, False)
    signal.set_wakeup_fd(alarm, warn_on_full_buffer=False)
    signal.signal(signal.SIGCHLD, lambda *_: None)
    try:
        leader = os.posix_spawnp(
            command[0], command, os.environ, setpgroup=0, setsigdef=[signal.SIGPIPE]
        )
    except OSError as error:
        os.write(lifeline, f"a failure to start ({error.strerror})".encode())
        return
    try:
        os.close(0)
        os.close(1)
        ending = _wait(leader, lifeline, wakeups)
    finally:
        _end_descendants(leader)
    with suppress(OSError):
        os.write(lifeline, ending.encode())


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2:])
