import pytest

import finiterank as fr


def _permutation(images):
    return [[int(j == image) for j in range(len(images))] for image in images]


@pytest.fixture(scope="session")
def monomial():
    """Makes ⟨entry⟩ wr S_degree."""

    def make(degree, entry, field=None):
        scaling = _permutation(range(degree))
        scaling[0][0] = entry
        cycle, swap = _permutation([*range(1, degree), 0]), _permutation([1, 0, *range(2, degree)])
        return fr.MatrixGroup([cycle, swap, scaling], field)

    return make
