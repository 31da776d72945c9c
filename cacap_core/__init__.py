"""Node connectivity augmentation by iterative randomized rounding, exactly and step by step.

The names in `__all__` are the public API. Every other module may change between releases.
"""

from cacap_core.api import lp_value, optimum, solve, witness_tree
from cacap_core.candidates import add_links
from cacap_core.errors import CacapError, InfeasibleError, InputError, LimitError, SolverError
from cacap_core.formats import dumps, load, loads
from cacap_core.formats.attributed import from_networkx
from cacap_core.generators import generate
from cacap_core.instance import Instance
from cacap_core.reduction.definition import is_feasible

__all__ = [
    "CacapError",
    "InfeasibleError",
    "InputError",
    "Instance",
    "LimitError",
    "SolverError",
    "add_links",
    "dumps",
    "from_networkx",
    "generate",
    "is_feasible",
    "load",
    "loads",
    "lp_value",
    "optimum",
    "solve",
    "witness_tree",
]
