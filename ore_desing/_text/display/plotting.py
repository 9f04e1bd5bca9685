"""Sage's plotting, which the smaller distributions of Sage leave out."""

from __future__ import annotations

from importlib import import_module
from types import ModuleType


def plotting() -> ModuleType:
    """Return the module with Sage's plotting functions, or say how to get it."""
    try:
        import_module("matplotlib")
        return import_module("sage.plot.all")
    except ImportError as error:
        raise ImportError("plotting needs Sage's graphics; get them with `pip install passagemath-plot`") from error
