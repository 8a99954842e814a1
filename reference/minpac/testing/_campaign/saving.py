"""A report as files: JSON, JUnit XML, and a directory for each fault."""

import dataclasses
import re
from pathlib import Path
from xml.etree import ElementTree

from minpac._core.files import write_whole
from minpac._core.numbers import exact_json
from minpac.testing._campaign.report import Report, fault_lines, replay_command, report_lines
from minpac.testing._findings import Kind, clipped
from minpac.testing._judging.faults import Fault
from minpac.testing._judging.oracle import optimum_of
from minpac.testing._judging.verdicts import read_kernel
from minpac.testing._running.protocol import read_reduced

_NOT_IN_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def save_report(report: Report, out: Path) -> None:
    """Write the faults first, so that a report never points at files that are missing."""
    out.mkdir(parents=True, exist_ok=True)
    for fault in report.faults:
        _save_fault(fault, replay_command(report, fault, out), out / fault.kind)
    write_whole(out / "junit.xml", _junit(report, out))
    write_whole(out / "report.json", exact_json(report_object(report, out)) + "\n")


def report_object(report: Report, out: Path | None) -> dict[str, object]:
    """Return the JSON report. Vertices are numbered from 1, as in the file that the program saw."""
    faults = [_fault_object(fault, replay_command(report, fault, out)) for fault in report.faults]
    return {
        "format": "minpac-validation",
        "version": 1,
        "status": report.status,
        "cases": report.cases,
        "counterexample": faults[0] if faults else None,
        "faults": faults,
        "cut_short": report.cut_short,
        "phases": report.phases,
        "reached": report.reached,
        "program": report.program,
        "settings": dataclasses.asdict(report.settings),
    }


def _fault_object(fault: Fault, replay: str | None) -> dict[str, object]:
    return {
        "kind": fault.kind,
        "message": fault.message,
        "vertices": fault.case.vertex_count,
        "arcs": [(tail + 1, head + 1, weight) for tail, head, weight in fault.case.arcs],
        "budget": fault.case.budget,
        "output": clipped(fault.output, 10_000),
        "errors": fault.errors,
        "optimum": fault.solution.cost,
        "powers": fault.solution.powers,
        "certificate": fault.certificate.text,
        "origin": fault.origin,
        "fully_shrunk": fault.fully_shrunk,
        "replay": replay,
    }


def _save_fault(fault: Fault, replay: str | None, directory: Path) -> None:
    files = {
        "instance.gr": fault.case.instance_text(),
        "certificate.json": fault.certificate.text,
        "output.txt": fault.output,
        "fault.txt": "".join(f"{line}\n" for line in fault_lines(fault)),
    }
    if replay:
        files["replay.sh"] = f"#!/bin/sh\n{replay}\n"
    if fault.kind is Kind.WRONG_OFFSET:
        _, kernel = read_reduced(fault.output)
        files["kernel.gr"] = kernel
        files["kernel-certificate.json"] = optimum_of(read_kernel(kernel)).certificate.text
    directory.mkdir(exist_ok=True)
    for name, text in files.items():
        write_whole(directory / name, text.encode(errors="surrogateescape"))
    if replay:
        (directory / "replay.sh").chmod(0o755)


def _junit(report: Report, out: Path) -> bytes:
    """Each fault is a failed test. Without one, the campaign is a test, in error if cut short."""
    incomplete = report.status == "incomplete"
    suite = ElementTree.Element(
        "testsuite",
        name=_xml(f"minpac validate: {report.program}"),
        tests=str(len(report.faults) or 1),
        failures=str(len(report.faults)),
        errors=str(int(incomplete)),
    )

    def test(name: str) -> ElementTree.Element:
        group = f"minpac.validate.{report.settings.task}"
        return ElementTree.SubElement(suite, "testcase", classname=group, name=name)

    for fault in report.faults:
        message = _xml(fault.message)
        failure = ElementTree.SubElement(test(fault.kind), "failure", message=message)
        failure.text = _xml("\n".join(fault_lines(fault)))
    if not report.faults:
        campaign = test("campaign")
        if incomplete:
            ElementTree.SubElement(campaign, "error", message=_xml(report.cut_short or "no case"))
    ElementTree.SubElement(suite, "system-out").text = _xml("\n".join(report_lines(report, out)))
    suites = ElementTree.Element("testsuites")
    suites.append(suite)
    ElementTree.indent(suites)
    document: bytes = ElementTree.tostring(suites, encoding="utf-8", xml_declaration=True)
    return document + b"\n"


def _xml(text: str) -> str:
    return _NOT_IN_XML.sub("\ufffd", text)
