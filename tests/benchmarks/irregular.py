"""Irregular groups: random words in random block triangular groups, in a dense basis."""

from random import Random

import finiterank as fr

Q = fr.Field()
# Fields with a few elements whose norms are small, most of them at primes that split.
FIELDS = {
    "Q": (Q, ["1", "-1", "2", "3", "1/2", "-2/3", "5"]),
    "Q(i)": (fr.Field((1, 0, 1)), ["1", "a", "1 + a", "2 + a", "2 - a", "3"]),
    "Q(√-7)": (fr.Field((2, -1, 1)), ["1", "-1", "a", "1 - a", "2*a - 1", "a/(1 - a)"]),
    "Q(√5)": (fr.Field((-1, -1, 1)), ["1", "-1", "a", "2", "3 + a"]),
    "cubic": (fr.Field((6, 1, 0, 1)), ["1", "-1", "a", "1 + a", "1 - a"]),
}


def random_word(generators, length, rng):
    word = generators[0].one()
    for _ in range(length):
        word = word * rng.choice(generators) ** rng.choice((-1, 1))
    return word


def irregular_group(field_name, block_sizes, seed, count=4, density=0.7):
    """Words of length 3 in ``count`` random block triangular matrices, with the flag hidden."""
    rng, (field, scalars) = Random(seed), FIELDS[field_name]
    scalars = [fr.MatrixGroup([[[x]]], field).generators[0][0, 0] for x in rng.sample(scalars, 4)]
    companions = [_companion(size, field, rng) for size in block_sizes]
    owner = [k for k, size in enumerate(block_sizes) for _ in range(size)]

    def block(size, companion):
        if size == 1:
            return fr.Matrix.from_rows([[rng.choice(scalars)]], field)
        while True:
            terms = [(companion**i).scaled(rng.randint(-1, 1)) for i in range(size)]
            if (value := sum(terms[1:], terms[0])).rational.det():
                return value

    def entry():
        value = rng.randint(-3, 3) + (rng.randint(-1, 1) * field.alpha if field.degree > 1 else 0)
        return value * (rng.random() < density)

    def generator():
        above = fr.Matrix.from_rows([[entry() * (i < j) for j in owner] for i in owner], field)
        return fr.Matrix.block_diagonal(list(map(block, block_sizes, companions))) + above

    plain, n = [generator() for _ in range(count)], len(owner)
    lower, upper = (
        fr.Matrix.from_rows(
            [
                [rng.randint(-2, 2) * (sign * i > sign * j) + (i == j) for j in range(n)]
                for i in range(n)
            ],
            field,
        )
        for sign in (1, -1)
    )
    return fr.MatrixGroup(random_word(plain, 3, rng).conjugate(lower * upper) for _ in plain)


def _companion(size, field, rng):
    rows = [[int(j == i + 1) for j in range(size)] for i in range(size - 1)]
    last = [rng.choice((-1, 1, 2, 3)), *(rng.randint(-2, 2) for _ in range(size - 1))]
    return fr.Matrix.from_rows([*rows, last], field)


def random_subgroup(group, seed, length=4):
    """The subgroup on one more random word than the group has generators."""
    rng = Random(seed)
    return fr.MatrixGroup(
        random_word(group.generators, length, rng) for _ in range(len(group.generators) + 1)
    )
