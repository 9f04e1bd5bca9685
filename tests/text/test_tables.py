"""Files with many operators."""

import gzip

import pytest
from meanings import meaning, plain

from ore_desing import read_operator, read_operators

FIRST, SECOND, THIRD = "x*Dx^2 - 3*Dx + x", "-n*Sn + n + 3", "(t - 1)*Dt - m"


@pytest.fixture
def saved(tmp_path):
    def save(text):
        (tmp_path / "table").write_bytes(gzip.compress(text.encode()))
        return tmp_path / "table"

    return save


@pytest.mark.parametrize(
    "layout, labels",
    [
        ("'3.1', {}\n'1.10', {}\n'2', {}\n", ["3.1", "1.10", "2"]),
        ("A000003 {}\r\n\r\nA000001: {}\r\nA000002\t7\t{}\t[1,2]\t0", ["A000003", "A000001", "A000002"]),
        ("# three\nwith(DEtools):\nb := {};\nunused := log(2);\na := {}:\nc := {};", ["b", "a", "c"]),
        ("sage: L = {}\nsage: L = {}\nsage: M = 1\nsage: M *= {}", ["L", "L (2)", "M"]),
        ("A list of operators\n\n{}\n{}\n{}", ["3", "4", "5"]),
        ("1. {}\n2. {}\n3. {}", ["1", "2", "3"]),
        ("(1)   {}\n(2)   {}\n(2a)  {}", ["1", "2", "2a"]),
        ('name,operator\n"first","{}"\n"second","{}"\n"third","{}"', ["first", "second", "third"]),
        ("ops = [{},\n  {},\n  {}]", ["ops", "ops (2)", "ops (3)"]),
    ],
)
@pytest.mark.filterwarnings("error::UserWarning")
def test_labels_in_the_order_of_the_file(layout, labels, saved):
    path = saved(layout.format(FIRST, SECOND, THIRD))
    found = [(label, meaning(L)) for label, L in read_operators(path).items()]
    assert found == list(zip(labels, map(plain, (FIRST, SECOND, THIRD))))
    with pytest.raises(ValueError, match="read_operators"):
        read_operator(path)


@pytest.mark.parametrize("bad", ["x*Dx + (1", "x*Dx + sin(x)", "x*Dx +", "x^2 + 1", "x*Dx - 0.5"])
@pytest.mark.parametrize("layout", ["A000001 {}\nA000002 {}\nA000003 {}", "'a', {}\n'b', {}\n'c', {}"])
def test_a_bad_entry_is_named_and_loses_no_other(layout, bad, saved):
    with pytest.warns(UserWarning, match="in line 2 is left out") as caught:
        found = read_operators(saved(layout.format(FIRST, bad, THIRD)))
    assert len(caught) == 1 and list(map(meaning, found.values())) == [plain(FIRST), plain(THIRD)]


def test_keywords_hold_for_every_entry(saved):
    found = read_operators(saved("'1', D^2 - t*(2*D + 1)^2\n'2', D - t"), rule="euler")
    assert list(map(meaning, found.values())) == [plain("theta^2 - t*(2*theta + 1)^2"), plain("theta - t")]


@pytest.mark.parametrize("text, cause", [("", "empty"), ("'a', x*Dx + (\n'b', sin(x)*Dx", "line 1")])
def test_a_file_without_any_operator(text, cause, saved):
    with pytest.raises(ValueError, match=cause):
        read_operators(saved(text))
