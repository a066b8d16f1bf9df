"""An XML file as a tree that remembers the line of each element, within limits of size and nesting.

Namespaces are dropped: each version of railML has its own. Entities are refused, and nothing is fetched.
"""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Any
from xml.parsers.expat import ErrorString

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser, ParseError

from evc.errors import InputError
from evc.runtime.convert import shown

MAX_DEPTH = 64
MAX_ELEMENTS = 1_000_000

_DECLARATION = re.compile(r"\s*<\?xml\s[^>]{0,500}\?>")


class Element:
    __slots__ = ("attributes", "children", "line", "source", "tag")

    def __init__(self, tag: str, attributes: Mapping[str, str], source: str, line: int) -> None:
        self.tag, self.attributes, self.source, self.line = tag, attributes, source, line
        self.children: list[Element] = []

    def all(self, *tags: str) -> Iterator["Element"]:
        """Those below this one, at any depth, but not inside one another."""
        for child in self.children:
            if child.tag in tags:
                yield child
            elif child.children:
                yield from child.all(*tags)

    def find(self, *tags: str) -> "Element | None":
        return next(self.all(*tags), None)

    def need(self, tag: str) -> "Element":
        if (found := self.find(tag)) is None:
            raise self.error(f"has no <{tag}>")
        return found

    def get(self, name: str, default: str = "") -> str:
        return self.attributes.get(name, "").strip() or default

    def word(self, name: str, default: str = "") -> str:
        """A value out of a fixed list, in lower case."""
        return self.get(name, default).casefold()

    def choice(self, name: str, meanings: Mapping[str, int], default: str = "") -> int:
        if (word := self.word(name, default)) not in meanings:
            raise self.error(f"{name}: {shown(self.get(name))} is not one of {', '.join(meanings)}")
        return meanings[word]

    def number(self, name: str) -> float:
        if not (text := self.get(name)):
            raise self.error(f'the attribute "{name}" is missing')
        try:
            value = float(text)
        except ValueError:
            value = math.nan
        if not abs(value) < 1e9:
            raise self.error(f"{name}: {shown(text)} is not a number")
        return value

    def error(self, cause: str) -> InputError:
        identifier = f" {shown(self.get('id'))}" if self.get("id") else ""
        return InputError(
            f"{self.source}: line {self.line}: {shown(self.tag, quoted=False)}{identifier}: {cause}"
        )


class _Builder:
    def __init__(self, source: str) -> None:
        self.open = [Element("", {}, source, 1)]
        self.expat: Any = None
        self._count = 0

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        element = Element(
            tag.rpartition("}")[2], attributes, self.open[0].source, self.expat.CurrentLineNumber
        )
        self._count += 1
        if len(self.open) > MAX_DEPTH:
            raise element.error(f"nested deeper than the limit of {MAX_DEPTH} levels")
        if self._count > MAX_ELEMENTS:
            raise element.error(f"more elements than the limit of {MAX_ELEMENTS}")
        self.open[-1].children.append(element)
        self.open.append(element)

    def end(self, _: str) -> None:
        self.open.pop()

    def close(self) -> None:
        pass


def parse(text: str, source: str) -> Element:
    """The text is decoded already, whatever its declaration says."""
    if declaration := _DECLARATION.match(text):
        text = "\n" * declaration[0].count("\n") + text[declaration.end() :]
    builder = _Builder(source)
    parser = DefusedXMLParser(target=builder)
    builder.expat = parser.parser
    try:
        parser.feed(text)
        parser.close()
    except ParseError as error:
        line, column = error.position
        cause = f"not valid XML: {ErrorString(error.code)}"
        raise InputError(f"{source}: line {line}, column {column + 1}: {cause}") from None
    except DefusedXmlException:
        place = f"{source}: line {builder.expat.CurrentLineNumber}"
        raise InputError(f"{place}: declares an entity, which railML does not need, and is refused") from None
    return builder.open[0].children[0]
