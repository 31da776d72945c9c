"""The palette for paper, and as CSS without the `light-dark()` that Safari 16.4 lacks."""

from cacap_core.formats import assets


def printed_palette(in_colour: bool) -> dict[str, str]:
    """Each colour on white paper, or the grey that stands for it."""
    look = assets.data("look.json")
    light = {name: colour for name, (colour, _) in look["palette"].items()}
    return light if in_colour else dict(look["greys"])


def palette_css(selector: str) -> str:
    """Rules that give the elements of `selector` the colours of the reader's theme.

    A document follows the system. A component follows the app, whose theme
    `loading/library.js` writes on its host; `:root` matches nothing there.
    """
    palette = assets.data("look.json")["palette"]
    light = "".join(f"--{name}: {colour};" for name, (colour, _) in palette.items())
    dark = "".join(f"--{name}: {colour};" for name, (_, colour) in palette.items())
    return (
        f"{selector} {{{light}}}\n"
        f"@media (prefers-color-scheme: dark) {{:root {selector} {{{dark}}}}}\n"
        f':host([data-theme="dark"]) {selector} {{{dark}}}'
    )
