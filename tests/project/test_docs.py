"""Every example in the README and in the manual runs, and the reference is complete."""

import re
import shlex
import subprocess
import sys
import textwrap

import pytest
from processes import ENVIRONMENT, ROOT, doctest_command, run

import ore_desing

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


def with_examples(language):
    pages = [page for page in PAGES if blocks(page, language)]
    marks = {
        page: [pytest.mark.ore_algebra] * ("from ore_algebra" in "".join(blocks(page, language))) for page in pages
    }
    return pytest.mark.parametrize("page", [pytest.param(page, id=page.name, marks=marks[page]) for page in pages])


@with_examples("sage")
def test_sage_sessions(page, tmp_path):
    examples = "\n".join(blocks(page, "sage"))
    assert examples.count("sage: ") == len(re.findall("(?m)^ *sage: ", page.read_text(encoding="utf-8")))
    (tmp_path / "page.rst").write_text("Examples::\n\n" + textwrap.indent(examples, "    "), encoding="utf-8")
    command = [*doctest_command(), "page.rst"]
    done = subprocess.run(command, capture_output=True, text=True, env=ENVIRONMENT, cwd=tmp_path)
    assert done.returncode == 0 and re.search(r"\[[1-9]\d* tests?,", done.stdout), done.stdout + done.stderr


@with_examples("python")
def test_scripts(page):
    for script in blocks(page, "python"):
        assert run("-c", script).splitlines() == re.findall("print.*  # (.*)", script)


@with_examples("console")
def test_commands(page, tmp_path):
    for block in blocks(page, "console"):
        printed = ""
        for command in re.findall(r"(?m)^\$ (.*)", block):
            command = command.replace("ore-desing", f"{shlex.quote(sys.executable)} -m ore_desing")
            printed += subprocess.check_output(command, shell=True, text=True, env=ENVIRONMENT, cwd=tmp_path)
        assert printed == re.sub(r"(?m)^\$ .*\n", "", block)


def test_the_reference_has_every_public_name():
    listed = re.findall(r"auto\w+:: (\w+)", (ROOT / "docs" / "reference.md").read_text(encoding="utf-8"))
    assert sorted(listed) == sorted(ore_desing.__all__)


def test_the_citation_has_the_version():
    assert f"\nversion: {ore_desing.__version__}\n" in (ROOT / "CITATION.cff").read_text(encoding="utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#, ]+)[)#]", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
