"""Record the README's animation from the real app: `python -m docs.record`."""

import io

from PIL import Image
from playwright.sync_api import Page, sync_playwright

from benchmarks.harness import ROOT, Server, launch

_TOUR = {
    "Reduce": (0, 1, 3, 5, 10, 16),
    "LP": (9, 12),
    "Round": (1, 2, 3, 5, 6, 15),
    "Witness": (1, 8, 9, 10, 15),
}
_MILLISECONDS = 1500


def _picture(page: Page) -> Image.Image:
    page.mouse.move(700, 20)
    page.wait_for_timeout(700)
    return Image.open(io.BytesIO(page.screenshot())).convert("RGB")


def main() -> None:
    """Write `assets/screenshots/tour.gif`."""
    pictures = []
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
                pictures.append(_picture(page))
    first = len(_TOUR["Reduce"]) + len(_TOUR["LP"]) + 1  # a draw makes the best still picture
    frames = [picture.quantize(128) for picture in (pictures[first], *pictures)]
    path = ROOT / "assets" / "screenshots" / "tour.gif"
    frames[0].save(path, save_all=True, append_images=frames[1:], duration=_MILLISECONDS, loop=0)


if __name__ == "__main__":
    main()
