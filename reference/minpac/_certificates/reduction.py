"""What a kernelization returns."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from minpac._core.any_graph import AnyGraph, as_instance
from minpac._core.errors import InputError
from minpac._core.instance import Instance
from minpac._core.solution import Solution

Json = bool | int | str | Sequence["Json"] | Mapping[str, "Json"] | None

ReductionStep = Mapping[str, Json]
"""One entry of a certificate's ``reduction`` list, so its vertices are numbered from 1."""


@dataclass(frozen=True, kw_only=True)
class Reduction:
    """A smaller instance that stands in for ``original``.

    ``OPT(original) = OPT(kernel) + offset``, and ``lift`` turns any solution of the kernel into one
    of the original that costs at most ``offset`` more. Once weights are shrunk there is no such
    equation: ``offset`` is ``None``, and ``lift`` still turns optimal solutions into optimal ones.
    ``origins[v]`` is the original vertex behind the kernel's vertex ``v``, or ``None`` for a vertex
    of a gadget. ``steps`` are what the checker replays.
    """

    original: Instance
    kernel: Instance
    offset: int | None
    origins: tuple[int | None, ...]
    steps: tuple[ReductionStep, ...]
    lift: Callable[[Solution], Solution] = field(compare=False, repr=False)

    @staticmethod
    def identity(instance: AnyGraph) -> "Reduction":
        """Return the reduction that changes nothing, and has no steps.

        :param instance: the graph that is its own kernel.
        """
        instance = as_instance(instance)
        return Reduction(
            original=instance,
            kernel=instance,
            offset=0,
            origins=tuple(instance.vertices),
            steps=(),
            lift=lambda solution: solution,
        )

    def then(self, later: "Reduction") -> "Reduction":
        """Follow this reduction with one of its kernel.

        :param later: a reduction whose ``original`` is this ``kernel``.
        """
        if later.original is not self.kernel and later.original != self.kernel:
            raise InputError("the later reduction does not start from this reduction's kernel")
        if not later.steps:
            return self
        return Reduction(
            original=self.original,
            kernel=later.kernel,
            offset=(
                None if self.offset is None or later.offset is None else self.offset + later.offset
            ),
            origins=tuple(None if v is None else self.origins[v] for v in later.origins),
            steps=self.steps + later.steps,
            lift=lambda solution: self.lift(later.lift(solution)),
        )

    def kernel_budget(self, budget: int) -> int:
        """Return the budget that suffices for the kernel just when ``budget`` does originally.

        It is negative if the rules have already spent more than there is.

        :param budget: a budget of the original.
        """
        for step in self.steps:
            if isinstance(share := step["offset"], int):
                budget -= share
            elif step["budget"] == budget and isinstance(shrunk := step["shrunk_budget"], int):
                budget = shrunk
            else:
                raise InputError("the weights were shrunk without this budget")
        return budget
