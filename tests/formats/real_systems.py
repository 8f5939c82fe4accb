"""Running many sessions in one process of GAP, PARI/GP or Sage.

A session is a list of inputs. Each runner gives, for each session, what every input printed.
"""

import json
import subprocess
import sys

from finiterank_properties.conformance.gap import gap_command

MARK = "@@mark@@"
# Runs in a process of its own, and treats each input as Sage's prompt does.
SAGE_PROMPT = """
import contextlib, importlib, io, json, sys
start = {}
for part in ("", "__sagemath_modules", "__sagemath_flint", "__sagemath_pari", "__sagemath_groups"):
    with contextlib.suppress(ImportError):
        start.update(vars(importlib.import_module("sage.all" + part)))
from sage.repl.preparse import preparse
answers = []
for session in json.load(sys.stdin):
    names, printed = dict(start), []
    for text in session:
        with contextlib.redirect_stdout(io.StringIO()) as output:
            try:
                mode = "exec" if text.endswith("\\n") else "single"
                exec(compile(preparse(text) + "\\n", "<input>", mode), names)
            except Exception as error:
                print(f"Traceback (most recent call last):\\n...\\n{type(error).__name__}: {error}")
        printed.append(output.getvalue())
    answers.append(printed)
json.dump(answers, sys.stdout)
"""


def run(system, sessions):
    """What each input of each session printed."""
    if system == "sage":
        line = [sys.executable, "-c", SAGE_PROMPT]
        return json.loads(_output(line, json.dumps(sessions), subprocess.DEVNULL))
    if system == "gap":
        line, mark = [*gap_command(), "-q", "-A", "-T", "-r", "-x", "80"], f'Print("{MARK}\\n");'
    else:
        line, mark = ["gp", "-q", "-f", "-D", "breakloop=0", "-D", "colors=no"], f'print("{MARK}")'
    script = "".join(f"{text}\n{mark}\n" for session in sessions for text in session)
    outputs = iter(_output(line, script, subprocess.STDOUT).split(MARK + "\n"))
    return [[next(outputs) for _ in session] for session in sessions]


def _output(line, given, errors):
    return subprocess.run(
        line, input=given, stdout=subprocess.PIPE, stderr=errors, text=True, timeout=3000
    ).stdout
