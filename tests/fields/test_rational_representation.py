"""Ranks, subgroups and structure over function fields and finite fields."""

from random import Random

import pytest

import finiterank as fr
from finiterank import Field, Matrix, MatrixGroup, rational_representation

HUGE = 2**61 - 1
SWAP, SHEAR = [[0, 1], [1, 0]], [[1, 1], [0, 1]]


def over(prime=0, variables="x", polynomial=(0, 1)):
    return Field(polynomial, "a", prime, list(variables))


def curve(prime, polynomial):
    return over(prime, "x", polynomial(over(prime).variable("x")))


def elliptic(prime=0):
    return curve(prime, lambda x: [-(x**3) - 1, 0, 1])


def group(field, *generators):
    """Entries may be Python expressions in x, y and the generator a."""
    names = {name: field.variable(name) for name in field.variables} | {"a": field.alpha}

    def entry(text):
        return eval(text, {}, names) if isinstance(text, str) else text

    rows = [[[entry(text) for text in row] for row in g] for g in generators]
    return MatrixGroup([Matrix.from_rows(g, field) for g in rows])


def scalars(field, *entries):
    return group(field, *([[entry]] for entry in entries))


def shears(field, *entries):
    return group(field, *([[1, entry], [0, 1]] for entry in entries))


def disguised(G):
    n = G.degree
    upper = [[int(i == j) or (j > i and f"x + {i + j}") for j in range(n)] for i in range(n)]
    lower = [[int(i == j) or (j == i - 1 and "x") for j in range(n)] for i in range(n)]
    a, b = group(G.field, upper, lower).generators
    return G.conjugate(a * b)


def diagonal(*entries):
    return [[e if i == j else 0 for j in range(len(entries))] for i, e in enumerate(entries)]


# Each group with h(G/U(G)) and h(U(G)).
RANKS = {
    "scalars": (scalars(over(), "x", "x + 1", "x*x + x", 2), 3, 0),
    "many close scalars": (scalars(over(), *(f"x + {i}" for i in range(20)), 2, 3, 5, 7), 24, 0),
    "translations": (shears(over(), 1, "x", "x*x", "1/x", "x + 1/x"), 0, 4),
    "twisted BS(1,2)": (group(over(), diagonal("2*x", "x"), SHEAR), 1, 1),
    "Gaussian constants": (
        group(over(0, "x", (1, 0, 1)), diagonal("a*x", "x"), [[1, "x"], [0, 1]]),
        1,
        2,
    ),
    "Heisenberg": (
        group(
            over(0, "xy"),
            [[1, "x", 0], [0, 1, 0], [0, 0, 1]],
            [[1, 1, 0], [0, 1, 0], [0, 0, 1]],
            [[1, 0, 0], [0, 1, "y"], [0, 0, 1]],
        ),
        0,
        5,
    ),
    "elliptic": (scalars(elliptic(), "a - 1", "a + 1", "x"), 2, 0),
    "elliptic translations": (shears(elliptic(), "a", "x", "a*a", 1, "x**3"), 0, 4),
    "elliptic mod 5": (scalars(elliptic(5), "a - 1", "a + 1", "x", 2), 2, 0),
    "inseparable": (scalars(curve(2, lambda x: [x, 0, 1]), "a", "x", "a + 1", "x + 1"), 2, 0),
    "unit of norm 1": (group(over(3), [[0, 1], [-1, "x"]], diagonal("x", "x")), 2, 0),
    "two variables mod 2": (scalars(over(2, "xy"), "x/y", "x + y", "x*x + y*y", "x*y"), 3, 0),
    "dihedral mod 2": (group(over(2), [[1, "x + 1"], [0, 1]], [[1, 0], ["x + 1", 1]]), 1, 0),
    "wreath mod 5": (group(over(5), diagonal("x", 1), SWAP), 2, 0),
    "Klein bottle mod 3": (group(over(3, "xy"), [[0, "x"], [1, 0]], diagonal("y", "1/y")), 2, 0),
    "finite radical": (group(over(2), diagonal("x", "x"), SHEAR, [[1, "x"], [0, 1]]), 1, 0),
    "not split mod 3": (group(over(3), [["x", 1], [0, "x"]]), 1, 0),
    "constants GF(4)": (group(over(2, "x", (1, 1, 1)), diagonal("a*x", "x"), SHEAR), 1, 0),
    "huge prime": (scalars(over(HUGE), f"x + {2**50}", f"x + {2**51}", "x", -1), 3, 0),
    "SL(2,3) times Z": (group(over(3), SHEAR, [[1, 0], [1, 1]], diagonal("x", "x")), 1, 0),
}


def is_presented_by(G, other):
    relators = fr.presentation(other).relators
    return all(r.evaluate(G.generators).is_identity() for r in relators)


@pytest.mark.parametrize("name", RANKS)
def test_the_ranks_and_the_representation(name):
    G, reducible, unipotent = RANKS[name]
    G = disguised(G)
    assert fr.hirsch_number(G) == reducible + unipotent
    assert fr.rank_of_unipotent_radical(G) == unipotent
    assert fr.rank_cr(fr.completely_reducible_part(G)) == reducible
    bounds = fr.pruefer_rank_bounds(G)
    assert reducible + unipotent <= bounds.lower <= min(bounds.upper, fr.rank_bound(G))
    image = rational_representation(G)
    assert image.field.is_number_field
    assert fr.hirsch_number(image) == reducible + unipotent
    if fr.is_polycyclic_by_finite(G):
        assert is_presented_by(G, image) and is_presented_by(image, G)


@pytest.mark.parametrize("name", ["scalars", "translations", "twisted BS(1,2)", "wreath mod 5"])
def test_the_literal_method_agrees(name):
    G, reducible, unipotent = RANKS[name]
    assert fr.hirsch_number(G, method="paper") == reducible + unipotent
    assert fr.rank_of_unipotent_radical(G, method="paper") == unipotent


def test_a_point_that_is_not_faithful_is_rejected():
    (value,) = rational_representation(scalars(over(), "x")).generators
    G = scalars(over(), "x", int(str(value[0, 0])))
    assert fr.hirsch_number(G) == 2
    assert not fr.contains(scalars(over(), "x"), G.generators[1])


def answers(a, b, c, outsider=None):
    outsider = outsider or c
    G, H = MatrixGroup([a, b, c]), MatrixGroup([a * a, b, c * b * c, c * a])
    tests = (fr.is_central_by_finite, fr.is_nilpotent, fr.is_solvable, fr.is_polycyclic)
    return (
        [fr.hirsch_number(G), fr.order(MatrixGroup([a * b])), *(test(G) for test in tests)],
        [fr.compare_subgroup(G, H), fr.index(G, MatrixGroup([a, b]))],
        [fr.contains(K, x) for K in (G, H) for x in (outsider, outsider**6, a, c * c * b)],
    )


def monomial_twins(prime, rng):
    """Random monomial matrices in ±x, ±(x + 1), and the same in ±2, ±3."""
    n = rng.randint(2, 3)

    def matrix():
        images = rng.sample(range(n), n)
        powers = [(rng.choice([1, -1]), rng.randint(-1, 1), rng.randint(0, 1)) for _ in images]
        return [
            [
                [j == image and f"{s} * ({u})**{e} * ({v})**{f}" for j in range(n)]
                for image, (s, e, f) in zip(images, powers, strict=True)
            ]
            for u, v in (("x", "x + 1"), ("a + 2", "a + 3"))
        ]

    functions, numbers = zip(*(matrix() for _ in range(4)), strict=True)
    return disguised(group(over(prime), *functions)).generators, group(Field(), *numbers).generators


@pytest.mark.parametrize("seed", [2, *(pytest.param(s, marks=pytest.mark.long) for s in (0, 1, 3))])
@pytest.mark.parametrize("prime", [0, 3, 101])
def test_monomial_groups_behave_as_their_rational_twins(prime, seed):
    functions, numbers = monomial_twins(prime, Random(seed))
    assert answers(*functions) == answers(*numbers)


@pytest.mark.parametrize("prime", [0, 3])
def test_what_lies_outside(prime):
    field = over(prime)
    G = group(field, diagonal("x*x", "x*x"), SHEAR)
    outside = [diagonal("x", "x"), diagonal("x", 1), [[1, "x"], [0, 1]], SWAP, diagonal(-1, -1)]
    outside += [[[1, 0], ["x", 1]], [[1, "1/(x - 100)"], [0, 1]], diagonal("x*x + 1", "x*x + 1")]
    for x in group(field, *outside).generators:
        assert fr.word_for(G, x) is None
        with pytest.raises(fr.NotASubgroupError):
            fr.index(G, MatrixGroup([G.generators[0], x]))
    inside = G.generators[0] ** -40 * G.generators[1] ** 1000
    assert fr.word_for(G, inside).evaluate(G.generators) == inside
    with pytest.raises(fr.NotASubgroupError):
        fr.is_of_finite_index(G, group(field, diagonal("x", 1), SHEAR), check_subgroup=False)


@pytest.mark.parametrize("prime", [0, 5])
def test_isolators(prime):
    G, H = scalars(over(prime), "x", "x + 1", -1), scalars(over(prime), "x**6")
    x, other, outside = scalars(over(prime), "-x*x", "x + 1", "x + 2").generators
    assert [fr.isolator_exponent(G, H, y) for y in (x, other, outside)] == [6, None, None]
    assert fr.index(fr.isolator(G, H), H) == 12


@pytest.mark.parametrize("prime", [0, 3])
def test_infinite_rank(prime):
    G = group(over(prime), diagonal("x", 1), SHEAR)
    for function in (rational_representation, fr.hirsch_number, fr.rank_bound):
        with pytest.raises(fr.NotFiniteRankError):
            function(G)
    with pytest.raises(fr.NotPolycyclicByFiniteError):
        fr.presentation(G)
    assert fr.is_solvable(G) and not fr.is_completely_reducible(G)
    tests = (fr.is_polycyclic, fr.is_nilpotent_by_finite, fr.is_central_by_finite, fr.is_nilpotent)
    assert not any(test(G) for test in tests)


def test_a_nonsolvable_group_of_infinite_rank_that_is_solvable_by_finite():
    G = group(
        over(5),
        [[1, 1, 0], [0, 1, 0], [0, 0, "x"]],
        [[1, 0, 1], [1, 1, 0], [0, 0, 1]],
    )
    assert fr.is_solvable_by_finite(G) and not fr.is_finite_rank(G) and not fr.is_solvable(G)


def test_the_parts_are_those_of_the_group_and_not_of_its_image():
    torus, radical = scalars(over(3), "x"), shears(over(3), 1, "x")
    assert fr.is_unipotent(rational_representation(torus))
    assert fr.is_completely_reducible(torus) and not fr.is_unipotent(torus)
    assert fr.is_completely_reducible(rational_representation(radical))
    assert fr.is_unipotent(radical) and not fr.is_completely_reducible(radical)
    assert (fr.rank_a(torus), fr.rank_u(radical)) == (1, 0)
    with pytest.raises(fr.NotCompletelyReducibleError):
        fr.rank_cr(radical)
    with pytest.raises(fr.NotUnipotentError):
        fr.rank_u(torus)
    assert fr.order(fr.unipotent_radical_subgroup(RANKS["finite radical"][0])) == 4
    assert fr.rank_u(fr.unipotent_radical_subgroup(disguised(RANKS["Heisenberg"][0]))) == 5


def test_rank_bound_allows_for_a_large_finite_radical():
    G = shears(over(2), *(f"x**{i}" for i in range(12)))
    assert fr.pruefer_rank_bounds(G) == fr.RankBounds(12, 12)
    assert fr.rank_bound(G) == 12
    assert rational_representation(G).degree == 24


def special_linear(n, field):
    cycle = [[int(j == i + 1) for j in range(n)] for i in range(n - 1)]
    cycle.append([(-1) ** (n - 1)] + [0] * (n - 1))
    shear = diagonal(*[1] * n)
    shear[0][1] = 1
    torus = [diagonal("a", "1/a", *[1] * (n - 2))] if field.degree > 1 else []
    return group(field, shear, cycle, *torus)


@pytest.mark.parametrize(
    ("n", "field", "order", "degree"),
    [
        (2, over(5, ""), 120, 24),
        (3, over(2, ""), 168, 7),
        (2, over(2, "", (1, 1, 1)), 60, 5),
        (4, over(3, ""), 6065280 * 2, 80),
    ],
)
def test_special_linear_groups(n, field, order, degree):
    G = special_linear(n, field)
    assert (fr.order(G), fr.hirsch_number(G), fr.is_solvable(G)) == (order, 0, False)
    x = (G.generators[0] * G.generators[1]) ** 5 * G.generators[-1]
    assert fr.word_for(G, x).evaluate(G.generators) == x
    assert fr.index(G, MatrixGroup(G.generators[:1])) == order // field.characteristic
    assert rational_representation(G).degree == degree


def test_a_cyclic_group_is_represented_prime_by_prime():
    field = over(2, "", (1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1))
    image = rational_representation(scalars(field, "a"))
    assert (fr.order(image), image.degree) == (1023, 3 + 11 + 31)


def test_a_representation_that_is_too_large_is_a_limit_and_stops_nothing_else():
    G = scalars(over(10007), "x", 5)
    with pytest.raises(fr.LimitReachedError):
        rational_representation(G)
    assert fr.index(G, scalars(over(10007), "x**3", 25)) == 6
    assert fr.contains(G, scalars(over(10007), "77*x").generators[0])


def test_a_large_finite_group_times_scalars():
    field = over(2)
    G = special_linear(6, field)
    G = MatrixGroup([*G.generators, *group(field, diagonal(*["x"] * 6)).generators])
    with fr.settings(orbit_limit=500):
        assert fr.hirsch_number(G) == 1
        assert (
            fr.index(G, MatrixGroup([G.generators[0], G.generators[2] ** 3]))
            == 20158709760 * 3 // 2
        )


def test_constant_groups_times_scalars_in_characteristic_zero():
    assert not fr.is_finite_rank(group(over(), [["x", "2*x"], [0, "x"]], [[1, 0], [2, 1]]))
    assert fr.hirsch_number(group(over(), [["x", "2*x"], [0, "x"]], diagonal(3, 1))) == 3


def test_an_element_is_read_in_the_characteristic_of_the_group():
    G = scalars(over(5), "x", 2)
    assert fr.contains(G, [[8]]) and not fr.contains(G, [[5]])
    with pytest.raises(fr.BadEntryError):
        fr.contains(G, [["1/5"]])


def random_product(prime, rng):
    """Kronecker products of monomial matrices and of matrices in a finite triangular group."""

    def matrix():
        images, units = rng.sample(range(2), 2), ["1", "-1", "x", "x + 1", "1/x"]
        left = [[rng.choice(units) if j == i else 0 for j in range(2)] for i in images]
        right = [[rng.choice([1, -1]), rng.choice([0, 1, "x", "1/(x + 1)"])], [0, 1]]
        return [[f"({u}) * ({v})" for u in r for v in s] for r in left for s in right]

    return group(over(prime), matrix(), matrix(), matrix())


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(s, marks=pytest.mark.long) for s in range(1, 6))]
)
@pytest.mark.parametrize("prime", [2, 3])
def test_the_direct_answers_are_those_of_the_representation(prime, seed):
    G = random_product(prime, Random(seed))
    image = rational_representation(G)
    assert answers(*G.generators) == answers(*image.generators)
    assert is_presented_by(image, G)


def test_orders_and_logarithms_in_a_huge_prime_field():
    field = over(HUGE, "")
    # 37 is a primitive root of 2⁶¹ - 1, and 2 has order 61.
    G, H = group(field, diagonal(37, 1), SHEAR), group(field, diagonal(2, 1), SHEAR)
    assert (fr.order(G), fr.index(G, H)) == (HUGE * (HUGE - 1), (HUGE - 1) // 61)
    (x,) = group(field, [[10**15, 10**16], [0, 1]]).generators
    assert fr.word_for(G, x).evaluate(G.generators) == x
    assert not fr.contains(H, x)
    assert fr.order(shears(over(HUGE), "x - 1", "x*x - 1", "x*x - x")) == HUGE**2
