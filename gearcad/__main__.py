"""`python -m gearcad` is the `gearcad` command."""

import sys

from gearcad.cli import main

if __name__ == "__main__":
    sys.exit(main())
