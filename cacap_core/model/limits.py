"""Sizes past which work is refused before its memory is spent."""

from cacap_core.model.errors import LimitError

MAX_BYTES = 5 * 1024 * 1024
MAX_NODES = 5_000
MAX_LINKS = 5_000
MAX_TAG = 1_000_000
MAX_EDGES = 50_000
MAX_PATTERNS = 300
MAX_PATTERN_NODES = 10**15  # a browser counts exactly up to here
MAX_NAME = 200
MAX_NESTING = 20
MAX_MINIMUM_CUTS = 200_000
MAX_COMPONENTS = 3_000_000
MAX_IN_A_TASK = 80  # nodes of a picture on which a lesson sets a task
MAX_DRAWN = 700
SMALL_FILE = 16 * 1024  # bytes, which are read in a moment unless they are compressed
MAX_STUDENTS = 200
SMALL = 250  # nodes, edges and links together, on which no single step takes long


def require_at_most(count: int, limit: int, what: str, cure: str = "Use a smaller one.") -> None:
    """Refuse an instance with more than `limit` of `what`."""
    if count > limit:
        raise LimitError(f"The instance has {count:,} {what}; the limit is {limit:,}. {cure}")
