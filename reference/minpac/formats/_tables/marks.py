"""Decimal commas and thousands separators. One file has one convention."""

import re
from collections.abc import Sequence

from minpac._core.assembly.faults import Fault, shown

_SPACING = " '\u00a0\u2009\u202f\u2019"


def _convention(mark: str, separator: str) -> re.Pattern[str]:
    grouped = rf"[1-9][0-9]{{0,2}}(?:[{separator}{_SPACING}][0-9]{{3}})++"
    whole = rf"[-+\u2212]?(?=[{mark}]?[0-9])(?:{grouped}|[0-9]*+)"
    return re.compile(rf"{whole}(?:[{mark}][0-9]*+)?(?:[eE][-+]?[0-9]++)?")


_CONVENTIONS = {"point": _convention(".", ","), "comma": _convention(",", ".")}
_TO_PLAIN = {
    "point": str.maketrans("\u2212", "-", "," + _SPACING),
    "comma": str.maketrans("\u2212,", "-.", "." + _SPACING),
}
_EITHER_WAY = re.compile(r"[-+\u2212]?[1-9][0-9]{0,2}([.,])[0-9]{3}(?:[eE][-+]?[0-9]++)?")
_SPECIAL = re.compile(rf"[,\u2212{_SPACING}]")


def is_number(text: str) -> bool:
    """Return whether this is a number by either convention."""
    return any(convention.fullmatch(text.strip()) for convention in _CONVENTIONS.values())


def plain_numbers(
    texts: list[str], lines: Sequence[int], mark: str | None, delimiter: str, notes: list[str]
) -> list[str]:
    """Rewrite numbers with a decimal point and no separators. What is no number is left alone.

    >>> plain_numbers(["1,5", "1.234,5", "7"], [1, 2, 3], None, ";", [])
    ['1.5', '1234.5', '7']
    """
    if mark is None and delimiter != ";" and not _SPECIAL.search("".join(texts)):
        return texts
    texts = [text.strip() for text in texts]
    mark = mark or _settle(texts, lines, delimiter, notes)
    plain = []
    for text, line in zip(texts, lines, strict=True):
        if _CONVENTIONS[mark].fullmatch(text):
            text = text.translate(_TO_PLAIN[mark])
        elif is_number(text):
            raise Fault(f"{shown(text)} is not a number where the decimal mark is a {mark}", line)
        plain.append(text)
    return plain


def _settle(texts: list[str], lines: Sequence[int], delimiter: str, notes: list[str]) -> str:
    """Find the decimal mark from the numbers that can be read in only one way."""
    proven = None
    has_separators = False
    doubtful: dict[str, tuple[str, int]] = {}
    for text, line in zip(texts, lines, strict=True):
        if match := _EITHER_WAY.fullmatch(text):
            doubtful.setdefault("point" if match[1] == "." else "comma", (text, line))
        elif marks := text.count(".") + text.count(","):
            fitting = [mark for mark, form in _CONVENTIONS.items() if form.fullmatch(text)]
            if fitting and proven in (None, fitting[0]):
                proven = fitting[0]
                has_separators |= marks > 1
    # Failing that, go by custom: files with decimal commas are separated by semicolons.
    mark = proven or ("comma" if delimiter == ";" else "point")
    for seen, (text, line) in doubtful.items():
        if seen != mark and not has_separators:
            cause = f"the {seen} in {shown(text)} may mark decimals or thousands"
            raise Fault(f"{cause}; say which with --decimal-mark point or comma", line)
    if not proven and "comma" in doubtful:
        notes.append(f"took the comma in {shown(doubtful['comma'][0])} for the --decimal-mark")
    return mark
