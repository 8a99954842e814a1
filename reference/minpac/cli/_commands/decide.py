"""``minpac decide``."""

from decimal import Decimal

import click

from minpac._core.errors import LimitReached
from minpac._core.files import write_whole
from minpac._core.network import Network
from minpac._core.numbers import to_text
from minpac._solving.algorithms import DECIDERS
from minpac._solving.pipeline import certified_decision, scaled_budget
from minpac._solving.results import Decision
from minpac.cli._algorithm import lower_bound_option, max_components_option, with_flags
from minpac.cli._budget import parse_budget
from minpac.cli._commands.solve import as_fields, certificate_version_option
from minpac.cli._input import reads_network
from minpac.cli._output import Exit, OutputPath, json_option, note, say, say_json
from minpac.cli._watch import interruptible, progress_line, time_limit_option


@click.command("decide")
@reads_network
@click.option("--budget", type=parse_budget, required=True, metavar="K", help="In FILE's units.")
@click.option("--algorithm", type=click.Choice(DECIDERS), default="auto", show_default=True)
@lower_bound_option
@max_components_option
@click.option("--certificate", type=OutputPath(), help="Write the certificate here.")
@certificate_version_option
@click.option("--smt-lib", type=OutputPath(), help="Only write the question here, as SMT-LIB.")
@time_limit_option
@json_option
def command(
    network: Network,
    budget: Decimal,
    algorithm: str,
    lower_bound: str | None,
    max_components: int | None,
    certificate: str | None,
    certificate_version: int,
    smt_lib: str | None,
    time_limit: float | None,
    as_json: bool,
) -> Exit:
    """Answer whether FILE has a solution that costs at most K.

    Yes comes with a witness and no with a proof. Both are checked, and both exit 0.
    """
    scaled = scaled_budget(network, budget)
    if smt_lib:
        if certificate or as_json:
            raise click.UsageError("--smt-lib gives no answer, so no --certificate and no --json")
        from minpac._solving import z3_bridge

        write_whole(smt_lib, z3_bridge.smt_lib(network.instance, scaled))
        return Exit.DONE

    try:
        with interruptible(time_limit) as deadline, progress_line(network) as progress:
            chosen = with_flags(algorithm, lower_bound, max_components, deadline)
            decision = certified_decision(
                network, scaled, chosen, deadline, progress, certificate_version
            )
    except LimitReached as error:
        note(f"minpac: {error}")
        decision = Decision(answer=None)
    if certificate and decision.certificate:
        write_whole(certificate, decision.certificate.text)

    witness = decision.witness
    if as_json:
        say_json({"answer": decision.answer, **(as_fields(witness) if witness else {})})
    elif witness:
        say(f"yes: a solution costs {to_text(witness.cost)} (certificate checked)")
    elif decision.answer is False:
        say(f"no: every solution costs more than {to_text(budget)} (certificate checked)")
    else:
        say("undecided: the search stopped before it had an answer")
    return Exit.UNDECIDED if decision.answer is None else Exit.DONE
