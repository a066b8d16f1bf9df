"""What `evc line check` reports."""

from typing import NamedTuple

from evc.runtime.textfile import printable


class Finding(NamedTuple):
    at_m: float
    rule: str
    text: str

    def __str__(self) -> str:
        return printable(f"{self.at_m:.10g} m: {self.text} [{self.rule}]")


def dimensioning(at_m: float, clause: str, text: str) -> Finding:
    return Finding(at_m, f"SUBSET-040 {clause}", text)


def requirement(at_m: float, clause: str, text: str) -> Finding:
    return Finding(at_m, f"SUBSET-026 {clause}", text)
