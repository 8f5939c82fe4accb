"""The field that some numbers generate, with a small generator that people can read."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count

from flint import acb, fmpq_poly, fmpz, nmod_mat, nmod_poly

from finiterank.entries.numbers.balls import the_one, value_at
from finiterank.entries.numbers.polynomials import (
    T,
    coefficient_rows,
    in_terms_of,
    minimal_polynomial,
    modulus,
    powers,
    without_powers,
)
from finiterank.entries.numbers.tower import RATIONAL, Tower, bracketed, sum_text
from finiterank.fields.field import Field, polynomial_text
from finiterank.fields.polynomials import product_modulo


@dataclass(frozen=True)
class _Simple:
    """The subfield that one element generates."""

    generator: fmpq_poly
    text: str | None
    minimal: fmpq_poly
    basis: list[fmpq_poly]
    width: int

    def __contains__(self, element: fmpq_poly) -> bool:
        whole = len(self.basis) == self.width
        return whole or in_terms_of(self.basis, element, self.width) is not None


def _simple(generator: fmpq_poly, text: str | None, modulo: fmpq_poly) -> _Simple:
    minimal = minimal_polynomial(generator, modulo)
    basis = powers(generator, minimal.degree(), modulo)
    return _Simple(generator, text, minimal, basis, modulo.degree())


def _joined(field: _Simple, element: fmpq_poly, text: str | None, modulo: fmpq_poly) -> _Simple:
    if element in field:
        return field
    larger = _simple(element, text, modulo)
    if field.generator not in larger and field.text and text:
        # Where a product of radicals generates the field, entries are far shorter in its powers.
        product = "*".join(f"({t})" if " " in t else t for t in (field.text, text))
        larger = _simple(product_modulo(field.generator, element, modulo), product, modulo)
    for k in count(1):
        if field.generator in larger:
            break
        larger = _simple(field.generator + k * element, sum_text(field.text, k, text), modulo)
    return larger


def generated_subfield(
    tower: Tower, field: Field, elements: Sequence[fmpq_poly]
) -> tuple[Field, fmpq_poly]:
    """The subfield that the elements generate, and its generator as an element of ``field``."""
    modulo, value = modulus(field), field.generator_value
    irrational = [element for element in elements if element.degree() > 0]
    if not irrational:
        return RATIONAL, fmpq_poly()
    if value is None:
        return field, T
    spanning = _independent(sorted(irrational, key=lambda p: len(str(p))), field.degree)
    target = chosen = _simple(fmpq_poly(), "0", modulo)
    # The generator of a tower is a sum of radicals already; a tidier one is slow to find.
    keeps_generator = field in tower.atoms or field.degree > 48
    if keeps_generator and _surely_generate(spanning, modulo):
        return field, T
    for element in spanning:
        target = _joined(target, element, None, modulo)
    if keeps_generator and len(target.basis) == field.degree:
        return field, T
    for element, text in _candidates(tower, field, spanning):
        if len(chosen.basis) < len(target.basis) and element in target:
            chosen = _joined(chosen, element, text, modulo)
        if len(chosen.basis) == len(target.basis):
            break
    root = value_at(chosen.generator, tower.enclosure(field))
    return tower.field(chosen.minimal, chosen.text, root), chosen.generator


def _surely_generate(elements: Sequence[fmpq_poly], modulo: fmpq_poly) -> bool:
    """Whether one combination has independent powers modulo a prime, and therefore over Q."""
    prime, degree = 2**61 - 1, modulo.degree()
    if modulo.denom() % prime == 0:
        return False
    combination = sum((element * 3**k for k, element in enumerate(elements)), fmpq_poly())
    element, reduced = (
        nmod_poly([int(c) for c in p.numer().coeffs()], prime) for p in (combination, modulo)
    )
    power, entries = nmod_poly([1], prime), []
    for _ in range(degree):
        entries += [power[k] for k in range(degree)]
        power = power * element % reduced
    return nmod_mat(degree, degree, entries, prime).rank() == degree


def _independent(elements: list[fmpq_poly], width: int) -> list[fmpq_poly]:
    """The first elements that span the same space as all."""
    echelon, rank = coefficient_rows(elements, width).transpose().rref()
    return [next(e for j, e in enumerate(elements) if echelon[i, j]) for i in range(rank)]


def _candidates(
    tower: Tower, field: Field, elements: list[fmpq_poly]
) -> Iterator[tuple[fmpq_poly, str | None]]:
    """Possible generators, the most readable first. The last ones are the elements themselves."""
    modulo = modulus(field)
    known = {field: T}
    if field == tower.top:
        known = {atom: tower.image(atom) for atom in tower.atoms if atom in tower.places}

    def preference(atom: Field) -> tuple[bool, int]:
        return atom not in tower.orders or atom.degree == 2, -atom.degree

    for atom in sorted((a for a in tower.atoms if a in known), key=preference):
        yield known[atom], atom.generator_value
    for atom in [a for a in tower.atoms if a in known and a in tower.orders]:
        order = tower.orders[atom]
        for part in range(order - 1, 2, -1):
            if order % part == 0 and part % 4 != 2:
                root = powers(known[atom], order // part + 1, modulo)[-1]
                yield root, tower.cyclotomic(part).generator_value
    for element in elements:
        if (minimal := minimal_polynomial(element, modulo)).degree() == 2:
            yield _square_root(tower, field, element, minimal)
    for element in elements:
        yield element, element_text(element, field)


def _square_root(
    tower: Tower, field: Field, element: fmpq_poly, minimal: fmpq_poly
) -> tuple[fmpq_poly, str]:
    """The principal square root of an integer that generates the same quadratic field."""
    discriminant = minimal[1] ** 2 - 4 * minimal[0]
    outside, inside = without_powers(abs(discriminant.p * discriminant.q), 2)
    radicand: fmpz = inside if discriminant > 0 else -inside
    root = (2 * element + minimal[1]) * discriminant.q / outside
    generator = tower.enclosure(field)
    principal = the_one(
        lambda: [
            r for r in (root, -root) if value_at(r, generator)().overlaps(acb(radicand).sqrt())
        ]
    )
    return principal, "I" if radicand == -1 else f"sqrt({radicand})"


def element_text(element: fmpq_poly, field: Field) -> str:
    """An element of a subfield of C, as an expression."""
    value = field.generator_value or field.generator
    return value if element == T else polynomial_text(element.coeffs(), bracketed(value))
