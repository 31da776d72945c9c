"""One instance through all stages, and the memory that keeps the results."""

from cacap_core.analysis.competition.choice import TreeChoice
from cacap_core.study.settings import Settings
from cacap_core.study.study import Study

__all__ = ["Settings", "Study", "TreeChoice"]
