"""The player as the output of a notebook's cell."""

import sys
from dataclasses import dataclass, field
from html import escape


@dataclass
class Player:
    """An offline page in a frame, which keeps its keys and styles apart from the notebook's."""

    page: str = field(repr=False)
    title: str
    height: int = field(repr=False)
    _shown_in: int | None = field(default=None, repr=False)  # the number of the cell's run

    def _repr_html_(self) -> str:
        return (
            f'<iframe srcdoc="{escape(self.page)}" title="{escape(self.title)}" allow="fullscreen" '
            f'style="width: 100%; height: {self.height}px; border: 0"></iframe>'
        )

    def display(self) -> None:
        """Show it in the cell that IPython is running, unless it stands there already."""
        ipython = sys.modules.get("IPython")  # a notebook has loaded it, and cacap does not need it
        shell = ipython and ipython.get_ipython()
        if shell and self._shown_in != shell.execution_count:
            self._shown_in = shell.execution_count
            output = {"text/html": self._repr_html_(), "text/plain": repr(self)}
            sys.modules["IPython.display"].display(output, raw=True)

    _ipython_display_ = display
