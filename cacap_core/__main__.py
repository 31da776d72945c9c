"""`python -m cacap_core`."""

import sys

from cacap_core.cli import main

if __name__ == "__main__":
    sys.exit(main())
