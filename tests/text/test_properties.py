"""Random operators come back from random frames and dialects, and no number is ever dropped in silence."""

import re
from random import Random

import pytest
from meanings import outcome, plain

SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
# The sign of a product, a power, the k-th derivative, the k-th shift, the end of an equation, and frames.
DIALECTS = {
    "Sage": (
        "*",
        lambda x, k: f"{x}^{k}",
        lambda x, k: f"D{x}^{k}",
        lambda n, k: f"S{n}^{k}",
        "",
        ["sage: dop = {}", "sage: L = ({})\nsage: L.order()\n3", "'7.2', {}", "poly P = {};", "> L := {}:", "{}  # a"],
    ),
    "SymPy": (
        "*",
        lambda x, k: f"{x}**{k}",
        lambda x, k: f"Derivative(f({x}), ({x}, {k}))" if k else f"f({x})",
        lambda n, k: f"f({n} + {k})",
        "",
        [">>> eq = {}", "Eq({}, 0)", ">>> dsolve({})", "In [12]: ode = Eq({}, 0)"],
    ),
    "Maple": (
        "*",
        lambda x, k: f"{x}^{k}",
        lambda x, k: f"diff(y({x}),{x}${k})" if k else f"y({x})",
        lambda n, k: f"u({n}+{k})",
        " = 0",
        ["> deq := {};", "with(gfun):\nrec := {{{}}}:", "[{}, ogf]", "A123456 {}. - _A. Name_, Jan 02 2020"],
    ),
    "Mathematica": (
        " ",
        lambda x, k: f"{x}^{k}",
        lambda x, k: "y" + "'" * k + f"[{x}]",
        lambda n, k: f"a[{k} + {n}]",
        " == 0",
        ["In[3]:= eq = {}", "Out[12]= {}", "(* a note *) {}", "{{{}}}"],
    ),
    "print": (
        " ",
        lambda x, k: x + str(k).translate(SUPERSCRIPTS),
        lambda x, k: "y" + ["", "′", "″", "‴"][k],
        lambda n, k: f"a({n}+{k})",
        " = 0",
        ["{}      (4.1)", "(12)    {}", "Consider the equation {}.", "Lemma 3. We have {}, as is well known."],
    ),
    "LaTeX": (
        r"\,",
        lambda x, k: f"{x}^{{{k}}}",
        lambda x, k: rf"\frac{{d^{{{k}}}y}}{{d{x}^{{{k}}}}}" if k else "y",
        lambda n, k: f"u_{{{n}+{k}}}",
        " = 0",
        ["${}$", r"\[ {} \]", "\\begin{{equation}}\n{}. \\label{{eq:1}}\n\\end{{equation}}", "We obtain $${},$$"],
    ),
}


def random_row(random):
    numbers = random.sample(range(11, 1000), 16)
    return [[random.choice([-1, 1]) * numbers.pop() for _ in range(3)] for _ in range(random.randint(2, 4))]


def spelled(row, x, parameter, dialect):
    times, power, derivative, shift, end, _ = DIALECTS[dialect]
    parameter = "\\" + parameter if dialect == "LaTeX" and len(parameter) > 1 else parameter
    terms = [
        f"({a}{times}{power(x, 2)} + {b}{times}{parameter} + {c}){times}{(shift if x == 'n' else derivative)(x, k)}"
        for k, (a, b, c) in enumerate(row)
    ]
    return " + ".join(terms[::-1]).replace("+ -", "- ") + end


@pytest.mark.parametrize("dialect", DIALECTS)
def test_random_operators_in_random_frames(dialect):
    random = Random(dialect)
    for _ in range(60):
        row, x, parameter = random_row(random), random.choice("xtzn"), random.choice(["m", "c", "mu", "epsilon"])
        text = random.choice(DIALECTS[dialect][-1]).format(spelled(row, x, parameter, dialect))
        assert outcome(text) == (plain(spelled(row, x, parameter, "Sage")), []), text


@pytest.mark.parametrize("dialect", DIALECTS)
def test_one_changed_character_drops_no_number(dialect):
    """If a damaged text is read in silence, each of its coefficients still matters. Only a comment may hide one."""
    random, silent = Random(dialect), 0
    for _ in range(300):
        text = spelled(random_row(random)[:2], random.choice("xn"), "m", dialect)
        i = random.randrange(len(text))
        text = (
            text[:i]
            + random.choice(["", *"()[]{}+-*/^=,;:.'\"$!&|<>?@_\\\n\t 7axyD"])
            + text[i + random.randint(0, 1) :]
        )
        found, said = outcome(text)
        if found and len(found) > 3 and not said:
            silent += 1
            for number in re.finditer(r"\d\d+", text):
                changed = text[: number.start()] + str(int(number[0]) + 1) + text[number.end() :]
                assert outcome(changed) != (found, []), (text, number[0])
    assert silent > 10
