"""What a call borrows from the user's session, and gives back however it ends."""

from __future__ import annotations

import logging
import sys
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from sage.misc.randstate import seed

_package_logger = logging.getLogger("ore_desing")


@contextmanager
def running(verbose: bool = False, random: bool = False) -> Iterator[None]:
    """Print the log if ``verbose``. Unless ``random``, keep Sage's inner algorithms off the user's random seed."""
    with ExitStack() as stack:
        if not random:
            stack.enter_context(seed(0))
        if verbose:
            handler = logging.StreamHandler(sys.stdout)
            stack.callback(_package_logger.setLevel, _package_logger.level)
            stack.callback(_package_logger.removeHandler, handler)
            _package_logger.addHandler(handler)
            _package_logger.setLevel(min(_package_logger.getEffectiveLevel(), logging.INFO))
        yield


def told(doubts: list[str]) -> None:
    """Warn of each, at the line of the user's call."""
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=3)
