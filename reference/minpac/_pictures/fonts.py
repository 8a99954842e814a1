"""How wide a text is, and its outline. The font is DejaVu Sans, which ships with matplotlib."""

import functools
import pathlib
import unicodedata

import matplotlib
from matplotlib import font_manager
from matplotlib.ft2font import FT2Font, LoadFlags
from matplotlib.path import Path
from matplotlib.textpath import TextToPath
from matplotlib.transforms import Affine2D

FAMILY = "DejaVu Sans"

# In ems. It leaves room for an ideograph or an emoji from whichever font the viewer has.
_WIDTH_OF_UNKNOWN = 1.3


def text_width(text: str, size: float, *, bold: bool = False) -> float:
    """Return the room that one line needs."""
    return size * sum(_advance(character, bold) for character in text)


def outline(text: str, size: float, *, bold: bool) -> Path:
    """Return the text as a shape, never read as TeX. What no installed font has becomes �."""
    families = {character: _family_with(character, bold) for character in text}
    font = font_manager.FontProperties(
        family=[FAMILY, *sorted({family for family in families.values() if family} - {FAMILY})],
        style="normal",
        variant="normal",
        stretch="normal",
        weight="bold" if bold else "normal",
    )
    drawable = "".join(character if families[character] else "\ufffd" for character in text)
    converter = TextToPath()
    points, codes = converter.get_text_path(font, drawable, ismath=False)
    if len(points) == 0:
        return Path([(0, 0)])
    return Path(points, codes).transformed(Affine2D().scale(size / converter.FONT_SCALE))


@functools.cache
def _font(bold: bool) -> FT2Font:
    file = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    font = FT2Font(str(pathlib.Path(matplotlib.get_data_path(), "fonts", "ttf", file)))
    font.set_size(100, 72)
    return font


@functools.cache
def _advance(character: str, bold: bool) -> float:
    if _font(bold).get_char_index(ord(character)):
        glyph = _font(bold).load_char(ord(character), LoadFlags.NO_HINTING)
        return glyph.linearHoriAdvance / 2**16 / 100
    return 0 if unicodedata.combining(character) else _WIDTH_OF_UNKNOWN


@functools.cache
def _family_with(character: str, bold: bool) -> str | None:
    if _font(bold).get_char_index(ord(character)):
        return FAMILY
    for entry in sorted(font_manager.fontManager.ttflist, key=lambda e: (e.name, e.fname)):
        # A font of last resort claims every character, and draws a box for it.
        usable = entry.style == "normal" and not entry.name.startswith("Last Resort")
        if usable and entry.weight == (700 if bold else 400) and _has(entry.fname, character):
            return entry.name
    return None


def _has(file: str, character: str) -> bool:
    try:
        return FT2Font(file).get_char_index(ord(character)) != 0
    except (OSError, RuntimeError):
        # matplotlib's list of fonts outlives the fonts.
        return False
