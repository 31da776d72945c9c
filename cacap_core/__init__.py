"""Node connectivity augmentation by iterative randomized rounding, exactly and step by step.

The names in `__all__` are the public API. Every other module may change between releases.
"""

from cacap_core.api import add_links, lp_value, optimum, show, solve, witness_tree
from cacap_core.formats import dumps, load, loads
from cacap_core.formats.attributed import from_networkx
from cacap_core.instances.generators import generate
from cacap_core.model.errors import CacapError, InfeasibleError, InputError, LimitError, SolverError
from cacap_core.model.feasibility import is_feasible
from cacap_core.model.instance import Instance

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
    "show",
    "solve",
    "witness_tree",
]
