"""Power residue symbols, which bound the rank of commuting matrices from below."""

from collections.abc import Sequence

from .format import Character
from .matrices import Matrix
from .meter import Meter
from .primes import require_prime
from .refusals import require


def rank_at_least(
    matrices: Sequence[Matrix], degree: int, ell: int, characters: Sequence[Character], meter: Meter
) -> int:
    """The rank of the symbols, once each row is shown to come from a homomorphism to Z/ℓ."""
    require_prime(ell, meter)
    require(ell > degree + 1, "ell is so small that a matrix could have that order")
    for character in characters:
        q, root = character.prime, character.root
        require_prime(q, meter)
        of_order_ell = root % q != 1 and pow(root, ell, q) == 1
        require(of_order_ell, "the root of a character is not of order ell")
        shaped = (len(character.vector), len(character.symbols)) == (degree, len(matrices))
        require(shaped, "a character has the wrong shape")
        vector = Matrix([character.vector]).modulo(q)
        require(bool(vector), "the vector of a character is zero")
        (v,), (pivot,) = vector.rows, vector.pivots()
        for matrix, symbol in zip(matrices, character.symbols, strict=False):
            (image,) = meter.product(vector, meter.modulo(matrix, q), modulus=q).rows
            eigenvalue = image[pivot] * pow(v[pivot], -1, q)
            scaled = [eigenvalue * x % q for x in v]
            require(image == scaled, "the vector of a character is not an eigenvector")
            residue = pow(eigenvalue, (q - 1) // ell, q)
            require(residue == pow(root, symbol % ell, q), "a power residue symbol is wrong")
    return meter.echelon(Matrix([character.symbols for character in characters]), ell).height
