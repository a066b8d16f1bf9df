"""The results of scenarios as JUnit XML."""

from collections.abc import Sequence
from xml.etree import ElementTree

from evc.sim.batch import Result


def junit_xml(results: Sequence[Result], unreadable: Sequence[tuple[str, str]] = ()) -> bytes:
    """`unreadable` has the name and the error of each scenario that could not be run."""
    totals = {
        "tests": str(len(results) + len(unreadable)),
        "failures": str(sum(result.failure is not None for result in results)),
        "errors": str(len(unreadable)),
        "time": f"{sum(result.seconds for result in results):.3f}",
    }
    suites = ElementTree.Element("testsuites", totals)
    suite = ElementTree.SubElement(suites, "testsuite", totals, name="evc sim")
    for source, error in unreadable:
        _add_case(suite, Result(source, source, error, 0.0), "error")
    for result in results:
        _add_case(suite, result, "failure")
    ElementTree.indent(suites)
    data: bytes = ElementTree.tostring(suites, "utf-8", xml_declaration=True)
    return data + b"\n"


def _add_case(suite: ElementTree.Element, result: Result, tag: str) -> None:
    case = ElementTree.SubElement(
        suite,
        "testcase",
        classname=_printable(result.source),
        name=_printable(result.title),
        file=_printable(result.source),
        time=f"{result.seconds:.3f}",
    )
    if result.failure is not None:
        cause = _printable(result.failure)
        ElementTree.SubElement(case, tag, message=cause).text = cause


def _printable(text: str) -> str:
    """XML 1.0 has no way to write a control character."""
    return "".join(c if c.isprintable() else "\ufffd" for c in text)
