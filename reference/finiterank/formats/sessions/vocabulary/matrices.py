"""The constructors of matrices."""

from collections.abc import Sequence
from functools import reduce

from flint import fmpq

from finiterank.entries.language.calls import FUNCTIONS, Call
from finiterank.entries.language.dialects import MAGMA, NUMPY, OSCAR, PARI, SYMPY
from finiterank.entries.language.matrices import ONE, ZERO, Matrices
from finiterank.entries.language.values import (
    Permutation,
    Value,
    as_integer,
    as_list,
    as_number,
    depth,
)
from finiterank.entries.numbers.domain import Number
from finiterank.errors import BadShapeError, ParseError
from finiterank.fields.field import Element, Field
from finiterank.formats.sessions.vocabulary.table import word
from finiterank.linear.matrix import Matrix


def _field(call: Call) -> Field | None:
    ring = call.take_ring()
    return ring.field if ring else None


@word("matrix Matrix ImmutableMatrix ImmutableDenseMatrix MutableDenseMatrix Mat")
def _matrix(call: Call) -> Value:
    field, dialect, sizes = _field(call), call.evaluator.dialect, list[int]()
    if dialect is PARI and call.name == "Mat":
        data = call.take()
        return data if isinstance(data, Matrix) else call.matrices.build([[as_number(data)]])
    if call.name == "ImmutableMatrix" and len(call.arguments) == 2:  # GAP's, over GF(q)
        size = call.take()
        field = call.ring_of_size(size).field
    while call.arguments and len(sizes) < 2 and isinstance(call.arguments[0], fmpq):
        sizes.append(as_integer(call.take(), least=1))
    sizes += [as_integer(call.keywords.pop(k), 1) for k in ("nrows", "ncols") if k in call.keywords]
    data = call.take() if call.arguments or not sizes else ZERO
    if not sizes:
        return call.matrices.of(data, field)
    if len(sizes) == 1 and isinstance(data, tuple) and depth(data) == 1:
        other = max(len(data) // sizes[0], 1)
        sizes = [other, sizes[0]] if dialect.origin == 1 else [sizes[0], other]
    return call.matrices.sized(data, sizes[0], sizes[-1], field)


@word("IdentityMat IdentityMatrix identity_matrix matid eye")
def _identity(call: Call) -> Value:
    field = _field(call)
    return call.matrices.scalar(as_integer(call.take(), least=1), ONE, field)


@word("array asarray")
def _array(call: Call) -> Value:
    if call.evaluator.dialect is not NUMPY:
        raise ParseError("an array is read only in NumPy's form")
    data = call.take()
    return (
        tuple(map(call.matrices.of, as_list(data))) if depth(data) > 2 else call.matrices.of(data)
    )


@word("identity")
def _numpy_identity(call: Call) -> Value:
    return _identity(call) if call.evaluator.dialect is NUMPY else FUNCTIONS[call.name](call)


@word("NullMat ZeroMatrix zero_matrix zeros")
def _zero(call: Call) -> Value:
    if call.evaluator.dialect is NUMPY:
        call.arguments[:1] = as_list(call.take())
        if len(call.arguments) != 2:
            raise BadShapeError("a matrix needs a height and a width")
    field, height = _field(call), as_integer(call.take(), least=1)
    width = as_integer(call.take(), least=1) if call.arguments else height
    return call.matrices.sized(ZERO, height, width, field)


@word("ScalarMatrix scalar_matrix")
def _scalar(call: Call) -> Value:
    field = _field(call)
    return call.matrices.scalar(as_integer(call.take(), least=1), as_number(call.take()), field)


@word("DiagonalMat DiagonalMatrix diagonal_matrix matdiagonal")
def _diagonal(call: Call) -> Value:
    field, given = _field(call), call.rest()
    if call.evaluator.dialect is OSCAR and len(given) > 1 and depth(given[0]) == 2:
        given = [tuple(given)]
    if len(given) not in (1, 2):
        raise ParseError(f"{call.name} needs one list")
    entries = as_list(given[-1])
    if len(given) == 2 and as_integer(given[0]) != len(entries):
        raise BadShapeError("the number of diagonal entries differs from the degree")
    if entries and isinstance(entries[0], Matrix) and call.evaluator.dialect is OSCAR:
        return _direct_sum(call.matrices, entries, field)
    return call.matrices.diagonal([as_number(entry) for entry in entries], field)


@word(
    "diag DirectSumMat DiagonalJoin DirectSum block_diagonal_matrix BlockDiagonalMatrix block_sum"
)
def _block_diagonal(call: Call) -> Value:
    blocks = call.rest()
    if call.evaluator.dialect is NUMPY and list(map(depth, blocks)) != [1]:
        raise ParseError(f"NumPy's {call.name} is read only with one list of numbers")
    if len(blocks) == 1 and isinstance(blocks[0], tuple) and depth(blocks[0]) != 2:
        blocks = list(blocks[0])
    return _direct_sum(call.matrices, blocks, None)


def _direct_sum(matrices: Matrices, parts: Sequence[Value], field: Field | None) -> Matrix:
    matrices.reserve(len(parts), len(parts))
    blocks = [matrices.of(((p,),) if depth(p) == 0 else p) for p in parts]
    width, offset = sum(block.width for block in blocks), 0
    matrices.reserve(sum(block.height for block in blocks), width)
    rows: list[list[Number]] = []
    for block in blocks:
        after = width - offset - block.width
        rows += [[*[ZERO] * offset, *row, *[ZERO] * after] for row in block.rows()]
        offset += block.width
    return matrices.build(rows, field)


@word("block_matrix BlockMatrix ArrayFlatten")
def _blocks(call: Call) -> Value:
    field, table = _field(call), call.take()
    if isinstance(table, fmpq):
        height, width, flat = as_integer(table, 1), as_integer(call.take(), 1), as_list(call.take())
        if len(flat) != height * width:
            raise BadShapeError("the number of blocks does not fit")
        table = tuple(flat[i * width : (i + 1) * width] for i in range(height))
    grid = [as_list(row) for row in as_list(table)]
    call.matrices.reserve(len(grid), max(map(len, grid), default=0))
    sizes = {call.matrices.of(b).height for row in grid for b in row if depth(b)}
    if len(sizes) != 1:
        raise BadShapeError("the blocks must be square and of one size")
    (size,) = sizes
    call.matrices.reserve(len(grid) * size, max(map(len, grid)) * size)
    if call.name != "block_matrix" and any(
        isinstance(b, fmpq | Element) and b for r in grid for b in r
    ):
        raise BadShapeError("write each block that is not 0 as a matrix")
    blocks = [[call.matrices.sized(b, size, size).rows() for b in row] for row in grid]
    rows = [[x for block in row for x in block[i]] for row in blocks for i in range(size)]
    return call.matrices.build(rows, field)


@word("KroneckerProduct kronecker_product TensorProduct tensor_product kron")
def _kronecker_product(call: Call) -> Value:
    if call.name == "TensorProduct" and call.evaluator.dialect not in (MAGMA, SYMPY):
        raise ParseError("write KroneckerProduct")

    def product(a: Matrix, b: Matrix) -> Matrix:
        a, b = call.matrices.together(a, b)
        call.matrices.reserve(a.height * b.height, a.width * b.width, a.field.degree)
        left, right, multiply = a.rows(), b.rows(), call.domain.multiply
        return call.matrices.build(
            [[multiply(x, y) for x in r for y in s] for r in left for s in right]
        )

    return reduce(product, map(call.matrices.of, [call.take(), call.take(), *call.rest()]))


@word("PermutationMat PermutationMatrix permutation_matrix")
def _permutation_matrix(call: Call) -> Value:
    """Row i has its 1 in the column to which the permutation sends i."""
    field, given = _field(call), call.take()
    if call.evaluator.dialect.is_python:
        raise ParseError(f"cannot read {call.name} in Python; write the matrix out")
    if isinstance(given, Permutation):
        size = as_integer(call.take(), least=1)
        call.matrices.reserve(size, size)
        moves = {c[k - 1]: c[k] for c in given.cycles for k in range(len(c))}
        images = [moves.get(i, i) for i in range(1, size + 1)]
    else:
        images = [as_integer(image) for image in as_list(given)]
    call.matrices.reserve(len(images), len(images))
    points = range(1, len(images) + 1)
    if sorted(images) != list(points):
        raise BadShapeError(f"this does not permute the numbers from 1 to {len(images)}")
    return call.matrices.build([[fmpq(int(j == i)) for j in points] for i in images], field)


@word("TransposedMat TransposedMatMutable Transpose transpose mattranspose")
def _transpose(call: Call) -> Value:
    return call.matrices.transposed(call.take())


@word("MatrixPower matrix_power")
def _matrix_power(call: Call) -> Value:
    return call.matrices.power(call.take(), fmpq(as_integer(call.take())).p)


@word("Dot dot matmul")
def _dot(call: Call) -> Value:
    if call.name != "Dot" and call.evaluator.dialect is not NUMPY:
        raise ParseError(f"cannot read the function {call.name!r}")  # a scalar product elsewhere
    return reduce(call.evaluator.operators.dot, [call.take(), call.take(), *call.rest()])


@word("Comm comm")
def _commutator(call: Call) -> Value:
    return call.matrices.commutator(call.take(), call.take())


@word("ChangeRing change_ring change_base_ring")
def _change_ring(call: Call) -> Value:
    field = _field(call)
    return call.matrices.of(call.take(), field)
