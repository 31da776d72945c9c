"""Record the README's animation from the real app: `python -m docs.record`."""

import io

from PIL import Image
from playwright.sync_api import Page, sync_playwright

from benchmarks.harness import ROOT, Server, launch

_TOUR = {  # the steps of each page, counted from 0
    "Start": (1,),
    "Reduce": (3, 5, 11, 13),
    "LP": (7, 12, 16),
    "Round": (3, 4),
    "Witness": (3, 6, 14, 16),
}
_STILL = "Witness", 14  # the picture for viewers that show no animation
_MILLISECONDS = 2500


def _picture(page: Page) -> Image.Image:
    page.mouse.move(700, 20)
    page.wait_for_timeout(700)
    return Image.open(io.BytesIO(page.screenshot())).convert("RGB")


def main() -> None:
    """Write `assets/screenshots/tour.gif`."""
    pictures = {}
    with sync_playwright() as playwright, Server() as server:
        page = launch(playwright).new_page(viewport={"width": 1366, "height": 768})
        page.goto(server.url)
        for title, steps in _TOUR.items():
            page.get_by_role("link", name=title, exact=True).click()
            scrubber = page.locator(f".st-key-player-{title.lower()} input[type=range]")
            page.wait_for_timeout(3000)
            for step in steps:
                scrubber.fill(str(step))
                scrubber.blur()
                pictures[title, step] = _picture(page)
    frames = [picture.quantize(128) for picture in (pictures[_STILL], *pictures.values())]
    path = ROOT / "assets" / "screenshots" / "tour.gif"
    frames[0].save(path, save_all=True, append_images=frames[1:], duration=_MILLISECONDS, loop=0)


if __name__ == "__main__":
    main()
