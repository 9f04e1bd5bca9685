"""What we write, we read; and a damaged text gives an operator or an error that points into it."""

from random import Random

import operators
import pytest
from algebras import KINDS, generator, x
from rings import RINGS, generator_over
from sage.rings.qqbar import QQbar

from ore_desing import format_operator, parse_operator

STYLES = ("maple", "mathematica", "equation")
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
UNNAMED = ("QQbar", "AA", "universal")


def check_round_trips(L):
    for style in STYLES:
        text = format_operator(L, style)
        read = parse_operator(text, algebra=L.parent())
        assert read.parent() is L.parent() and read == L, text


@pytest.mark.parametrize("name", KINDS)
def test_every_rule(name, host):
    kind, random = KINDS[name], Random(name)
    for family in (operators.plain, operators.with_content, operators.without_trailing):
        check_round_trips(kind.operator(family(kind, random), host))
    for row in ([], [kind.x], [-1], [0, 0, 0, 0, 0, -1]):
        check_round_trips(kind.operator(row, host))
    check_round_trips(kind.operator([1 / (kind.x + 2), kind.x**-2], host, "fractions"))


@pytest.mark.parametrize("is_shift", [False, True])
@pytest.mark.parametrize("name", [name for name in RINGS if not name.startswith(UNNAMED)])
def test_every_ring(name, is_shift):
    (ring, t, c), random = RINGS[name](), Random(name)
    G = generator_over(ring, t, t + int(is_shift))
    row = [sum(random.randint(-3, 3) * c**i * t**j for i in range(3) for j in range(3)) for _ in range(3)]
    check_round_trips(G.parent()([*row, t - c]))


@pytest.mark.parametrize("name", ["d/dx", "shift", "q-shift"])
def test_the_usual_algebras_are_read_back_without_help(name):
    kind = KINDS[name]
    L = kind.operator(operators.shifted_copies(kind, Random(0)))
    for style in STYLES:
        assert parse_operator(format_operator(L, style)).list() == L.list()


def test_what_has_no_text():
    t = QQbar["x"].gen()
    with pytest.raises(ValueError, match="no exact text"):
        format_operator(generator_over(t.parent(), t, t + 1) + QQbar(2).sqrt(), "maple")
    with pytest.raises(ValueError, match="unknown style"):
        format_operator(x * generator("d/dx"), "latex")


@pytest.mark.parametrize(
    "text",
    [
        "L := (t^2 - m)*Dt^2 + 1/2*t*Dt - 3; # note",
        "q0 := 2*t; q1 := t^2 - q0; L := q1*Dt + q0;",
        "x^2*diff(y(x), x$2) + D(y)(x) = 3/x*y(x)",
        "a Derivative[2][y][x] + D[y[x], {x, 1}] == (y^(3))[x] + y'[x]",
        "For n > 2, (n+1)*a(n) = 2*a(n-1)/n + 1, a(0) = 1. - _A. N. Other_, Jan 02 2020",
        "q^(1 + 2*n)*f[n] - (1 - q^n)*f[1 + n]",
    ],
)
def test_mutated_text(text):
    random, outcomes = Random(text), set()
    pieces = [*"()[]{}+-*/^=,;:.'$#_\\\n 0129xnytDSq", "é", "²", "٣", "@", ":=", "(*", "diff(", "^(10^9)", "a(n)"]
    algebras = [
        None,
        None,
        None,
        generator("d/dx").parent(),
        generator("shift").parent(),
        generator("q-shift").parent(),
    ]
    for _ in range(400):
        mutated = list(text)
        for _ in range(random.randint(1, 3)):
            start = random.randrange(len(mutated))
            mutated[start : start + random.randint(0, 2)] = random.choices(pieces, k=random.randint(0, 2))
        options = {
            "products": random.choice([None, "compose"]),
            "inhomogeneous": random.choice([None, "homogenize", "drop"]),
        }
        try:
            outcomes.add(parse_operator("".join(mutated), algebra=random.choice(algebras), **options).degree() >= -1)
        except ValueError as error:
            assert ", column " in str(error) or "unclear which" in str(error), "".join(mutated)
            outcomes.add(False)
    assert outcomes == {True, False}
