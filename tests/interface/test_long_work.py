"""A huge result is announced by every function that builds an operator, and Ctrl-C stops the work on it."""

import os
import signal
import warnings

import pytest
from processes import run

import ore_desing
from ore_desing import parse_operator
from ore_desing._arithmetic.interruptible import interruptibly

NAMES = "abcdefghjkm"
P = "(x^11 + " + " + ".join(f"{c}*x^{i}" for i, c in enumerate(NAMES)) + ")"
SLOPE = "(11*x^10 + " + " + ".join(f"{i}*{c}*x^{i - 1}" for i, c in enumerate(NAMES) if i) + ")"
LATE = f"{P}*Dx - 3*{SLOPE}"


@pytest.mark.parametrize(
    "call",
    [
        lambda L: L.desingularize(),
        lambda L: L.desingularize(algorithm="deterministic"),
        lambda L: (L + L.base_ring().gen() * L.leading_coefficient() + 1).desingularize(14, minimal=False),
        lambda L: L.p_removing_operator(L.leading_coefficient()),
        lambda L: L.closure(),
        lambda L: L.least_degree_multiple(5),
    ],
)
def test_a_huge_result_of_a_late_order_is_announced(call):
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        with pytest.raises(UserWarning, match="the operator may take as much as"):
            call(parse_operator(LATE))


@pytest.mark.filterwarnings("error::UserWarning")
def test_a_result_from_a_child_process_is_the_same(monkeypatch):
    L = parse_operator("(x + a)*(b*x + c)*Sx - (x + a + 10)*(d*x + 1/3)")
    calls = []
    with monkeypatch.context() as patch:
        patch.setattr("ore_desing._arithmetic.ore.forecast.interruptibly", lambda work: calls.append(1) or work())
        here = L.desingularize()
    assert calls and L.desingularize() == here and ore_desing.is_desingularization(L, here)


def test_a_child_hands_on_its_warnings_errors_and_death():
    with pytest.warns(UserWarning, match="careful"):
        assert interruptibly(lambda: warnings.warn("careful", stacklevel=1) or os.getpid()) != os.getpid()
    with pytest.raises(ZeroDivisionError):
        interruptibly(lambda: 1 // 0)
    with pytest.raises(MemoryError, match="without an answer"):
        interruptibly(lambda: signal.raise_signal(signal.SIGKILL))


def test_ctrl_c_ends_the_call_and_its_child():
    script = f"""
import os, signal, threading, warnings, ore_desing
warnings.showwarning = lambda *_: threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    ore_desing.parse_operator({LATE!r}).desingularize()
except KeyboardInterrupt:
    try:
        os.waitpid(-1, os.WNOHANG)
    except ChildProcessError:
        print("stopped", ore_desing.parse_operator("x*Dx - 1").desingularize())
"""
    assert run("-c", script) == "stopped Dx^2\n"
