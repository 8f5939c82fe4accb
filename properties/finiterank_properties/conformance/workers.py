"""Spreads cases over processes, each with its own copy of the program."""

from __future__ import annotations

import multiprocessing
import signal
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, suppress
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess

from finiterank_properties.conformance.cases import Case
from finiterank_properties.conformance.checks import check_case
from finiterank_properties.conformance.outcomes import Outcome
from finiterank_properties.conformance.program import Command, under_test

Task = tuple[Case, frozenset[str]]


class Workers:
    """Processes that end when their pipes close, and so do not outlive the run."""

    def __init__(self, command: Sequence[str], timeout: float, jobs: int) -> None:
        self._command, self._timeout, self._jobs = command, timeout, jobs
        self._processes: dict[Connection, BaseProcess] = {}

    def map(self, tasks: Iterable[Task]) -> Iterator[list[Outcome]]:
        """The outcomes, in the order of the tasks. A task is taken only when a worker is free."""
        pending, idle = enumerate(tasks), list(self._processes)
        busy: dict[Connection, int] = {}
        done: dict[int, list[Outcome]] = {}
        position = 0
        while True:
            while len(busy) < self._jobs and (task := next(pending, None)):
                pipe = idle.pop() if idle else self._start()
                pipe.send(task[1])
                busy[pipe] = task[0]
            if not busy:
                return
            ready = wait(list(busy))
            for pipe in [pipe for pipe in busy if pipe in ready]:
                done[busy.pop(pipe)] = pipe.recv()
                idle.append(pipe)
            while position in done:
                yield done.pop(position)
                position += 1

    def _start(self) -> Connection:
        # A forked worker would hold the other workers' pipes open.
        context = multiprocessing.get_context("spawn")
        ours, theirs = context.Pipe()
        process = context.Process(target=_work, args=(theirs, self._command, self._timeout))
        process.start()
        theirs.close()
        self._processes[ours] = process
        return ours

    def close(self) -> None:
        """End the workers, each of which first ends its program."""
        for pipe, process in self._processes.items():
            process.terminate()
            pipe.close()
        for process in self._processes.values():
            process.join()


def _work(pipe: Connection, command: Sequence[str], timeout: float) -> None:
    sys.set_int_max_str_digits(0)
    # The parent reports Ctrl-C, and then ends us. An ignored signal would be inherited.
    signal.signal(signal.SIGINT, lambda *_: None)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    program = under_test(Command(command, timeout))
    with closing(program), suppress(EOFError, ConnectionError):
        while True:
            pipe.send(check_case(program, *pipe.recv()))
