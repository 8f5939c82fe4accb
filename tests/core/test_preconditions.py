"""No procedure returns a number for input outside its theorem."""

import pytest

import finiterank as fr

FREE = [[[1, 2], [0, 1]], [[1, 0], [2, 1]]]
AFFINE = [[[2, 0], [0, 1]], [[1, 1], [0, 1]]]
JORDAN_BLOCK = [[[2, 2], [0, 2]]]
# No generator has a repeated eigenvalue, and over Q(i) the two factors are Galois conjugates.
TWISTED = [[["2 + I", 0], [0, "2 - I"]], [["2 + I", 1], [0, "2 - I"]]]
FOR_FINITE_RANK = [
    fr.hirsch_number,
    fr.rank_bound,
    fr.rank_cr,
    fr.presentation_cr,
    fr.completely_reducible_part,
    fr.rank_of_unipotent_radical,
    fr.unipotent_radical_subgroup,
    fr.pruefer_rank_bounds,
]


@pytest.mark.parametrize("method", ["default", "paper"])
@pytest.mark.parametrize(
    ("procedure", "generators", "error"),
    [
        *((procedure, FREE, fr.NotFiniteRankError) for procedure in FOR_FINITE_RANK),
        (fr.rank_u, FREE, fr.NotUnipotentError),
        (fr.rank_u, AFFINE, fr.NotUnipotentError),
        (fr.rank_a, AFFINE, fr.NotAbelianError),
        (fr.presentation_a, AFFINE, fr.NotAbelianError),
        (fr.rank_a, JORDAN_BLOCK, fr.NotCompletelyReducibleError),
        (fr.rank_a, [[[2, 0], [0, 2]], *JORDAN_BLOCK], fr.NotCompletelyReducibleError),
        (fr.rank_cr, JORDAN_BLOCK, fr.NotCompletelyReducibleError),
        (fr.rank_cr, TWISTED, fr.NotCompletelyReducibleError),
        (fr.presentation_cr, AFFINE, fr.NotCompletelyReducibleError),
    ],
)
def test_named_error(procedure, generators, error, method):
    with pytest.raises(error):
        procedure(fr.MatrixGroup(generators), method=method)


@pytest.mark.parametrize("prime", [-3, 2, 5, 7, 9, 11])
def test_inadmissible_primes(prime):
    """5 divides the discriminant, 7 the leading coefficient, 11 a denominator of the inverse."""
    group = fr.MatrixGroup([[[11]]], fr.Field((-5, 0, 49)))
    assert fr.congruence_homomorphism(group).prime == 3
    with pytest.raises(fr.InadmissiblePrimeError):
        fr.normal_generators(group, prime)


def test_arguments_are_checked():
    with pytest.raises(fr.InputError, match="MatrixGroup"):
        fr.hirsch_number(AFFINE)
    with pytest.raises(fr.InputError, match="method"):
        fr.hirsch_number(fr.MatrixGroup(AFFINE), method="Paper")


def test_the_low_level_constructors_refuse_text_and_floats():
    with pytest.raises(fr.BadFieldError, match="coefficients"):
        fr.Field("a^2 + 1")
    with pytest.raises(fr.BadEntryError):
        fr.Matrix.from_rows([[0.1]])


def test_the_orbit_limit_names_its_step_and_leaves_no_trace():
    group = fr.MatrixGroup([[[0, 1, 0], [0, 0, 1], [2, 0, 0]], [[0, 1, 0], [1, 0, 0], [0, 0, 1]]])
    for method in ("default", "paper"):
        with fr.settings(orbit_limit=2), pytest.raises(fr.LimitReachedError) as raised:
            fr.presentation_cr(group, method=method)
        assert "congruence image" in str(raised.value) and "--orbit-limit" in str(raised.value)
        assert fr.hirsch_number(group, method=method) == 3


def test_every_error_has_one_base_class_and_its_own_code():
    errors = {e for e in vars(fr).values() if isinstance(e, type) and issubclass(e, Exception)}
    assert all(issubclass(error, fr.FiniteRankError) for error in errors)
    assert len({error.code for error in errors}) == len(errors) > 10
