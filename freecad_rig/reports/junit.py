"""Results as JUnit XML, which CI servers show: a test for each mast."""

from __future__ import annotations

import re
from collections import Counter
from typing import Any, Iterable, Iterator
from xml.etree.ElementTree import Element, SubElement, tostring

_NOT_ALLOWED_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def to_keep(result: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in result.items() if name != "values"}


def pieces(results: Iterable[dict[str, Any]]) -> Iterator[str]:
    """From results as the JSON has them, which are gone through twice."""
    counts = Counter(result["status"] for result in results)
    totals = f'tests="{sum(counts.values())}" failures="{counts["fail"]}" errors="{counts["error"]}"'
    yield f'<?xml version="1.0" encoding="UTF-8"?>\n<testsuites {totals}>\n'
    yield f'<testsuite name="FreeCAD Rig" {totals} skipped="0">\n'
    for result in results:
        text = _NOT_ALLOWED_IN_XML.sub("?", tostring(_test_case(result), "unicode"))
        yield text.encode("ascii", "xmlcharrefreplace").decode() + "\n"
    yield "</testsuite>\n</testsuites>\n"


def _test_case(result: dict[str, Any]) -> Element:
    case = Element("testcase", classname=result["file"], name=result["rig"], file=result["file"])
    if result["error"]:
        SubElement(case, "error", message=result["error"]).text = result["error"]
    elif result["failures"]:
        SubElement(case, "failure", message=result["failures"][0]).text = "\n".join(result["failures"])
    notes = [f"Status: {result['status']}", *(f"Warning: {warning}" for warning in result["warnings"])]
    SubElement(case, "system-out").text = "\n".join(notes)
    return case
