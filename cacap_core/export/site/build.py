"""Which files a site has, and what is in them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

from cacap_core.export.site import pages
from cacap_core.export.svg import thumbnail
from cacap_core.formats import share
from cacap_core.instances import gallery
from cacap_core.model import limits
from cacap_core.model.budget import Budget
from cacap_core.model.errors import InfeasibleError, InputError, LimitError
from cacap_core.model.instance import Instance
from cacap_core.model.words import with_counts
from cacap_core.scene.frames import as_data
from cacap_core.scene.pictures.network import network_size
from cacap_core.scene.stage import text_only
from cacap_core.story.index import LECTURE, TITLES, route_at
from cacap_core.story.proof.limits import limits_story
from cacap_core.study import Settings, Study
from cacap_core.teaching.course import tell_lesson
from cacap_core.teaching.lessons import Lesson
from cacap_core.teaching.paper import paper_index

File = tuple[str, str]  # a path within the site, and the text
_SHARED_STORY = "limits"  # it is the same for every instance


@dataclass(frozen=True)
class Exhibit:
    """An instance with a folder of stories. `example` is its id in the gallery, if it has one."""

    folder: str
    instance: Instance
    settings: Settings
    shelf: str
    teaches: str = ""
    example: str | None = None


def gallery_exhibits() -> list[Exhibit]:
    """The gallery, as the app opens it."""
    return [
        Exhibit(e.id, e.instance, Settings(e.k_in_app, guided=True), e.shelf, e.teaches, e.id)
        for e in gallery.examples().values()
    ]


def free_name(wanted: str, taken: Sequence[str]) -> str:
    """The name, or else the name with the first number that is free."""
    return next(name for name in with_counts(wanted) if name not in taken)


def site_files(
    lessons: Mapping[str, Lesson],
    exhibits: Sequence[Exhibit],
    app_url: str | None = None,
    budget: Budget | None = None,
) -> Iterator[File]:
    """Every file. The `budget` hears of each piece of work as it starts."""
    budget, pieces = budget or Budget(), len(lessons) + len(exhibits)
    first = Study(gallery.example(gallery.FIRST).instance)
    for i, (id, lesson) in enumerate(lessons.items()):
        budget.report(f"Lesson {id}", i / pieces)
        told = as_data(tell_lesson(lesson, first, offline=True))
        yield f"lessons/{id}.js", pages.data_file(f"lessons/{id}", told)
    shared = f"stories/{_SHARED_STORY}"
    yield f"{shared}.js", pages.data_file(shared, as_data(limits_story(first)))
    cards: dict[str, str] = {}
    for i, exhibit in enumerate(exhibits, start=len(lessons)):
        budget.report(f"Stories of {exhibit.folder}", i / pieces)
        stories: dict[str, str] = {}
        yield from _exhibit_files(exhibit, stories)
        picture = None
        if network_size(exhibit.instance) <= limits.MAX_DRAWN:
            picture = f"stories/{exhibit.folder}/picture.svg"
            yield picture, thumbnail(exhibit.instance)
        name, credit = exhibit.instance.name or exhibit.folder, exhibit.instance.credit
        cards[exhibit.folder] = pages.card(name, exhibit.teaches, picture, stories, credit)
    shelves = "".join(
        pages.shelf(shelf, [cards[exhibit.folder] for exhibit in group])
        for shelf, group in groupby(exhibits, lambda exhibit: exhibit.shelf)
    )
    yield "gallery.html", pages.page("Gallery", "", {"page": "gallery"}, shelves)
    yield "paper.js", pages.data_file("paper", as_data(paper_index(None)))
    yield "paper.html", pages.page("The paper", "", {"page": "paper"})
    site = {
        "lessons": [{"id": id, "title": lesson.title} for id, lesson in lessons.items()],
        "stories": [{"name": name, "title": TITLES[name], **route_at(name)} for name in LECTURE],
        "sharedStory": _SHARED_STORY,
        "app": app_url,
    }
    yield from pages.shared_files(site).items()
    yield "index.html", pages.page("Node connectivity augmentation", "", {"page": "course"})


def _exhibit_files(exhibit: Exhibit, stories: dict[str, str]) -> Iterator[File]:
    """A page for each story. `stories` gets those that could be told; the others say why not."""
    study, folder = Study(exhibit.instance, exhibit.settings), f"stories/{exhibit.folder}"
    title = exhibit.instance.name or exhibit.folder
    packed = (
        f"example={exhibit.example}" if exhibit.example else f"s={share.pack(exhibit.instance)}"
    )
    about = {"page": "story", "folder": exhibit.folder, "title": title}
    if len(packed) <= share.LONGEST:
        settings = {"k": exhibit.settings.k, "seed": exhibit.settings.seed}
        about["query"] = packed + "".join(f"&{key}={n}" for key, n in settings.items() if n)
    for name, tell in LECTURE.items():
        if name != _SHARED_STORY:
            try:
                story = tell(study)
                stories[f"{folder}/{name}.html"] = TITLES[name]
            except (InfeasibleError, InputError, LimitError) as error:
                story = text_only(TITLES[name], str(error))
            yield f"{folder}/{name}.js", pages.data_file(f"{folder}/{name}", as_data(story))
        yield (
            f"{folder}/{name}.html",
            pages.page(f"{title}: {TITLES[name]}", "../../", about | {"story": name}),
        )
