import os
import shutil
import sys
from pathlib import Path

import pytest

# For the two helper modules, which also run as a script.
sys.path.append(str(Path(__file__).parent))


@pytest.fixture
def system(request):
    """The name of a real system. The test is skipped if it is missing, unless CI requires it."""
    if request.param != "pari":
        request.getfixturevalue({"gap": "gap_line", "sage": "real_sage"}[request.param])
    elif not shutil.which("gp"):
        required = os.environ.get("FINITERANK_REQUIRE_GAP") == "1"
        (pytest.fail if required else pytest.skip)("PARI's gp was not found")
    return request.param
