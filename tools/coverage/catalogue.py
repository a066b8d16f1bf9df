"""The requirements to count: those that chapter 9 allocates to the on-board."""

import tomllib
from collections.abc import Iterator
from pathlib import Path

from evc.errors import InputError
from evc.runtime.textfile import read_text
from tools.coverage.references import Clause, cited

FOLDER = Path(__file__).parent
_TABLES = {
    "4.5.2": "4.5.2.2",
    "4.7.2": "4.7.2.1.4",
    "4.8.3": "4.8.3.1.1",
    "4.8.3.1": "4.8.3.1.1",
    "4.8.4": "4.8.4.2",
    "4.10": "4.10.1.3",
    "4.12": "4.12.1.2",
}
"""The tables that go by the number of their section, and the paragraph under which chapter 9 has them."""
_SPELLINGS = {Clause("5.11.2.2", "D080"): Clause("5.11.2.2", "D80")}


class Catalogue:
    def __init__(self, folder: Path = FOLDER) -> None:
        lines = read_text(folder / "requirements.txt").splitlines()
        self._listed = dict.fromkeys(cited(" ".join(line for line in lines if not line.startswith("#"))))
        self.requirements = list(self._listed)
        path = folder / "not-applicable.toml"
        self.not_applicable = {
            clause: reason for text, reason in _table(path) for clause in self._named(text, path)
        }

    def requirements_in(self, text: str) -> Iterator[Clause]:
        """A section stands for none of its paragraphs, and a procedure for none of its steps."""
        for clause in cited(text):
            number = _TABLES.get(clause.number, clause.number)
            candidates = _SPELLINGS.get(clause, Clause(number, clause.part)), Clause(number)
            found = next((each for each in candidates if each in self._listed), None)
            if found is not None:
                yield found

    def _named(self, text: str, path: Path) -> Iterator[Clause]:
        for name in map(str.strip, text.split(",")):
            section = name.removesuffix(".*")
            found = [c for c in self._listed if (str(c) == name if section == name else c.is_within(section))]
            if not found:
                raise InputError(f"{path}: {name!r} is not an on-board requirement of requirements.txt")
            yield from found


def _table(path: Path) -> Iterator[tuple[str, str]]:
    try:
        table = tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path}: {error}") from None
    for key, value in table.items():
        if not isinstance(value, str) or not value.strip():
            raise InputError(f'{path}: {key}: write "number" = "text", with quotes round both')
        yield key, value
