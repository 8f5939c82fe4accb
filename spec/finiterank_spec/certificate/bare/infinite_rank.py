"""Check W: two elements that no solvable-by-finite group could hold."""

from collections.abc import Sequence

from .format import ByWitness
from .matrices import Matrix
from .meter import Meter
from .primes import require_prime
from .program import Program, with_inverses
from .refusals import require


def check_witness(generators: Sequence[Matrix], certificate: ByWitness, meter: Meter) -> None:
    """Confirm that a ≡ b ≡ 1 modulo an odd prime, and that ab - ba is not nilpotent."""

    def program_modulo(prime: int) -> Program:
        require_prime(prime, meter)
        return Program(with_inverses(generators, meter, prime), certificate.program, meter, prime)

    witness = certificate.witness
    a, b, q = witness.first, witness.second, witness.test_prime
    require(witness.prime != 2, "the prime of the witness must be odd")
    image = program_modulo(witness.prime)
    require(image.value([a]) == image.identity, "the first element is not 1 modulo the prime")
    require(image.value([b]) == image.identity, "the second element is not 1 modulo the prime")

    image = program_modulo(q)
    power = image.value([a, b]).plus(image.value([b, a]), -1)
    for _ in range(power.height.bit_length()):
        power = meter.product(power, power, modulus=q)
    require(bool(power), "ab - ba is nilpotent modulo the test prime")
