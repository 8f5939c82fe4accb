"""Reading and writing groups. Nothing in a file is ever executed.

Reading a JSON file with plain entries imports neither the grammar nor SymPy, so the modules here
import ``sessions`` and ``entries.expressions`` only where they need them.
"""

from finiterank.api.common_field import over_common_field
from finiterank.entries.limits import InputLimits
from finiterank.formats.group_file import GroupFile
from finiterank.formats.json_file import from_json_object, to_json_object
from finiterank.formats.reading import FORMATS, load, load_file, parse, parse_file
from finiterank.formats.writers import WRITERS, write

__all__ = [
    "FORMATS",
    "WRITERS",
    "GroupFile",
    "InputLimits",
    "from_json_object",
    "load",
    "load_file",
    "over_common_field",
    "parse",
    "parse_file",
    "to_json_object",
    "write",
]
