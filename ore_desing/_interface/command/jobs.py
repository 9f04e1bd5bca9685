"""Run jobs in processes of their own, so that one that fails, however badly, leaves the others running."""

from __future__ import annotations

import logging
import multiprocessing
import shutil
import signal
import sys
import time
from collections.abc import Callable, Generator, Iterable
from itertools import count, islice
from multiprocessing.connection import Connection, wait
from typing import Any, NamedTuple

from ..._arithmetic.interruptible import Forward

ENDING_SIGNALS = (signal.SIGTERM, signal.SIGHUP)

_HELD = (*ENDING_SIGNALS, signal.SIGINT)
_SHOW_PROGRESS_AFTER, _REFRESH = 1.0, 0.25


class Job(NamedTuple):
    """Some ``work``, and its ``name`` for the user."""

    name: str
    work: Callable[[], Any]


class Outcome(NamedTuple):
    """What a job returned, or else why it failed."""

    value: Any = None
    error: str | None = None


def _work(job: Job, sender: Connection, reports_progress: bool) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent ends us
    for number in ENDING_SIGNALS:
        signal.signal(number, signal.SIG_DFL)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, _HELD)
    if reports_progress:
        logger = logging.getLogger("ore_desing")
        logger.addHandler(Forward(lambda record: sender.send(record.getMessage())))
        logger.setLevel(logging.INFO)
    try:
        sender.send(Outcome(job.work()))
    except OSError as error:
        sender.send(Outcome(error=error.strerror or str(error)))
    except Exception as error:
        sender.send(Outcome(error=str(error) or type(error).__name__))


def _show(line: str) -> None:
    print(f"\r\x1b[K{line[: shutil.get_terminal_size().columns - 1]}", end="", file=sys.stderr, flush=True)


def outcomes(jobs: Iterable[Job], at_once: int) -> Generator[Outcome, None, None]:
    """Yield the outcomes in the order of ``jobs``. On a terminal, long work shows its progress."""
    context, is_terminal, start = multiprocessing.get_context("fork"), sys.stderr.isatty(), time.monotonic()
    waiting, names = iter(jobs), list[str]()
    running: dict[Any, tuple[int, Any]] = {}
    done: dict[int, Outcome] = {}
    latest: dict[int, str] = {}
    is_shown = False
    try:
        for index in count():
            while index not in done:
                for job in islice(waiting, at_once - len(running)):
                    receiver, sender = context.Pipe(duplex=False)
                    sys.stdout.flush()
                    process = context.Process(target=_work, args=(job, sender, is_terminal))
                    # Python's hooks around a fork would swallow the exception that a signal raises.
                    mask = signal.pthread_sigmask(signal.SIG_BLOCK, _HELD)
                    try:
                        process.start()
                        running[receiver] = len(names), process
                    finally:
                        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
                    names.append(job.name)
                    sender.close()
                if not running:
                    return
                for connection in wait(list(running), _REFRESH):
                    number, message = running[connection][0], _received(connection)
                    if isinstance(message, Outcome):
                        done[number] = message
                        running.pop(connection)[1].join()
                    else:
                        latest[number] = message
                if is_terminal and (seconds := time.monotonic() - start) > _SHOW_PROGRESS_AFTER:
                    _show(f"[{seconds:.0f} s] {names[index]}: {latest.get(index, 'working')}")
                    is_shown = True
            if is_shown:
                _show("")
            yield done.pop(index)
    finally:
        for _, process in running.values():
            process.kill()
            process.join()


def _received(connection: Any) -> Outcome | str:
    try:
        return connection.recv()
    except EOFError:
        return Outcome(error="the computation ended without an answer, perhaps for lack of memory")
