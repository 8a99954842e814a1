"""``minpac check``."""

import click

import minpac_certify
from minpac._certificates.checking import checker_graph
from minpac._core.deadline import Deadline
from minpac._core.network import Network
from minpac._core.numbers import Amount, to_text
from minpac.cli._input import reads_network
from minpac.cli._output import Exit, json_option, note, say, say_json
from minpac_certify._core.limits import read_limited


@click.command("check")
@reads_network
@click.argument("certificate", type=click.Path(allow_dash=True, readable=False))
@click.option("--z3", is_flag=True, help="Also ask Z3, which suits up to about 20 vertices.")
@click.option("--time-limit", type=click.FloatRange(min=0), metavar="SECONDS", help="For Z3.")
@click.option(
    "--limit-factor",
    type=click.IntRange(min=1),
    default=1,
    metavar="N",
    help="Multiply the limits on the certificate's size.",
)
@json_option
def command(
    network: Network,
    certificate: str,
    z3: bool,
    time_limit: float | None,
    limit_factor: int,
    as_json: bool,
) -> Exit:
    """Check CERTIFICATE against FILE, read with the same flags as when it was solved.

    Exit 0 if it holds and settles its question, 1 if it is wrong, 2 if it is malformed, and
    3 if it holds but leaves a gap or Z3 does not decide.
    """
    try:
        text = read_limited(certificate, limit_factor)
        graph = checker_graph(network.instance)
        verdict = minpac_certify.check_graph(graph, text, limit_factor=limit_factor)
    except minpac_certify.CertificateError as error:
        is_wrong = isinstance(error, minpac_certify.Rejected)
        status = "rejected" if is_wrong else "malformed"
        note(f"minpac: {status}: {certificate}: {error}")
        if as_json:
            fault = {"code": error.code, "place": error.place, "reason": error.reason}
            say_json({"status": status, **fault})
        return Exit.REJECTED if is_wrong else Exit.BAD_INPUT
    if z3:
        from minpac._solving.z3_bridge import confirm_by_z3

        confirm_by_z3(network.instance, verdict, Deadline(time_limit))

    status = "verified" if verdict.settled else "undecided"
    amounts = _amounts(network, verdict)
    if as_json:
        kernel = {"kernel_digest": verdict.kernel_digest} if verdict.kernel_digest else {}
        say_json({"status": status, "claim": verdict.claim, **amounts, **kernel})
    else:
        say(f"{status}: {_in_words(verdict, amounts)}{'; Z3 agrees' if z3 else ''}")
    return Exit.DONE if verdict.settled else Exit.UNDECIDED


def _amounts(network: Network, verdict: minpac_certify.Verdict) -> dict[str, Amount]:
    names = ("cost", "lower_bound", "budget", "offset", "kernel_budget")
    stated = {name: getattr(verdict, name) for name in names}
    return {name: network.in_units(value) for name, value in stated.items() if value is not None}


def _in_words(verdict: minpac_certify.Verdict, amounts: dict[str, Amount]) -> str:
    text = {name: to_text(amount) for name, amount in amounts.items()}
    match verdict.claim:
        case "bounds" if verdict.settled:
            return f"the optimum is {text['cost']}"
        case "bounds":
            return f"the optimum lies between {text['lower_bound']} and {text['cost']}"
        case "yes":
            return f"yes, a budget of {text['budget']} suffices"
        case "no":
            return f"no, a budget of {text['budget']} does not suffice"
        case _:
            words = f"the kernel {verdict.kernel_digest} stands in for the instance"
            if "offset" in text:
                words += f", with offset {text['offset']}"
            if "budget" in text:
                words += (
                    f"; a budget of {text['budget']} suffices for the instance"
                    f" exactly if {text['kernel_budget']} suffices for the kernel"
                )
            return words
