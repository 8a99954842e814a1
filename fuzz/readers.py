"""Fuzz one reader with atheris: ``python -m fuzz.readers FORMAT [libFuzzer's flags]``."""

import importlib
import pkgutil
import sys
import tempfile
from pathlib import Path

import atheris


def main() -> None:
    """Start from the seeds of the format, and run until a finding or the end of the time."""
    with atheris.instrument_imports(include=["minpac"]):
        import minpac.formats

        # Parsers are imported on demand, which would be too late to instrument them.
        for module in pkgutil.walk_packages(minpac.formats.__path__, "minpac.formats."):
            importlib.import_module(module.name)
    from fuzz.properties import SEEDS, check_reader

    if len(sys.argv) < 2 or sys.argv[1] not in SEEDS:
        sys.exit(f"usage: python -m fuzz.readers {'|'.join(SEEDS)} [-max_total_time=SECONDS]")
    program, format, *flags = sys.argv
    corpus = tempfile.mkdtemp(prefix=f"minpac-fuzz-{format}-")
    for number, seed in enumerate(SEEDS[format]):
        Path(corpus, f"seed-{number}").write_text(seed, encoding="utf-8")
    defaults = ["-max_len=600", "-timeout=20", f"-artifact_prefix={corpus}/"]
    atheris.Setup([program, *defaults, *flags, corpus], lambda data: check_reader(format, data))
    atheris.Fuzz()


if __name__ == "__main__":
    main()
