"""The command, as a user runs it."""

import json
import os
import pty
import subprocess
import sys

import pytest
from processes import ENVIRONMENT

from ore_desing._interface.command.jobs import Job, outcomes
from ore_desing._interface.command.main import main


@pytest.fixture
def folder(tmp_path, monkeypatch):
    (tmp_path / "ode.txt").write_text("x*(1 - x)*y' = y")
    (tmp_path / "parts.txt").write_text("q0 := -2; q1 := t;")
    (tmp_path / "bad.txt").write_text("Dx*x + 1")
    (tmp_path / "squares.txt").write_text("(n^2 + 2)*a(n+1) = ((n+1)^2 + 2)*a(n)")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_bad_files_are_named_and_the_others_run(folder):
    command = [sys.executable, "-m", "ore_desing", "missing.txt", "-", "bad.txt", ".", "ode.txt", "--jobs", "2"]
    done = subprocess.run(command, input="a(n) = (n+2)/n*a(n-1)", capture_output=True, text=True, env=ENVIRONMENT)
    assert done.returncode == 1 and "Traceback" not in done.stderr
    assert [line.split(": ")[1] for line in done.stderr.splitlines()] == ["missing.txt", "bad.txt", "."]
    assert "--products commute" in done.stderr
    assert done.stdout.index("(shift by 2)") < done.stdout.index("ode.txt: order 1 in x")


@pytest.mark.parametrize(
    "arguments, last_line",
    [
        (["--desingularize", "ode.txt"], "(x - 1)*Dx^2 + 2*Dx"),
        (["ode.txt", "--desingularize", "2", "--format", "equation"], "(x - 1)*y'''(x) + 3*y''(x) = 0"),
        (["parts.txt", "--variable", "t", "--desingularize", "--format=mathematica"], "y'''[t] == 0"),
        (["parts.txt", "--expression", "q1*Dt + q0 + 1", "--desingularize"], "Dt^2"),
        (["bad.txt", "--products", "compose", "--desingularize", "0"], "x*Dx + 2"),
        (["squares.txt", "--desingularize", "2", "--integral", "--reduce"], "Sn^3 - 3*Sn^2 + 3*Sn - 1"),
    ],
)
def test_desingularized_operators(arguments, last_line, folder, capsys):
    assert main(arguments) == 0
    assert capsys.readouterr().out.splitlines()[-1] == last_line


def test_json(folder, capsys):
    assert main(["--json", "ode.txt", "missing.txt", "--desingularize"]) == 1
    found, missing = json.loads(capsys.readouterr().out)
    assert [(row["factor"], row["removal_orders"], row["remaining"]) for row in found["factors"]] == [
        ("x - 1", [], 1),
        ("x", [1], 0),
    ]
    assert found["desingularized"] == "(x - 1)*Dx^2 + 2*Dx"
    assert missing == {"file": "missing.txt", "error": "No such file or directory"}


@pytest.mark.parametrize(
    "arguments", [[], ["--jobs", "0", "a"], ["--desingularize", "-1", "a"], ["--format", "x", "a"]]
)
def test_bad_options(arguments, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(arguments)
    assert "usage: ore-desing" in capsys.readouterr().err


def test_a_job_that_dies_costs_only_its_own_answer():
    first, second = outcomes([Job("dies", lambda: os._exit(9)), Job("lives", lambda: 1)], 1)
    assert "without an answer" in first.error and second == (1, None)


def test_progress_on_a_terminal(folder, monkeypatch):
    screen, terminal = pty.openpty()
    monkeypatch.setattr("ore_desing._interface.command.jobs._SHOW_PROGRESS_AFTER", 0)
    with open(terminal, "w") as stream:
        monkeypatch.setattr(sys, "stderr", stream)
        assert main(["ode.txt"]) == 0
        assert b"ode.txt: order 1 removes degree 1 of 2" in os.read(screen, 10**4)
    os.close(screen)
