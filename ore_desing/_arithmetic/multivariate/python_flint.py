"""
Load python-flint so that it calls its own FLINT.

Singular makes Sage's FLINT visible to the whole process. python-flint would then call that one, whose
structures differ, and crash. Deep binding prevents it, but only if nothing else has loaded python-flint since.
"""

from __future__ import annotations

import ctypes
import os
import sys
from importlib import import_module


def _is_bound_to_another_flint() -> bool:
    modules = list(sys.modules)
    if "flint" not in modules or getattr(sys.modules["flint"], "_is_deeply_bound", False):
        return False
    singular = "sage.libs.singular.singular"
    is_later = singular in modules and modules.index(singular) < modules.index("flint")
    if not (is_later and hasattr(os, "RTLD_DEEPBIND") and hasattr(process := ctypes.CDLL(None), "flint_version")):
        return False
    visible = ctypes.string_at(ctypes.addressof(ctypes.c_char.in_dll(process, "flint_version"))).decode()
    return visible != getattr(sys.modules["flint"], "__FLINT_VERSION__", None)


def _load() -> bool:
    if _is_bound_to_another_flint():
        return False
    flags = sys.getdlopenflags()
    sys.setdlopenflags(flags | getattr(os, "RTLD_DEEPBIND", 0))
    try:
        module = import_module("flint")
    except ImportError:
        return False
    finally:
        sys.setdlopenflags(flags)
    vars(module)["_is_deeply_bound"] = True  # for a reload of this package
    return tuple(map(int, module.__version__.split(".")[:2])) >= (0, 9)


#: Whether python-flint can be used. Without it, Singular and Euclid's algorithm do the same work more slowly.
HAS_FLINT = _load()
