"""Check W: two elements that no solvable-by-finite group could hold."""

from collections.abc import Sequence

from flint import fmpq_mat, nmod_mat

from finiterank_spec.certificate.format import InfiniteRankCertificate
from finiterank_spec.certificate.meter import Meter
from finiterank_spec.certificate.program import Program, modulo, require_prime
from finiterank_spec.certificate.refusals import require


def check_witness(
    generators: Sequence[fmpq_mat], certificate: InfiniteRankCertificate, meter: Meter
) -> None:
    """Confirm that a ≡ b ≡ 1 modulo an odd prime, and that ab - ba is not nilpotent."""

    def program_modulo(prime: int) -> Program[nmod_mat]:
        require_prime(prime, meter)
        return Program([modulo(g, prime, meter) for g in generators], certificate.program, meter)

    witness = certificate.witness
    a, b = witness.first, witness.second
    require(witness.prime != 2, "the prime of the witness must be odd")
    image = program_modulo(witness.prime)
    require(image.value([a]) == image.identity, "the first element is not 1 modulo the prime")
    require(image.value([b]) == image.identity, "the second element is not 1 modulo the prime")

    image = program_modulo(witness.test_prime)
    power = image.value([a, b]) - image.value([b, a])
    for _ in range(power.nrows().bit_length()):
        power = meter.product(power, power)
    require(any(power.entries()), "ab - ba is nilpotent modulo the test prime")
