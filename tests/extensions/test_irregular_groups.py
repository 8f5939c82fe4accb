"""Irregular groups. The stabiliser of a vector modulo a prime has a known index and members."""

from pathlib import Path
from random import Random
from runpy import run_path

import pytest

import finiterank as fr
from finiterank.extensions import membership
from finiterank.extensions.cheap_proofs import is_outside_a_finite_image, short_word
from finiterank.linear.modular import LARGE, invertible_images, modulo
from finiterank.shortcuts import implementation

IRREGULAR = run_path(str(Path(__file__).parents[1] / "benchmarks" / "irregular.py"))
irregular_group, random_word = IRREGULAR["irregular_group"], IRREGULAR["random_word"]
LONGEST_ORBIT = 60


def stabiliser(group, rng):
    """Schreier's generators for a short orbit, its length, and the test for membership."""
    for _ in range(200):
        images = invertible_images(group.generators, rng.choice([2, 3, 5]))
        field = images[0].field
        row = [rng.randrange(field.characteristic) for _ in range(images[0].height)]
        start = fr.Matrix.from_rows([row], field)
        # Commutators push a vector down the flag, where the orbits are short.
        for _ in range(rng.randrange(group.degree)):
            a, b = (random_word(images, 2, rng) for _ in range(2))
            start = start * (a * b - b * a)
        orbit, points, generators = {start: group.identity}, [start], set()
        for point in points:
            for g, image in zip(group.generators, images, strict=True):
                if (target := point * image) not in orbit and len(orbit) <= LONGEST_ORBIT:
                    orbit[target] = orbit[point] * g
                    points.append(target)
                elif target in orbit:
                    generators.add(orbit[point] * g * orbit[target].inverse())
        if 4 <= len(orbit) <= LONGEST_ORBIT:
            break
    else:
        pytest.fail("the group has no short orbit")
    subgroup = fr.MatrixGroup(sorted(generators, key=repr))
    return subgroup, len(orbit), lambda x: start * modulo(x, field.characteristic) == start


@pytest.mark.parametrize(
    ("field", "blocks"),
    [
        ("Q", [1, 1, 1, 1]),
        ("Q(√-7)", [1, 1, 1]),
        ("Q", [2, 1, 2]),
        pytest.param("Q", [1] * 6, marks=pytest.mark.long),
        ("Q(i)", [1, 1, 1]),
    ],
)
def test_stabiliser_has_the_length_of_the_orbit_for_its_index(field, blocks):
    group, rng = irregular_group(field, blocks, seed=1, count=2), Random(1)
    subgroup, length, fixes = stabiliser(group, rng)
    assert fr.index(group, subgroup) == length
    layers = membership.structure(subgroup, implementation)
    for generators in (group.generators, group.generators, subgroup.generators):
        x = random_word(generators, 6, rng)
        assert layers.contains(x) == fr.contains(subgroup, x) == fixes(x)


@pytest.mark.parametrize(("field", "blocks"), [("Q", [1, 2, 1]), ("Q(i)", [1, 1, 1])])
def test_long_words_are_spelt(field, blocks):
    group = irregular_group(field, blocks, seed=2)
    x = random_word(group.generators, 30, Random(2))
    assert short_word(group, x) is None
    assert fr.word_for(group, x).evaluate(group.generators) == x


def test_cheap_proofs_need_no_structure(monkeypatch):
    monkeypatch.setattr(membership, "structure", lambda *_: pytest.fail("a structure was built"))
    group = irregular_group("Q", [1] * 5, seed=3)
    x = random_word(group.generators, 7, Random(3))
    word = fr.word_for(group, x)
    assert word.length <= 7
    assert word.evaluate(group.generators) == x
    assert fr.is_of_finite_index(group, group, strict=True)
    shears = fr.MatrixGroup([[[1, 3], [0, 1]]])
    assert not fr.contains(shears, [[1, 1], [0, 1]])
    assert not fr.contains(shears, [[1, "3/7"], [0, 1]])


def test_a_match_modulo_the_large_prime_is_not_taken_for_a_word():
    group = fr.MatrixGroup([[[1, 1, 0], [0, 1, 0], [0, 0, 1]]])
    prime = invertible_images(group.generators, LARGE)[0].field.characteristic
    x = fr.Matrix.from_rows([[1, 1, 30 * prime], [0, 1, 0], [0, 0, 1]])
    assert not is_outside_a_finite_image(group, x)
    assert short_word(group, x) is None
