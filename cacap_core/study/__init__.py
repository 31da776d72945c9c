"""One instance through all stages, and the memory that keeps the results."""

from cacap_core.analysis.competition.choice import TreeChoice
from cacap_core.study.study import Settings, Study

__all__ = ["Settings", "Study", "TreeChoice"]
