"""A set of nodes as one whole number, with bit v set for node v.

>>> list(members(bits([0, 3]) | bits([1])))
[0, 1, 3]
"""

from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray


def bits(nodes: Iterable[int]) -> int:
    """The set of these nodes."""
    return sum(1 << v for v in set(nodes))


def members(nodes: int) -> Iterator[int]:
    """The nodes of a set, in increasing order."""
    while nodes:
        lowest = nodes & -nodes
        yield lowest.bit_length() - 1
        nodes ^= lowest


def first(nodes: int) -> int:
    """The lowest node of a set."""
    return (nodes & -nodes).bit_length() - 1


def rows_of(matrix: NDArray[np.bool_]) -> list[int]:
    """Each row of a matrix as a set."""
    packed = np.packbits(matrix, axis=1, bitorder="little")
    return [int.from_bytes(row.tobytes(), "little") for row in packed]
