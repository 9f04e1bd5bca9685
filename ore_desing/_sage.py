"""Start Sage's library, whose modules cannot be imported in an arbitrary order."""

import sys
from importlib import import_module
from importlib.util import find_spec

_ENTRY_POINTS = ("sage.all", "sage.all__sagemath_singular")


def _start() -> None:
    if any(name in sys.modules for name in _ENTRY_POINTS):
        return
    for name in _ENTRY_POINTS:
        if find_spec("sage") and find_spec(name):
            import_module(name)
            return
    raise ImportError(
        "ore_desing needs SageMath, and this Python has none. Run your script with the Python of your Sage, "
        'or get Sage as wheels: in the source folder of ore_desing, run `pip install ".[passagemath]"`.'
    )


_start()
