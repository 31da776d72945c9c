"""How large the static site is, and how much of it the first page loads."""

import gzip

from benchmarks.timing import head, row
from cacap_core.export.site.build import gallery_exhibits, site_files
from cacap_core.export.site.pages import SCRIPT, STYLES
from cacap_core.teaching.lessons import course_lessons


def main() -> None:
    """Print the table."""
    lessons = course_lessons()
    files = {name: text.encode() for name, text in site_files(lessons, gallery_exhibits())}
    shared, ids = ["index.html", SCRIPT, STYLES], [f"lessons/{id}.js" for id in lessons]
    stories = [name for name in files if name.startswith("stories/") and name.endswith(".js")]
    stories.sort(key=lambda name: len(files[name]))
    parts = {
        "the first page": [*shared, ids[0]],
        "the whole course": [*shared, *ids],
        "the median story": [stories[len(stories) // 2]],
        f"the largest story, {stories[-1]}": stories[-1:],
        f"all {len(files)} files": list(files),
    }
    head("part", "kB", "kB with gzip")
    for title, names in parts.items():
        plain = sum(len(files[name]) for name in names)
        row(title, plain // 1000, sum(len(gzip.compress(files[name])) for name in names) // 1000)
