"""A program that answers is_unipotent in degree 1, and misbehaves as it is told.

Usage: misbehaving.py HOW FOLDER. It writes the ids of its processes to FOLDER/pids, and misbehaves
only on the second request if HOW ends in "-once".
"""

import json
import os
import sys
import time
from pathlib import Path

LINES = {
    "garbage": b"\xff\x00\x1b[2J<&",
    "wrong-id": b'{"id": 0, "result": true}',
    "deep": b"[" * 100_000,
}


def remember(folder):
    with open(folder / "pids", "a") as file:
        print(os.getpid(), file=file)


def leave_a_daemon(folder, keep_output):
    """A grandchild in a session of its own."""
    ready, tell = os.pipe()
    if not os.fork():
        os.setsid()
        if not keep_output:
            os.close(1)
        if not os.fork():
            remember(folder)
            os.write(tell, b".")
            time.sleep(120)
        os._exit(0)
    os.read(ready, 1)


def misbehave(how):
    if how in LINES:
        os.write(1, LINES[how] + b"\n")
    elif how == "crash":
        print("it went wrong", file=sys.stderr, flush=True)
        os._exit(9)
    elif how == "hang":
        time.sleep(120)
    elif how == "close":
        os.close(1)
        time.sleep(120)
    while how in ("flood", "blank-flood"):
        os.write(1, (b"x" if how == "flood" else b"\n") * 65536)


def main(how, folder):
    remember(folder)
    leave_a_daemon(folder, keep_output=not how.startswith("close"))
    if how == "banner":
        print("Welcome!", flush=True)
    for line in sys.stdin:
        request = json.loads(line)
        if how == "chatty":
            print("log " * 50_000, file=sys.stderr, flush=True)
            print("\r")
        if not how.endswith("-once"):
            misbehave(how)
        elif request["id"] == 2:
            misbehave(how.removesuffix("-once"))
        generators = request["group"]["generators"]
        reply = {"unsupported": True}
        if request["operation"] == "is_unipotent" and len(generators[0]) == 1:
            reply = {"result": all(g == [[1]] for g in generators)}
        print(json.dumps({"id": request["id"], **reply}), flush=True)


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
