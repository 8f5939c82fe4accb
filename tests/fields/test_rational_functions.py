"""The arithmetic of rational functions, against SymPy and against the axioms."""

import pickle
from random import Random

import pytest
import sympy

import finiterank as fr
from finiterank.linear.jordan import has_separable_eigenvalues, polynomial_at, unipotent_part
from finiterank.linear.subspaces import kernel, row_space

FIELDS = [
    fr.Field(variables=["x"]),
    fr.Field(variables=["v1", "v0", "θ"]),
    fr.Field((1, 0, 1), variables=["x", "y"]),
    fr.Field(characteristic=2, variables=["x", "y"]),
    fr.Field((1, 1, 1), characteristic=2, variables=["x"]),
    fr.Field(characteristic=2**61 - 1, variables=["x"]),
]
each_field = pytest.mark.parametrize("field", FIELDS, ids=repr)


def random_matrix(field, height, width, rng):
    atoms = [field.element(1), field.alpha, *map(field.variable, field.variables)]

    def linear():
        return rng.choice(atoms) * rng.randint(-3, 3) + rng.choice(atoms)

    rows = [[linear() / (linear() or 1) for _ in range(width)] for _ in range(height)]
    return fr.Matrix.from_rows(rows, field)


@pytest.mark.parametrize("field", FIELDS[:2], ids=repr)
def test_printed_products_and_inverses_agree_with_sympy(field):
    rng = Random(1)
    a, b = (random_matrix(field, 2, 2, rng) for _ in range(2))

    def read(matrix):
        return sympy.Matrix(sympy.sympify(repr(matrix).replace("^", "**")))

    difference = read(a * b.inverse() - b) - (
        read(a) * read(b).adjugate() / read(b).det(method="berkowitz") - read(b)
    )
    point = dict(zip(sympy.symbols(field.variables), (101, 1009, 10007), strict=False))
    assert difference.subs(point).is_zero_matrix


@each_field
def test_equal_matrices_have_one_form(field):
    rng = Random(2)
    a, b = (random_matrix(field, 3, 3, rng) for _ in range(2))
    again = (a * b + b) * b.inverse() - a.one()
    assert (again, hash(again), repr(again)) == (a, hash(a), repr(a))
    assert {a[0, 0]: 1}[again[0, 0]] == 1
    assert pickle.loads(pickle.dumps(a)) == a


@each_field
def test_the_reader_reads_what_is_printed(field):
    entries = random_matrix(field, 1, 9, Random(2)).rows()[0]
    G = fr.MatrixGroup([[[1, repr(entry)], [0, 1]] for entry in entries], field)
    assert [g[0, 1] for g in G.generators] == entries


@each_field
def test_kernel_and_rank_of_a_product_through_a_plane(field):
    rng = Random(3)
    x = field.variable(field.variables[0])
    left = fr.Matrix.stack([random_matrix(field, 2, 2, rng), fr.Matrix.identity(2, field)])
    right = fr.Matrix.from_rows([[1, 0, x], [0, 1, 1 / x]], field)
    assert row_space(left * right) == right
    assert kernel(left * right).height == 2
    assert (kernel(left * right) * left).is_zero()
    with pytest.raises(fr.SingularMatrixError):
        (left * right).submatrix(range(3), range(3)).inverse()


@each_field
def test_cayley_hamilton(field):
    a = random_matrix(field, 2 if field.degree > 1 else 3, 2 if field.degree > 1 else 3, Random(4))
    polynomial = field.base.characteristic_polynomial(a.grid)
    assert len(polynomial) == a.grid.nrows() + 1
    assert polynomial_at(polynomial, a).is_zero()


@each_field
def test_jordan_decomposition(field):
    x = field.variable(field.variables[0])
    semisimple = fr.Matrix.from_rows([[x, 0, 0], [0, x, 0], [0, 0, 1]], field)
    unipotent = fr.Matrix.from_rows([[1, 1 / x, 0], [0, 1, 0], [0, 0, 1]], field)
    basis = fr.Matrix.from_rows([[1, x, 0], [0, 1, x], [1, 0, 1]], field)
    assert unipotent_part((semisimple * unipotent).conjugate(basis)) == unipotent.conjugate(basis)
    root = fr.Matrix.from_rows([[0, 1], [x, 0]], field)
    assert has_separable_eigenvalues(root) == (field.characteristic != 2)


def test_text_and_errors():
    field = FIELDS[2]
    x, y, a = field.variable("x"), field.variable("y"), field.alpha
    assert repr((x + 1) / (y * y - 2)) == "(x + 1)/(y^2 - 2)"
    assert repr(a / (2 * x * y) - x + 1) == "1/(2*x*y)*a - x + 1"
    with pytest.raises(ZeroDivisionError):
        x / (y - y)
    with pytest.raises(KeyError):
        field.variable("z")
