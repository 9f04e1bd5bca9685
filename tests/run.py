"""Run Sage's doctests and then pytest, in whichever Sage this Python belongs to. Arguments go to pytest."""

import subprocess
import sys

from support.processes import ENVIRONMENT, ROOT, doctest_command

COMMANDS = [[*doctest_command(), "ore_desing", "doctests"], [sys.executable, "-m", "pytest", "-q", *sys.argv[1:]]]

if __name__ == "__main__":
    sys.exit(max(abs(subprocess.call(command, env=ENVIRONMENT, cwd=ROOT)) for command in COMMANDS))
