"""``python -m finiterank``."""

import sys

from finiterank.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
