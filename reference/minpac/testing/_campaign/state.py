"""``campaign.json``: how far a campaign has come. docs/campaigns.md describes the file."""

import dataclasses
import json
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from minpac._core.errors import InputError
from minpac._core.files import write_whole
from minpac._core.numbers import to_text
from minpac.testing._campaign.batches import Tally
from minpac.testing._case import Case
from minpac.testing._findings import Kind
from minpac.testing._judging.faults import Fault
from minpac.testing._running.programs import Program, fingerprint
from minpac.testing._settings import Settings

_HEADER = {"format": "minpac-campaign", "version": 1}


def identity_of(program: Program, settings: Settings) -> dict[str, str]:
    """Return all that must stay the same for two halves of a run to make one campaign.

    Versions are not part of it: a stored campaign must survive an upgrade.
    """
    return {
        "program": program.name(),
        "program files": fingerprint(program),
        **{
            name.replace("_", "-"): to_text(value) if type(value) is int else str(value)
            for name, value in dataclasses.asdict(settings).items()
        },
    }


def save(path: Path, identity: Mapping[str, str], batches_done: int, tally: Tally) -> None:
    """Write the state whole or not at all."""
    faults = [vars(fault) | {"case": fault.case.input_text()} for fault in tally.faults]
    state = {
        **_HEADER,
        "identity": identity,
        "batches_done": batches_done,
        "tally": vars(tally) | {"faults": faults},
    }
    write_whole(path, json.dumps(state, indent=1) + "\n")


def load(path: Path, identity: Mapping[str, str], batch_count: int) -> tuple[int, Tally]:
    """Return how many batches are done, and their tally."""
    try:
        state = json.loads(path.read_bytes())
        if any(state[key] != value for key, value in _HEADER.items()):
            raise InputError(f"{path}: not the state of a campaign in version 1")
        for name, value in identity.items():
            if (earlier := state["identity"][name]) != value:
                raise InputError(f"{path}: cannot resume: {name} was {earlier}, and is now {value}")
        return range(batch_count + 1).index(state["batches_done"]), _tally(state["tally"])
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(f"{path}: the file is damaged; start again without resuming") from error


def _tally(stored: Mapping[str, Any]) -> Tally:
    def counts(name: str) -> Counter[str]:
        return Counter({key: int(count) for key, count in stored[name].items()})

    faults = [
        Fault(**fault | {"kind": Kind(fault["kind"]), "case": Case.from_text(fault["case"])})
        for fault in stored["faults"]
    ]
    seconds = float(stored["seconds_for_right_answers"])
    return Tally(counts("phases"), counts("reached"), faults, int(stored["right_answers"]), seconds)
