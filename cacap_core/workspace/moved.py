"""Released addresses of views that have since been folded into others.

>>> followed("lab", {"tool": "network", "k": "4"})
('build', {'k': '4', 'shares': 'on'})
>>> followed("compare", {"view": "try", "attempt": "l0-n3"})
('start', {'play': 'own', 'step': 'mend', 'clicks': '["l0", "n3"]'})
"""

import json
from collections.abc import Mapping


def followed(page: str, given: Mapping[str, str]) -> tuple[str, dict[str, str]]:
    """The page and the query that show today what this page showed for this query."""
    others = {key: text for key, text in given.items() if key not in ("tool", "view", "attempt")}
    if page == "lab" and given.get("tool") == "network":
        return "build", others | {"shares": "on"}
    if page == "compare" and given.get("view", "try" if "attempt" in given else "") == "try":
        clicks = {"clicks": json.dumps(given["attempt"].split("-"))} if "attempt" in given else {}
        return "start", others | {"play": "own", "step": "mend", **clicks}
    if page == "lab" and given.get("target") == "our record":
        return page, {**given, "target": "a better rule"}
    return page, dict(given)
