"""Z3 on the rank encoding, asked for a cheaper solution until there is none."""

from minpac import Deadline, Instance, LimitReached
from minpac._solving.z3_bridge import optimum_by_z3


def optimum(instance: Instance, seconds: float) -> int | None:
    try:
        return optimum_by_z3(instance, Deadline(seconds)).cost
    except LimitReached:
        return None
