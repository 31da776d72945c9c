"""Reading the names that a student or a lesson's author has typed."""

import re
from collections.abc import Mapping, Sequence

from cacap_core.model.errors import InputError
from cacap_core.model.words import listing
from cacap_core.study import Study


def names_in(typed: str, names: Sequence[str], tags: Mapping[str, str] | None = None) -> set[str]:
    """Those of the `names` that a list has. The ends of a link may come in either order."""

    def key(name: str) -> str:
        return "-".join(sorted(part.strip() for part in re.split("[-–—]", name)))

    known = {**(tags or {}), **{key(name): name for name in names}}
    words = [word for word in re.split(r"[,;]", typed) if word.strip()]
    words = [part for word in words for part in ([word] if key(word) in known else word.split())]
    if not words:
        raise InputError(f"There is no answer yet. Type some of {listing(names, 12)}, with commas.")
    for word in words:
        if key(word) not in known:
            offered = listing([tag for tag in tags or () if tag.isupper()] or names, 12)
            raise InputError(
                f"“{word[:40]}” is none of {offered}. Type some of these, with commas."
            )
    return {known[key(word)] for word in words}


def links_in(study: Study, typed: str) -> set[str]:
    """The Steiner nodes in a list. A link is typed as its tag, or as its ends with a hyphen."""
    names = study.reduction.steiner.node_names
    tags = {study.instance.tag(i): name for i, name in enumerate(names * study.instance.has_links)}
    return names_in(typed, names, tags | {tag.lower(): name for tag, name in tags.items()})
