"""The bare checker as one file that Python runs."""

from importlib.resources import files
from io import BytesIO
from zipfile import ZipFile, ZipInfo

MARK = b"# A checker of finiterank certificates. Run it with: python -I -S THIS_FILE --help\n"
MAIN = """\
import signal

from bare.command import main

# Ctrl-C and a closed pipe end the program at once, with no traceback.
for name in {"SIGINT", "SIGPIPE"} & set(dir(signal)):
    signal.signal(getattr(signal, name), signal.SIG_DFL)
raise SystemExit(main())
"""


def sources() -> dict[str, str]:
    """The text of each file in the archive, by its name."""
    modules = sorted(files(f"{__package__}.bare").iterdir(), key=lambda file: file.name)
    texts = {f"bare/{m.name}": m.read_text("utf-8") for m in modules if m.name.endswith(".py")}
    return {"__main__.py": MAIN, **texts}


def archive() -> bytes:
    """A zip archive, uncompressed and undated, so that one release always gives the same bytes."""
    buffer = BytesIO()
    buffer.write(b"#!/usr/bin/env python3\n" + MARK)
    with ZipFile(buffer, "w") as zipped:
        for name, text in sources().items():
            entry = ZipInfo(name)
            entry.create_system, entry.external_attr = 3, 0o644 << 16
            zipped.writestr(entry, text)
    return buffer.getvalue()
