"""The phases that ask the same under every seed, in the class that the program takes."""

from minpac.testing._case import Case
from minpac.testing._cases.limits import in_class, within_limits
from minpac.testing._cases.point_sets import point_vectors, tiny_point_sets
from minpac.testing._cases.tiny import tiny_cases
from minpac.testing._cases.vectors import vectors
from minpac.testing._settings import Settings


def fixed_phases(settings: Settings) -> dict[str, list[tuple[str, Case]]]:
    """Return the cases of each phase with their names."""
    if settings.instances == "points":
        named, tiny = list(point_vectors(settings)), tiny_point_sets(settings)
    else:
        named = [(vector.name, vector.case) for vector in vectors()]
        tiny = tiny_cases(min(settings.tiny_vertices, settings.max_vertices), settings.tiny_weight)
    phases = {
        "vectors": [(f"vector {name}", case) for name, case in named if settings.vectors],
        "tiny": [("tiny instance", case) for case in tiny],
    }
    return {phase: _taken(cases, settings) for phase, cases in phases.items()}


def _taken(cases: list[tuple[str, Case]], settings: Settings) -> list[tuple[str, Case]]:
    """Bring the cases into the class. Of those that then fall together, keep the first."""
    taken, seen = [], set()
    for name, case in cases:
        changed = in_class(case, settings)
        if within_limits(changed, settings) and (changed is case or changed.instance not in seen):
            seen.add(changed.instance)
            taken.append((name if changed is case else f"{name}, adapted", changed))
    return taken
