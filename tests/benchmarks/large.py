"""The command on groups with a huge finite quotient, a large degree or large torsion."""

import json

import maximal
from flint import fmpz_poly
from whole_command import timed

import finiterank as fr
from finiterank.formats import load_file, to_json_object

Q = fr.Field()


def permutation(images):
    return [[int(j == image) for j in range(len(images))] for image in images]


def monomial(degree, entry, field=Q):
    scaling = permutation(range(degree))
    scaling[0][0] = entry
    matrices = permutation([*range(1, degree), 0]), permutation([1, 0, *range(2, degree)]), scaling
    return fr.MatrixGroup([fr.Matrix.from_rows(rows, field) for rows in matrices])


def affine(generators):
    degree = len(generators[0])
    translation = permutation(range(degree + 1))
    translation[degree][0] = 1
    linear = ([*([*row, 0] for row in g), [0] * degree + [1]] for g in generators)
    return fr.MatrixGroup([*linear, translation])


def tensor(left, right):
    pairs = zip(left, right, strict=True)
    return fr.MatrixGroup([[x * y for x in r for y in s] for r in a for s in b] for a, b in pairs)


def groups():
    """Each with its name and its Hirsch number."""
    finite = {name: generators for name, (_, generators) in maximal.library().items()}
    zeta = [*permutation(range(1, 101))[:99], [-1] * 100]
    unit = [[x + (i == j) for j, x in enumerate(row)] for i, row in enumerate(zeta)]
    phi_35 = [int(c) for c in fmpz_poly.cyclotomic(35).coeffs()]
    yield "the Leech lattice by 2.Co1", affine(finite[24, 3]), 24
    yield "Z[ζ] by ζ and 1 + ζ, where ζ¹⁰¹ = 1", affine([zeta, unit]), 101
    yield "C35 wr S4 over Q(ζ35)", monomial(4, fr.Field(phi_35).alpha, fr.Field(phi_35)), 0
    for name, number in (("2.A10", (16, 14)), ("2.Co1", (24, 3)), ("C2 × S32", (31, 4))):
        yield name, fr.MatrixGroup(finite[number]), 0
    yield "Z wr S40", monomial(40, 2), 40
    yield (
        "2.A10 tensored with BS(1,2)",
        tensor([[[2, 0], [0, 1]], [[1, 1], [0, 1]]], finite[16, 14]),
        2,
    )
    yield "2.Co1 twisted by 2 and 3", tensor([[[2]], [[3]]], finite[24, 3]), 2


def built(options):
    yield "group", "degree", "h", "rank"
    for name, group, h in groups():
        expected = {"hirsch_number": h}
        yield name, group.degree, h, timed("rank", group, to_json_object(group), expected, options)


def given(options):
    """The group files in ``large`` and ``paper`` under ``--cases``, against their ``expect``."""
    yield "file", "rank", "index"
    folders = [options.cases / name for name in ("large", "paper")] if options.cases else []
    for path in (path for folder in folders for path in sorted(folder.glob("*.json"))):
        content, file = json.loads(path.read_text()), load_file(path)

        def run(command, *keys, content=content, file=file):
            expected = {key: content["expect"][key] for key in keys if key in content["expect"]}
            return timed(command, file.group, content, expected, options)

        index = run("index", "finite_index", "index", "error") if file.subgroup else ""
        yield path.stem, run("rank", "finite_rank", "hirsch_number"), index
