"""Algorithms for linear groups of finite rank, after Detinko, Flannery and O'Brien."""

from finiterank import paper
from finiterank.api.certificates import certificate
from finiterank.api.methods import Method
from finiterank.api.ranks import (
    completely_reducible_form,
    completely_reducible_part,
    hirsch_number,
    is_finite_rank,
    is_solvable_by_finite,
    presentation_a,
    presentation_cr,
    rank_a,
    rank_bound,
    rank_cr,
    rank_of_unipotent_radical,
    rank_u,
    unipotent_radical_subgroup,
)
from finiterank.api.structure import (
    is_abelian_by_finite,
    is_central_by_finite,
    is_completely_reducible,
    is_finite,
    is_nilpotent_by_finite,
    is_polycyclic_by_finite,
    is_solvable,
    is_unipotent,
    order,
    pruefer_rank_bounds,
)
from finiterank.api.subgroups import (
    compare_subgroup,
    contains,
    in_isolator,
    index,
    is_arithmetic,
    is_of_finite_index,
    isolator,
    isolator_exponent,
    word_for,
)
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
from finiterank.extensions.index import SubgroupComparison
from finiterank.extensions.pruefer import RankBounds
from finiterank.fields.field import Element, Field
from finiterank.finite.congruence import (
    CongruenceHomomorphism,
    admissible_primes,
    congruence_homomorphism,
)
from finiterank.finite.congruence_image import CongruenceImage, congruence_image
from finiterank.finite.words import Presentation, Word
from finiterank.formats import load, parse
from finiterank.group import MatrixGroup
from finiterank.linear.block_form import BlockForm
from finiterank.linear.matrix import Matrix
from finiterank.procedures.normal_generators import normal_generators
from finiterank.procedures.rank_u import polycyclic_sequence
from finiterank.runtime import settings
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
    "paper",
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
