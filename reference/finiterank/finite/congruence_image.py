"""Section 2: the finite group φ_ρ(G), with a presentation."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import chain, count, islice

from finiterank.errors import InadmissiblePrimeError
from finiterank.finite.chain import Acting, StabiliserChain
from finiterank.finite.congruence import (
    CongruenceHomomorphism,
    admissible_primes,
    congruence_homomorphism,
    homomorphisms,
)
from finiterank.finite.matrix_action import choose_base
from finiterank.finite.orbits import TooManyPoints
from finiterank.finite.quotient import FiniteQuotient, Quotient
from finiterank.finite.words import Presentation
from finiterank.group import MatrixGroup
from finiterank.linear.matrix import Matrix
from finiterank.runtime import cached, current_settings, limit_reached, narrate, procedure


@dataclass(frozen=True)
class CongruenceImage:
    """The image of G under a congruence homomorphism."""

    homomorphism: CongruenceHomomorphism
    order: int
    presentation: Presentation = field(compare=False)
    _quotient: FiniteQuotient = field(repr=False, compare=False)
    _generators: tuple[Matrix, ...] = field(repr=False, default=())
    _room: int = field(repr=False, compare=False, default=0)

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        # The stabiliser chain is far larger than what determines it, so it is built again.
        return _present, (MatrixGroup(self._generators), self.homomorphism, self._room)


@procedure("presenting the congruence image", any_field=True)
def congruence_image(group: MatrixGroup, prime: int | None = None) -> CongruenceImage:
    """The order of φ_ρ(G) and a presentation on the images of the generators.

    Without a prime, several are tried side by side, and the first small image is taken.

    >>> congruence_image(MatrixGroup([[[0, -1], [1, 0]], [[1, 1], [0, 1]]]), 5).order
    120
    """
    return _image_at(group, prime)


@cached
def _image_at(group: MatrixGroup, prime: int | None) -> CongruenceImage:
    return first_small_image(group, _candidates(group, prime))


def first_small_image(
    group: MatrixGroup, candidates: Sequence[CongruenceHomomorphism]
) -> CongruenceImage:
    """The image under the first homomorphism that fits, as the room for orbits grows."""
    limit, room = current_settings().orbit_limit, 256
    while True:
        room = min(room, limit)
        for homomorphism in candidates:
            with suppress(TooManyPoints):
                image = _present(group, homomorphism, room)
                narrate(
                    "The prime is %d. The image φ_ρ(G) in GL(%d, %d) has order %d and %d relators.",
                    homomorphism.prime,
                    group.degree,
                    homomorphism.prime**homomorphism.residue_field.degree,
                    image.order,
                    len(image.presentation.relators),
                )
                return image
        if room == limit:
            raise limit_reached(
                f"the orbits of φ_ρ(G) have more than {limit} points", "orbit_limit"
            )
        room *= 8


def _candidates(group: MatrixGroup, prime: int | None) -> list[CongruenceHomomorphism]:
    """Homomorphisms at a few admissible primes or points, with the smallest residue fields."""
    if prime is not None or current_settings().first_prime:
        return [congruence_homomorphism(group, prime)]
    if (p := group.field.characteristic) and group.field.variables:
        return list(islice(chain.from_iterable(homomorphisms(group, p, d) for d in count(1)), 4))
    found = [congruence_homomorphism(group, p) for p in islice(admissible_primes(group), 12)]
    return sorted(found, key=lambda phi: phi.prime**phi.residue_field.degree)[:4]


def _present(group: MatrixGroup, phi: CongruenceHomomorphism, room: int) -> CongruenceImage:
    images = [phi(g).restrict_scalars() for g in group.generators]
    base = choose_base(images, room)

    def action(matrix: Matrix) -> Acting | None:
        try:
            image = phi(matrix).restrict_scalars()
        except InadmissiblePrimeError:
            return None
        return base.element(image) if image.modular.det() else None

    acting: list[Acting] = [element for image in images if (element := base.element(image))]
    quotient = Quotient(StabiliserChain(acting, room), action)
    presentation = Presentation(len(images), tuple(quotient.relators))
    return CongruenceImage(
        phi, quotient.chain.order, presentation, quotient, group.generators, room
    )
