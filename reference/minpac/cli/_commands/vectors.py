"""``minpac vectors``."""

from pathlib import Path

import click

from minpac.cli._output import json_option, say, say_json
from minpac.testing._cases.vectors import bad_certificates, export, vectors


@click.command("vectors")
@click.option(
    "-o",
    "--out",
    metavar="DIR",
    type=click.Path(file_okay=False, path_type=Path),
    help="Write the files and their index.json here.",
)
@json_option
def command(out: Path | None, as_json: bool) -> None:
    """List the test vectors, or export them for use from any language.

    They are instances with their optima and certificates, and certificates that a checker must
    refuse, with the reason.
    """
    if out is not None:
        export(out)
    tags = {vector.name: vector.tags for vector in vectors()}
    codes = {bad.name: bad.code for bad in bad_certificates()}
    if as_json:
        say_json({"instances": tags, "bad_certificates": codes})
        return
    if out is None:
        for name, kinds in tags.items():
            say(f"{name:32} {', '.join(kinds)}")
    where = "; -o DIR exports them" if out is None else f" are listed in {out / 'index.json'}"
    say(f"{len(tags)} instances and {len(codes)} bad certificates{where}")
