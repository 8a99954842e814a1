"""What :func:`solve` and :func:`decide` return."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from minpac._certificates.proof import Proof
from minpac._certificates.reduction import Reduction
from minpac._certificates.writer import Certificate
from minpac._core.errors import InputError
from minpac._core.network import Network
from minpac._core.numbers import Amount, to_text
from minpac._core.solution import Solution

if TYPE_CHECKING:
    import networkx


def _plain_type(amounts: list[Amount], *, whole: bool) -> Callable[[Amount], object]:
    """Choose one type for all amounts, since GraphML and GEXF declare one for each attribute."""
    if max(amounts) >= 2**63 or any(amount and not float(amount) for amount in amounts):
        return to_text
    return int if whole else float


@dataclass(frozen=True, kw_only=True, repr=False)
class Witness:
    """A solution, told in the names and units of the graph that it solves."""

    network: Network
    solution: Solution

    @property
    def cost(self) -> Amount:
        """The sum of the powers."""
        return self.network.in_units(self.solution.cost)

    @cached_property
    def powers(self) -> dict[Hashable, Amount]:
        """What each vertex pays."""
        amounts = map(self.network.in_units, self.solution.powers)
        return dict(zip(self.network.names, amounts, strict=True))

    @cached_property
    def subgraph(self) -> networkx.DiGraph[Any]:
        """The chosen arcs with their ``weight``, and each node with its ``power``."""
        from minpac._core.assembly.networkx_graphs import as_digraph

        subgraph = as_digraph(self.network, self.solution.arcs)
        for name, power in self.powers.items():
            subgraph.nodes[name]["power"] = power
        return subgraph

    def to_networkx(self) -> networkx.DiGraph[Any]:
        """Return :attr:`subgraph` in the plain types that networkx's own writers accept.

        An amount with decimals becomes the nearest float, and a position becomes ``x`` and ``y``.
        An amount that neither a float nor 64 bits can hold becomes text, and so does a name that
        is neither text nor an integer.
        """
        import networkx

        names = {
            name: name if type(name) in (str, int) else str(name) for name in self.network.names
        }
        if len(set(map(str, names.values()))) < len(names):
            raise InputError("as text, two vertices would have the same name")
        plain = _plain_type(list(self.powers.values()), whole=not self.network.decimals)
        graph: networkx.DiGraph[Any] = networkx.DiGraph()
        for name, attributes in self.subgraph.nodes(data=True):
            position = dict(zip("xy", map(float, attributes.get("pos", ())), strict=False))
            graph.add_node(names[name], power=plain(attributes["power"]), **position)
        for tail, head, attributes in self.subgraph.edges(data=True):
            graph.add_edge(names[tail], names[head], weight=plain(attributes["weight"]))
        return graph

    def _repr_svg_(self) -> str:
        """Notebooks call this to draw the solution."""
        from minpac._pictures.solution import solution_scene
        from minpac._pictures.svg import as_svg

        return as_svg(solution_scene(self.network, self.solution))

    def __repr__(self) -> str:
        return f"<Witness of cost {to_text(self.cost)}>"


@dataclass(frozen=True, kw_only=True, repr=False)
class Result(Witness):
    """A solution and a lower bound, with the certificate of both that the checker has accepted.

    ``status`` is ``"optimal"`` if the two meet, and ``"feasible"`` if time ran out before.
    """

    status: Literal["optimal", "feasible"]
    lower_bound: Amount
    certificate: Certificate
    _proof: Proof = field(compare=False)
    _reduction: Reduction | None = field(compare=False)

    def __repr__(self) -> str:
        cost, lower_bound = to_text(self.cost), to_text(self.lower_bound)
        return f"<Result {self.status}: cost {cost}, lower bound {lower_bound}>"


@dataclass(frozen=True, kw_only=True)
class Decision:
    """Whether a budget suffices, with the certificate that the checker has accepted.

    ``answer`` is ``None``, and there is no certificate, if time ran out. A yes has a ``witness``.
    """

    answer: bool | None
    witness: Witness | None = None
    certificate: Certificate | None = None

    def __bool__(self) -> bool:
        """Let ``if decide(...)`` mean yes, and never take an open question for a no."""
        if self.answer is None:
            raise ValueError("the question is undecided; look at .answer")
        return self.answer
