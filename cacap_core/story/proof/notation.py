"""The notation of §4.3 on a picture of T: Q_u, P(u), l(u), a(u), e_u, W^u and w^u."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import pairwise

from cacap_core.analysis.induction import ledger
from cacap_core.scene.figures import Bars
from cacap_core.scene.items import Changes, changed, group
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.text.pieces import Name
from cacap_core.story.proof import shared
from cacap_core.study import Study

LEGEND = {
    "steiner": "non-final node",
    "tree": "",
    "active": "",
    "group-0": "Qᵤ",
    "marked": "marked path",
    "lightest": "P(u)",
    "witness": "Wᵘ",
    "witness-active": "eᵤ",
}
_WIDE = 10  # nodes


class Notation:
    """Changes to the picture `bare`, which is T with its marked edges."""

    def __init__(self, study: Study) -> None:
        self.witness, self.names = study.witness(), Names(study.reduction)
        self.picture = picture = shared.tree_picture(study)
        self.ledgers = {u: ledger(self.witness, u) for u in self.witness.rooted.parent}
        self.bare = shared.unrooted(View(picture.panel, picture.items())).with_changes(
            picture.marks(self.witness.marked, "marked")
        )

    def placed(self, figure: Bars) -> Bars:
        """The bars make way for a tree that needs the whole width."""
        return replace(figure, under_the_reason=len(self.witness.w) > _WIDE)

    def names_at(self, u: str) -> dict[str, Name]:
        """u, l(u), a(u) and l(a(u)), as the prose calls them."""
        witness, anchor = self.witness, self.witness.anchor(u)
        nodes = {"node": u, "leaf": witness.leaf[u], "anchor": anchor, "far": witness.leaf[anchor]}
        return {key: self.names.link(v) for key, v in nodes.items()}

    def symbols(self, named: Mapping[str, str]) -> Changes:
        """Write each symbol at its node. Those of one node share a label."""
        at: dict[str, list[str]] = {}
        for symbol, v in named.items():
            at.setdefault(self.picture.id(v), []).append(symbol)
        panel = self.picture.panel.id
        return {
            f"symbol:{id}": group(
                panel, [id], "symbol", badge=" = ".join(at[id]), pinned=True, large=True
            )
            for id in at
        }

    def term(self, key: str, nodes: Iterable[str]) -> Changes:
        """Nothing to see, until the term with this key lights these nodes."""
        return {key: self.picture.shade(nodes, "note")}

    def _path(self, u: str) -> Changes:
        """P(u), with its symbol on the first edge."""
        path = self.witness.path(u)
        changes = self.picture.along(path, "lightest")
        for pair in list(pairwise(path))[:1]:
            changes[self.picture.edge(*pair)] = {
                "role": "lightest",
                "label": "P(u)",
                "pinned": True,
                "large": True,
            }
        return changes

    def subtree(self, u: str) -> Changes:
        """Q_u and P(u)."""
        picture, inside, path = self.picture, self.witness.inside(u), self.witness.path(u)
        shade = picture.shade(inside, "group-0", keys=["right"])
        changes: Changes = {"h": shade, **self.term("path", path), **self._path(u)}
        changes[picture.id(u)] = {"role": "active" if len(path) > 1 else "active-final"}
        # The symbol stands at an edge that does not bear that of P(u), if there is one.
        beside = [id for id in shade["edges"] if id not in changes] or shade["edges"][-1:]
        written = "Qᵤ" if beside else "Qᵤ = P(u) = {u}"
        changes["symbol:Q"] = group(
            picture.panel.id,
            [picture.id(u)],
            "symbol",
            beside[:1],
            badge=written,
            pinned=True,
            large=True,
        )
        return changes

    def ends(self, u: str, above: bool = True) -> Changes:
        """The symbols u and l(u), and perhaps those of the nodes above."""
        witness = self.witness
        named = {"u": u, "l(u)": witness.leaf[u]}
        if above:
            named |= {"a(u)": witness.anchor(u), "l(a(u))": witness.leaf[witness.anchor(u)]}
        return self.symbols(named)

    def leaving(self, u: str, label: str = "eᵤ", role: str = "witness-active") -> Changes:
        """The witness edge e_u."""
        arcs = self.picture.arcs([self.witness.edge_of(u)], role)
        return {
            id: changed(arc, {"label": label, "pinned": True, "large": True, "keys": ["leaving"]})
            for id, arc in arcs.items()
        }

    def edges(self, u: str) -> Changes:
        """W^u."""
        inner: Changes = {**self.picture.arcs(self.ledgers[u].edges[:-1])}
        for id in list(inner)[:1]:
            inner[id] = changed(inner[id], {"label": "in Wᵘ", "pinned": True, "large": True})
        return inner | self.leaving(u, "eᵤ, in Wᵘ")

    def counts(self, u: str) -> Changes:
        """w^u; in a crowd, only along P(u)."""
        w = self.ledgers[u].w
        written = self.witness.path(u) if self.picture.crowded else w
        return self.picture.counts("wᵘ", {v: w[v] for v in written})

    def everything(self, u: str) -> Changes:
        """All of the notation at one node."""
        changes = self.subtree(u) | self.ends(u) | self.edges(u)
        for id, count in self.counts(u).items():
            changes[id] = changed(changes.get(id, count), count)
        return changes
