"""Record the README's animation from the real app: `python -m docs.record`."""

import io

from PIL import Image
from playwright.sync_api import Page, sync_playwright

from benchmarks.harness import ROOT, Server, launch

_STEPS = {  # the ids of the steps that are shown, by page
    "reduce": ("links", "result"),
    "lp": ("optimum",),
    "round": ("draw-1", "contract-1"),
    "witness": ("tree", "mark-d–g", "paths", "contract"),
}
_LEMMA_5 = 'proof?example=figure-4&chapter=induction&step=theorem-8&clicks=["s4"]'
_MILLISECONDS = 2500


def _picture(page: Page) -> Image.Image:
    page.mouse.move(700, 20)
    page.wait_for_timeout(700)
    return Image.open(io.BytesIO(page.screenshot())).convert("RGB")


def _drag(page: Page, first: str, second: str) -> None:
    for name, act in ((first, page.mouse.down), (second, page.mouse.up)):
        box = page.locator(f'[data-panel=drawing] .nodes [data-name="{name}"]').bounding_box()
        assert box
        page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, steps=2)
        act()


def main() -> None:
    """Write `assets/screenshots/tour.gif`."""
    pictures = []
    with sync_playwright() as playwright, Server() as server:
        page = launch(playwright).new_page(viewport={"width": 1366, "height": 768})
        steps = (
            f"{name}?example=every-stage&depth=steps&step={id}"
            for name, ids in _STEPS.items()
            for id in ids
        )
        for address in ("", *steps):
            page.goto(f"{server.url}/{address}")
            page.wait_for_timeout(3000)
            pictures.append(_picture(page))
        page.get_by_test_id("edit").click()
        _drag(page, "j", "i")
        page.get_by_test_id("difference").wait_for()
        pictures.append(_picture(page))
        page.goto(f"{server.url}/{_LEMMA_5}")
        page.wait_for_timeout(3000)
        pictures.append(_picture(page))
    frames = [picture.quantize(128) for picture in pictures]
    path = ROOT / "assets" / "screenshots" / "tour.gif"
    frames[0].save(path, save_all=True, append_images=frames[1:], duration=_MILLISECONDS, loop=0)


if __name__ == "__main__":
    main()
