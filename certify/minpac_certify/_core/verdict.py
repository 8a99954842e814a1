"""What an accepted certificate establishes."""

from dataclasses import dataclass

from minpac_certify._core.numbers import to_text


@dataclass(frozen=True, kw_only=True, repr=False)
class Verdict:
    """A claim that holds. It is true in an ``if`` only if it also settles its question.

    ``claim`` is ``"bounds"``, ``"yes"``, ``"no"`` or ``"kernel"``. ``settled`` is false for bounds
    with a gap. A field that the claim does not state is ``None``. A kernel claim does not say that
    ``budget`` suffices, only that it does exactly if ``kernel_budget`` suffices for the kernel.

    >>> print(Verdict(claim="bounds", settled=False, cost=9, lower_bound=8))
    undecided: claim bounds, cost 9, lower bound 8
    """

    claim: str
    settled: bool
    cost: int | None = None
    lower_bound: int | None = None
    budget: int | None = None
    offset: int | None = None
    kernel_budget: int | None = None
    kernel_digest: str | None = None

    def __bool__(self) -> bool:
        return self.settled

    def __str__(self) -> str:
        stated = (
            f"{name.replace('_', ' ')} {to_text(value) if type(value) is int else value}"
            for name, value in vars(self).items()
            if name != "settled" and value is not None
        )
        return f"{'verified' if self.settled else 'undecided'}: {', '.join(stated)}"

    def __repr__(self) -> str:
        return f"<Verdict {self}>"
