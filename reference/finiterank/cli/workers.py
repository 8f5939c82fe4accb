"""Each file is answered in a process of its own.

A call into FLINT cannot be interrupted, and FLINT aborts when memory runs out. A separate process
is what makes a timeout and Ctrl-C prompt, and keeps one file from losing the others.
"""

from __future__ import annotations

import logging
import multiprocessing
import os
import signal
import sys
from argparse import Namespace
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from math import inf
from multiprocessing.connection import Connection, wait
from threading import Thread
from time import monotonic

from finiterank.cli.outcome import NO_ANSWER, EarlyAnswer, Outcome, Reading, failure
from finiterank.cli.progress import QUIET_SECONDS, Progress
from finiterank.errors import LimitReachedError
from finiterank.runtime import FIRST_STEP, LOGGER, settings

POLL_SECONDS = 0.05


@dataclass(frozen=True)
class Task:
    """The work for one file."""

    name: str
    run: Callable[[], Outcome]


@dataclass(frozen=True)
class _Step:
    name: str


class _Worker:
    """A running task. It sends steps, narration, readings, early answers, last an ``Outcome``."""

    def __init__(self, task: Task, options: Namespace) -> None:
        self.name, self.step, self._options = task.name, FIRST_STEP, options
        self._read: dict[str, object] = {}
        self._early: EarlyAnswer | None = None
        self._early_at, self._shown = inf, ""
        self.pipe, theirs = multiprocessing.Pipe(duplex=False)
        # Forking spares each worker the imports, but is safe only on Linux.
        start = (
            multiprocessing.get_context("fork").Process
            if sys.platform == "linux"
            else multiprocessing.get_context("spawn").Process
        )
        self._process = start(target=_work, args=(task, options, theirs), daemon=True)
        with _interrupts_held():
            self._process.start()
        self._started = monotonic()
        theirs.close()

    def poll(self, progress: Progress) -> Outcome | None:
        """Take in what has been sent; return the outcome if there is one."""
        if (outcome := self._receive(progress)) is None:
            return None
        if self._early and outcome.status == NO_ANSWER:
            outcome = self._early.outcome
        answer = outcome.answer | ({"read": self._read} if self._read else {})
        return replace(outcome, answer=answer, text=outcome.text.removeprefix(self._shown))

    def _receive(self, progress: Progress) -> Outcome | None:
        timeout, megabytes = self._options.timeout, self._options.memory_limit
        while not timeout or monotonic() - self._started < timeout:
            if not self.pipe.poll():
                return self._keep_waiting(progress)
            try:
                message = self.pipe.recv()
            except (EOFError, OSError):
                return self._limit(
                    f"the computation died, most likely at the limit of {megabytes} MB of memory; "
                    "raise --memory-limit"
                )
            if isinstance(message, Outcome):
                return message
            self._take(message, progress)
        return self._limit(f"no answer in {timeout:g} s; raise --timeout")

    def _keep_waiting(self, progress: Progress) -> Outcome | None:
        """Show an early answer once the rest proves slow, and settle for it when time is up."""
        if self._early is None:
            return None
        waited = monotonic() - self._early_at
        fresh = self._early.shown.removeprefix(self._shown).rstrip("\n")
        if fresh and waited > QUIET_SECONDS and not (self._options.json or progress.several):
            progress.say(self.name, fresh)
            self._shown += fresh + "\n"
        is_late = self._early.seconds is not None and waited > self._early.seconds
        return self._early.outcome if is_late else None

    def _take(self, message: _Step | Reading | EarlyAnswer | str, progress: Progress) -> None:
        if isinstance(message, _Step):
            self.step = message.name
        elif isinstance(message, Reading):
            self._read |= message.keys
            for line in [] if self._options.quiet else message.lines:
                progress.remark(self.name, line)
        elif isinstance(message, EarlyAnswer):
            self._early, self._early_at = message, monotonic()
        else:
            progress.say(self.name, message)

    def stop(self) -> None:
        """End the process, whatever it is doing."""
        self._process.kill()
        self._process.join()
        self.pipe.close()

    def _limit(self, what: str) -> Outcome:
        return failure(LimitReachedError(f"{self.step}: {what}"))


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A new worker would answer Ctrl-C with a traceback, until it has got round to ignoring it."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def run_tasks(
    tasks: Sequence[Task], options: Namespace, progress: Progress
) -> Generator[Outcome, None, None]:
    """The outcomes in the order of the tasks, of which ``options.jobs`` run at a time."""
    waiting = list(enumerate(tasks))[::-1]
    running: dict[int, _Worker] = {}
    finished: dict[int, Outcome] = {}
    try:
        for wanted in range(len(tasks)):
            while wanted not in finished:
                while waiting and len(running) < options.jobs:
                    number, task = waiting.pop()
                    running[number] = _Worker(task, options)
                wait([worker.pipe for worker in running.values()], POLL_SECONDS)
                for number, worker in list(running.items()):
                    if outcome := worker.poll(progress):
                        finished[number] = outcome
                        running.pop(number).stop()
                progress.show([(worker.name, worker.step) for worker in running.values()])
            yield finished.pop(wanted)
    finally:
        for worker in running.values():
            worker.stop()


class _Relay(logging.Handler):
    """Sends each change of step, and each sentence of narration if that is wanted."""

    def __init__(self, pipe: Connection, explain: bool) -> None:
        super().__init__()
        self._pipe, self._explain = pipe, explain

    def emit(self, record: logging.LogRecord) -> None:
        if step := getattr(record, "step", None):
            self._pipe.send(_Step(step))
        elif message := getattr(record, "for_parent", None):
            self._pipe.send(message)
        elif self._explain:
            self._pipe.send(record.getMessage())


def _work(task: Task, options: Namespace, pipe: Connection) -> None:
    _isolate(options.memory_limit)
    LOGGER.setLevel(logging.DEBUG)
    LOGGER.addHandler(_Relay(pipe, options.explain))
    try:
        with settings(
            orbit_limit=options.orbit_limit, first_prime=options.prime, budget=options.budget
        ):
            pipe.send(task.run())
    except MemoryError:
        os._exit(1)
    except Exception as error:
        pipe.send(failure(error))


def _isolate(megabytes: int) -> None:
    """Leave signals and output to the parent, end when it does, and bound the memory."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.set_int_max_str_digits(0)
    for descriptor in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)
    Thread(target=_exit_with_parent, daemon=True).start()
    if sys.platform != "win32":
        import resource

        # Some systems refuse the limit, and any may have a lower one already.
        with suppress(ValueError, OSError, OverflowError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_DATA, (megabytes << 20, megabytes << 20))


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
