"""``python -m minpac.testing.gallery NAME`` answers one case. Without a name it lists them."""

import sys

from minpac._core.numbers import to_integer
from minpac.testing._case import Case
from minpac.testing._running.protocol import written
from minpac.testing.gallery import EXHIBITS, GROW_EXHIBITS
from minpac_certify import Malformed, read_graph


def main(arguments: list[str]) -> int:
    """Return the exit code."""
    exhibits = {**EXHIBITS, **GROW_EXHIBITS}
    if arguments in ([], ["-h"], ["--help"]):
        for exhibit in exhibits.values():
            print(f"{exhibit.name:22} {exhibit.task:7} {exhibit.mistake}")
        return 0
    if len(arguments) > 1 or arguments[0] not in exhibits:
        return _refuse(f"expected one of {', '.join(exhibits)}")
    exhibit, text, budget = exhibits[arguments[0]], sys.stdin.read(), []
    if exhibit.task == "decide":
        text, _, digits = text.strip().rpartition("\nk ")
        if not digits.isdecimal():
            return _refuse("expected 'k BUDGET' as the last line")
        budget = [to_integer(digits)]
    try:
        read_graph(text)
    except Malformed as error:
        return _refuse(str(error))
    print(written(exhibit.function(Case.from_text(text).instance, *budget)), end="")
    return 0


def _refuse(reason: str) -> int:
    print(f"gallery: {reason}", file=sys.stderr)
    return 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
