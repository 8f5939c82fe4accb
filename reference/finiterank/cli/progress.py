"""The progress line, and the narration of ``--explain``."""

from collections.abc import Sequence
from contextlib import suppress
from shutil import get_terminal_size
from time import monotonic
from typing import TextIO

# Runs shorter than this show no progress line.
QUIET_SECONDS = 0.5


class Progress:
    """Shows the current steps on one line of a terminal, and nothing where there is no terminal."""

    def __init__(self, terminal: TextIO, narration: TextIO, task_count: int) -> None:
        self._terminal = terminal if terminal.isatty() else None
        self._errors, self._narration = terminal, narration
        self.several = task_count > 1
        self._started = monotonic()
        self._shown = ""

    def show(self, steps: Sequence[tuple[str, str]]) -> None:
        """Draw the step that each running file has reached."""
        elapsed = monotonic() - self._started
        if self._terminal and elapsed > QUIET_SECONDS:
            parts = (f"{name}: {step}" if self.several else step for name, step in steps)
            line = f"[{elapsed:.0f} s] {'; '.join(parts)}"[: get_terminal_size().columns - 1]
            if line != self._shown:
                print(f"\r{line:<{len(self._shown)}}", end="", file=self._terminal, flush=True)
                self._shown = line

    def say(self, name: str, sentence: str) -> None:
        """Print one sentence of narration."""
        self.clear()
        print(f"{name}: {sentence}" if self.several else sentence, file=self._narration, flush=True)

    def remark(self, name: str, line: str) -> None:
        """Print one line on standard error."""
        self.clear()
        with suppress(OSError):  # no answer is lost for want of a remark
            print(f"finiterank: {name + ': ' if self.several else ''}{line}", file=self._errors)

    def clear(self) -> None:
        """Take the progress line away."""
        if self._shown:
            print(f"\r{' ' * len(self._shown)}\r", end="", file=self._terminal, flush=True)
            self._shown = ""

    close = clear
