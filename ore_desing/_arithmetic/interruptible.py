"""Long work in a child process. One call of python-flint can take a minute, and no signal reaches it."""

from __future__ import annotations

import ctypes
import logging
import os
import signal
import sys
import threading
import warnings
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe
from typing import Any, NoReturn, TypeVar

_Result = TypeVar("_Result")
_SET_SIGNAL_AT_PARENTS_DEATH = 1  # PR_SET_PDEATHSIG of Linux


class Forward(logging.Handler):
    """Hands each record to ``send``."""

    def __init__(self, send: Callable[[logging.LogRecord], None]) -> None:
        super().__init__()
        self._send = send

    def emit(self, record: logging.LogRecord) -> None:
        self._send(record)


def _serve(work: Callable[[], Any], sender: Connection) -> NoReturn:
    try:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        if sys.platform == "linux":
            ctypes.CDLL(None).prctl(_SET_SIGNAL_AT_PARENTS_DEATH, int(signal.SIGKILL))
        logger = logging.getLogger("ore_desing")
        logger.handlers = [Forward(lambda record: sender.send(("log", record.getMessage())))]
        logger.propagate = False
        warnings.simplefilter("always")
        warnings.showwarning = lambda message, *_, **__: sender.send(("warning", message))
        try:
            sender.send(("result", work()))
        except Exception as error:
            sender.send(("error", error))
    finally:
        os._exit(0)


def interruptibly(work: Callable[[], _Result]) -> _Result:
    """Return what ``work`` does, which must pickle. Where Ctrl-C cannot come anyway, it runs right here."""
    is_reached = threading.current_thread() is threading.main_thread()
    if not is_reached or signal.getsignal(signal.SIGINT) is signal.SIG_IGN or not hasattr(os, "fork"):
        return work()
    receiver, sender = Pipe(duplex=False)
    with receiver:
        with sender, warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)  # about the threads of a notebook, which we leave alone
            if not (child := os.fork()):
                _serve(work, sender)
        try:
            while True:
                kind, value = receiver.recv()
                if kind == "result":
                    return value
                if kind == "error":
                    raise value
                if kind == "warning":
                    warnings.warn(value, stacklevel=2)
                else:
                    logging.getLogger(__name__).info("%s", value)
        except EOFError:
            raise MemoryError("the computation ended without an answer, perhaps for lack of memory") from None
        finally:
            with suppress(ProcessLookupError, ChildProcessError):
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)
