"""Lets ``python -m windlab`` stand for the ``windlab`` command."""

import sys

from windlab.cli import main

if __name__ == "__main__":
    sys.exit(main())
