"""Seeded operators, as lists of coefficients: random ones, and ones with removable factors planted."""

from random import Random

import reference
from algebras import R
from sage.misc.misc_c import prod
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ


def polynomial(kind, random, degree):
    constants = kind.ring.base_ring()
    f = kind.ring([random.randint(-3, 3) for _ in range(degree)] + [random.choice([1, 1, 2, -3])])
    return f + constants.gens()[-1] * random.randint(0, 1) if constants is not QQ and degree else f


def is_light(kind):
    """Whether the reference is fast enough for operators of order 3."""
    return kind.ring is R and kind.is_affine


def plain(kind, random):
    return [polynomial(kind, random, random.randint(0, 2)) for _ in range(random.randint(2, 3))]


def with_content(kind, random):
    content = polynomial(kind, random, 1)
    return [content * f for f in shifted_copies(kind, random)]


def without_trailing(kind, random):
    return [kind.ring.zero(), *random.choice([shifted_copies, chosen_exponents])(kind, random)]


def common_multiple(kind, random):
    degrees = [1, 1, 1, 0] if kind.ring is R else [1, 0, 0, 0]
    while True:
        a, b, c, d = (polynomial(kind, random, degree) for degree in degrees)
        if a * d != b * c:
            return reference.lclm(kind, [a, b], [c, d])


def shifted_copies(kind, random):
    """In the pure shift (σ(x) − x)∂ + δ(x), the two ends hold shifts of one prime."""
    p = polynomial(kind, random, random.choice([1, 1, 2]) if is_light(kind) else 1)
    if kind.sigma == kind.x:
        return [-random.randint(0, 3) * kind.delta * p.derivative(), p * polynomial(kind, random, 0)]
    reach, copies = (3, 3) if is_light(kind) else (2, 1)
    low = prod(kind.shifted(p, random.randint(0, reach)) for _ in range(random.randint(1, copies)))
    high = prod(kind.shifted(p, random.randint(0, 1)) for _ in range(random.randint(1, copies)))
    if not kind.delta:
        middle = [[], [kind.ring.zero()], [kind.shifted(p, random.randint(0, 2)) * polynomial(kind, random, 0)]]
        return [low, *random.choice(middle), high]
    return [low + high * kind.delta, high * (kind.sigma - kind.x)]


def chosen_exponents(kind, random):
    """The annihilator of some powers of a prime, fixed by σ if possible, perhaps with a small perturbation."""
    step = kind.sigma - kind.x
    p = step if step.degree() == 1 else polynomial(kind, random, random.choice([1, 1, 2]) if is_light(kind) else 1)
    exponents = random.sample(range(-1, 6), random.randint(1, 3)) if is_light(kind) else [random.randint(1, 2)]
    operator = None
    for e in exponents:
        y = p ** abs(e)
        below, above = reference.raised(kind, [y])
        if kind.delta:
            annihilator = [-below, y] if e >= 0 else [below, above]
        else:
            annihilator = [-above, y] if e >= 0 else [-y, above]
        operator = (reference.lclm(kind, operator, annihilator) or operator) if operator else annihilator
    if random.randint(0, 1):
        operator[0] += p ** random.randint(1, 3)
    return operator


FAMILIES = [plain, with_content, without_trailing, common_multiple, shifted_copies, chosen_exponents]


def samples(kind, rounds, seed=0):
    random = Random(seed)
    return [family(kind, random) for _ in range(rounds) for family in FAMILIES]


def dense(random, degree, bits):
    return ZZ["x"]([random.randint(-(2**bits), 2**bits) or 1 for _ in range(degree + 1)])


def large_lclm(kind, seed):
    random = Random(seed)
    return reference.lclm(kind, *([R(dense(random, 4, 40)) for _ in range(3)] for _ in range(2)))
