"""Where Algorithm 2's paths compete, and how to find trees and links on which they do.

This goes beyond the paper, whose analysis holds for any tree of any optimal solution.
"""

from cacap_core.analysis.competition.paths import best_root, competing_nodes, competition_by_root

__all__ = ["best_root", "competing_nodes", "competition_by_root"]
