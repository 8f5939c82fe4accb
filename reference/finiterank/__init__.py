"""Algorithms for linear groups of finite rank, after Detinko, Flannery and O'Brien."""

from finiterank.certificates import certificate
from finiterank.errors import (
    BadEntryError,
    BadFieldError,
    BadShapeError,
    FiniteRankError,
    InadmissiblePrimeError,
    InexactEntryError,
    InputError,
    LimitReachedError,
    NotAbelianError,
    NotASubgroupError,
    NotCompletelyReducibleError,
    NotFiniteRankError,
    NotNilpotentError,
    NotUnipotentError,
    ParseError,
    PreconditionError,
    SingularMatrixError,
    Undecided,
    UndecidedError,
    UnsupportedFieldError,
)
from finiterank.extensions.classify import (
    is_abelian_by_finite,
    is_central_by_finite,
    is_completely_reducible,
    is_finite,
    is_nilpotent_by_finite,
    is_polycyclic_by_finite,
    is_solvable,
    is_unipotent,
    order,
)
from finiterank.extensions.index import (
    SubgroupComparison,
    compare_subgroup,
    index,
    is_of_finite_index,
)
from finiterank.extensions.isolator import is_arithmetic, isolator
from finiterank.extensions.membership import contains, word_for
from finiterank.extensions.pruefer import RankBounds, pruefer_rank_bounds
from finiterank.extensions.roots import in_isolator, isolator_exponent
from finiterank.fields.element import Element
from finiterank.fields.field import Field
from finiterank.finite.words import Presentation, Word
from finiterank.formats import load, parse
from finiterank.group import MatrixGroup
from finiterank.linear.block_form import BlockForm
from finiterank.linear.matrix import Matrix
from finiterank.procedures.completely_reducible_part import (
    completely_reducible_form,
    completely_reducible_part,
)
from finiterank.procedures.congruence_homomorphism import (
    CongruenceHomomorphism,
    admissible_primes,
    congruence_homomorphism,
)
from finiterank.procedures.congruence_image import CongruenceImage, congruence_image
from finiterank.procedures.hirsch_number import hirsch_number
from finiterank.procedures.is_finite_rank import is_finite_rank
from finiterank.procedures.is_solvable_by_finite import is_solvable_by_finite
from finiterank.procedures.normal_generators import normal_generators
from finiterank.procedures.presentation_a import presentation_a
from finiterank.procedures.presentation_cr import presentation_cr
from finiterank.procedures.rank_a import rank_a
from finiterank.procedures.rank_bound import rank_bound
from finiterank.procedures.rank_cr import rank_cr
from finiterank.procedures.rank_of_unipotent_radical import (
    rank_of_unipotent_radical,
    unipotent_radical_subgroup,
)
from finiterank.procedures.rank_u import polycyclic_sequence, rank_u
from finiterank.runtime import Method, settings
from finiterank.unipotent.sequence import PolycyclicSequence
from finiterank.version import __version__

__all__ = [
    "BadEntryError",
    "BadFieldError",
    "BadShapeError",
    "BlockForm",
    "CongruenceHomomorphism",
    "CongruenceImage",
    "Element",
    "Field",
    "FiniteRankError",
    "InadmissiblePrimeError",
    "InexactEntryError",
    "InputError",
    "LimitReachedError",
    "Matrix",
    "MatrixGroup",
    "Method",
    "NotASubgroupError",
    "NotAbelianError",
    "NotCompletelyReducibleError",
    "NotFiniteRankError",
    "NotNilpotentError",
    "NotUnipotentError",
    "ParseError",
    "PolycyclicSequence",
    "PreconditionError",
    "Presentation",
    "RankBounds",
    "SingularMatrixError",
    "SubgroupComparison",
    "Undecided",
    "UndecidedError",
    "UnsupportedFieldError",
    "Word",
    "__version__",
    "admissible_primes",
    "certificate",
    "compare_subgroup",
    "completely_reducible_form",
    "completely_reducible_part",
    "congruence_homomorphism",
    "congruence_image",
    "contains",
    "hirsch_number",
    "in_isolator",
    "index",
    "is_abelian_by_finite",
    "is_arithmetic",
    "is_central_by_finite",
    "is_completely_reducible",
    "is_finite",
    "is_finite_rank",
    "is_nilpotent_by_finite",
    "is_of_finite_index",
    "is_polycyclic_by_finite",
    "is_solvable",
    "is_solvable_by_finite",
    "is_unipotent",
    "isolator",
    "isolator_exponent",
    "load",
    "normal_generators",
    "order",
    "parse",
    "polycyclic_sequence",
    "presentation_a",
    "presentation_cr",
    "pruefer_rank_bounds",
    "rank_a",
    "rank_bound",
    "rank_cr",
    "rank_of_unipotent_radical",
    "rank_u",
    "settings",
    "unipotent_radical_subgroup",
    "word_for",
]
