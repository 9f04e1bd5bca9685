"""``python -m ore_desing``"""

import sys

from ._interface.command.main import main

if __name__ == "__main__":
    sys.exit(main())
