"""Long names, cut so that they can still be told apart."""

from collections.abc import Collection, Sequence

LONGEST = 22  # letters of a name in a picture or a sentence
_END = 7  # letters that a longer name keeps of its end
_SHORTEST = 4


def shortened(name: str) -> str:
    """The name as the pictures have it. `assets/js/labels.js` has the same rule.

    >>> shortened("Royal Observatory of Belgium")
    'Royal Observat…Belgium'
    """
    return name if len(name) <= LONGEST else f"{name[: LONGEST - _END - 1]}…{name[-_END:]}"


def abbreviated(name: str, among: Collection[str], letters: int) -> str:
    """The name cut to some letters, or to as few more as tell it from the others.

    >>> names = ["Besancon", "router-11", "router-12"]
    >>> [abbreviated(name, names, 4) for name in names]
    ['Besa.', 'ro…11', 'ro…12']
    """
    others = [other for other in among if other != name and other[:2] == name[:2]]
    for kept in range(letters, len(name) - 1):
        ends = name[: kept - kept // 2], name[-(kept // 2) :]
        for start, tail in ((name[:kept], ""), (name[: kept + 1], ""), ends):
            if not any(other.startswith(start) and other.endswith(tail) for other in others):
                return f"{start.rstrip()}…{tail.lstrip()}" if tail else f"{start.rstrip(' .')}."
    return name


def share_of(letters: int, names: Sequence[str]) -> int:
    """The letters that each of some names may keep, if short names leave theirs to long ones.

    >>> share_of(20, ["Pau", "Strasbourg", "Montpellier"])
    7
    """
    for each in range(LONGEST - 1, _SHORTEST, -1):
        if sum(min(len(name), each + 1) for name in names) <= letters:
            return each
    return _SHORTEST
