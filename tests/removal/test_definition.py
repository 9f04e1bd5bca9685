"""The main calls against the definition, in every kind of algebra."""

from functools import cache

import operators
import pytest
import reference
from algebras import KINDS, R
from sage.arith.misc import gcd
from sage.misc.misc_c import prod

from ore_desing import NotRemovableError

every_kind = pytest.mark.parametrize("name", KINDS)


@cache
def solved(name):
    """Operators with their h_0, …, h_n. In a bounded algebra, nothing planted goes later than that."""
    kind = KINDS[name]
    rounds, n = (4, 6) if operators.is_light(kind) else (1, 3 if kind.is_affine else 2)
    return [(L, reference.goes(kind, L, n)) for L in operators.samples(kind, rounds)]


def removable(orders, n):
    return {p: count for p in orders if (count := sum(k <= n for k in orders[p]))}


def check_multiple(kind, coefficients, h, result, n):
    multiple = kind.coefficients(result)
    assert len(multiple) == len(coefficients) + n
    assert multiple[-1].monic() == (kind.shifted(coefficients[-1], n) // h[n]).monic()
    assert reference.is_left_multiple(kind, multiple, coefficients)
    assert gcd(multiple).degree() == 0
    if kind.is_affine and kind.delta.degree() <= 1:
        assert max(f.degree() for f in multiple) <= max(f.degree() for f in coefficients)


@every_kind
def test_something_goes_and_something_stays(name):
    orders = [reference.removal_orders(KINDS[name], L, h) for L, h in solved(name)]
    assert any(h[-1].degree() > KINDS[name].shifted(h[0], len(h) - 1).degree() for _, h in solved(name))
    assert any([] in table.values() for table in orders)


@every_kind
def test_factors_at_each_order(name, host):
    kind = KINDS[name]
    for coefficients, h in solved(name):
        L, orders = kind.operator(coefficients, host), reference.removal_orders(kind, coefficients, h)
        for n in range(len(h)):
            assert L.removal_orders(n) == {p: [k for k in orders[p] if k <= n] for p in orders}
            assert dict(L.removable_factors(n)) == removable(orders, n)
            assert L.essential_part(n) * prod(p**k for p, k in removable(orders, n).items()) == coefficients[-1]


@every_kind
def test_multiple_at_each_order(name, host):
    kind = KINDS[name]
    for coefficients, h in solved(name):
        for n in range(len(h)):
            check_multiple(kind, coefficients, h, kind.operator(coefficients, host).desingularize(n), n)


@pytest.mark.parametrize("name", [name for name in KINDS if KINDS[name].bounded])
def test_without_n_the_least_order_removes_everything(name):
    kind = KINDS[name]
    for coefficients, h in solved(name):
        L = kind.operator(coefficients)
        orders = L.removal_orders()
        needed = max((k for copies in orders.values() for k in copies), default=0)
        h = h if needed < len(h) else reference.goes(kind, coefficients, needed)
        assert orders == reference.removal_orders(kind, coefficients, h)
        check_multiple(kind, coefficients, h, L.desingularize(), needed)


@every_kind
def test_removing_operators(name, host):
    kind = KINDS[name]
    for coefficients, h in solved(name)[:12]:
        L, orders = kind.operator(coefficients, host), reference.removal_orders(kind, coefficients, h)
        last = len(h) - 1
        wanted = [(p ** (k + 1), n) for p in orders for k, n in enumerate(orders[p])]
        wanted.append((prod((p ** len(orders[p]) for p in orders), kind.ring.one()), last))
        for factor, n in wanted:
            P = L.p_removing_operator(factor, n)
            product = kind.coefficients(P * P.parent()(L.list()))
            assert len(product) == len(coefficients) + n
            assert product[-1] == kind.shifted(coefficients[-1] // factor, n)
        for factor, n in wanted[:-1]:
            if n:
                with pytest.raises(NotRemovableError):
                    L.p_removing_operator(factor, n - 1)
            if kind.bounded:
                assert len(L.p_removing_operator(factor).list()) == n + 1


@pytest.mark.parametrize("base", ["integers", "fractions"])
@pytest.mark.parametrize("name", ["d/dx", "euler", "shift", "difference", "2-shift", "mahler"])
def test_other_base_rings(name, host, base):
    kind = KINDS[name]
    for coefficients, h in solved(name):
        denominator = prod(f.denominator() for f in coefficients)
        L, n = kind.operator([f * denominator for f in coefficients], host, base), len(h) - 1
        result = L.desingularize(n)
        check_multiple(kind, coefficients, h, result, n)
        assert result.base_ring() is (R if (host, base) == ("ore_algebra", "fractions") else L.base_ring())
        assert L.essential_part(n) * L.removable_factors(n).value() == L.leading_coefficient()
