"""An SVG file as a tree of elements, within the limits and with nothing fetched from elsewhere."""

from __future__ import annotations

import gzip
import io
import re
import urllib.parse
import zlib
from dataclasses import dataclass, field
from xml.parsers import expat

from .drawing import MOST_BYTES, require_count, require_depth, require_size
from .program import Failure

SVG = "http://www.w3.org/2000/svg"
PREFIXES = {SVG: "", "": "", "http://www.w3.org/1999/xlink": "",
            "http://www.inkscape.org/namespaces/inkscape": "inkscape:"}


@dataclass(eq=False)
class Element:
    """Names in other namespaces than SVG's have a colon."""

    tag: str
    attributes: dict[str, str]
    parent: Element | None
    line: int
    children: list[Element] = field(default_factory=list)
    text: list[str] = field(default_factory=list)

    def get(self, name: str, default: str = "") -> str:
        return self.attributes.get(name, default)


def short_name(name: str) -> str:
    namespace, _, local = name.rpartition(" ")
    return PREFIXES.get(namespace, "other:") + local


def unpacked(data: bytes) -> bytes:
    if data.startswith(b"\x1f\x8b"):
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MOST_BYTES + 1)
        except (OSError, EOFError, zlib.error):
            raise Failure("it is damaged or cut short, and cannot be unpacked") from None
    require_size(len(data))
    return data


def decoded(data: bytes) -> bytes | str:
    """Expat knows few encodings, so a declared one is left to Python."""
    declared = re.match(rb"""<\?xml[^>]*encoding=["']([\w.-]+)""", data)
    if not declared or declared[1].lower() in (b"utf-8", b"utf-16"):
        return data
    try:
        return data.decode(declared[1].decode())
    except (LookupError, UnicodeError):
        raise Failure(f"it is not in its declared encoding, {declared[1].decode()}") from None


class Document:
    def __init__(self, data: bytes) -> None:
        data = unpacked(data)
        self.elements: list[Element] = []
        self.comments: list[str] = []
        self.open: list[Element] = []
        self.references = data.count(b"&")
        self.size = 0
        self.parser = expat.ParserCreate(namespace_separator=" ")
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = lambda _: self.open.pop()
        self.parser.CharacterDataHandler = self.add_text
        self.parser.CommentHandler = self.comments.append
        self.parser.EntityDeclHandler = self.declare_entity
        try:
            self.parser.Parse(decoded(data), True)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code).removeprefix("not well-formed (").removesuffix(")")
            raise Failure(f"it is not well-formed XML: {cause} on line {error.lineno}") from None
        except (ValueError, LookupError):
            raise Failure("its encoding is unknown") from None
        self.root = self.elements[0]
        if self.root.tag != "svg":
            raise Failure("its outermost element is not svg")
        self.by_id = {element.get("id"): element for element in reversed(self.elements) if element.get("id")}

    def start(self, name: str, attributes: dict[str, str]) -> None:
        element = Element(short_name(name), {short_name(key): value for key, value in attributes.items()},
                          self.open[-1] if self.open else None, self.parser.CurrentLineNumber)
        if element.parent:
            element.parent.children.append(element)
        self.open.append(element)
        self.elements.append(element)
        self.size += sum(map(len, attributes.values()))
        require_size(self.size)
        require_depth(len(self.open))
        require_count(len(self.elements))

    def add_text(self, text: str) -> None:
        if self.open[-1].tag == "style":
            self.open[-1].text.append(text)

    def declare_entity(self, name: str, _is_parameter: int, value: str | None, *_source: str | None) -> None:
        """Illustrator names its namespaces and styles by entities, so plain ones must be served."""
        if value is None:
            raise Failure(f"it declares the external entity {name}")
        if re.search(r"&(?!#|amp;|lt;|gt;|quot;|apos;)", value):
            raise Failure(f"its entity {name} refers to another")
        require_size(len(value) * self.references)

    def target_of(self, use: Element) -> Element | None:
        link = use.get("href").strip()
        return self.by_id.get(urllib.parse.unquote(link[1:])) if link.startswith("#") else None
