"""The records of a DXF file, sorted into its header, tables, blocks and model space."""

import codecs
import collections
import contextlib
import itertools
import re
from dataclasses import dataclass, field

from ezdxf.tools.codepage import toencoding

from .drawing import require_count
from .dxf_tags import Record, records_of, split_at
from .program import Failure

ASIAN_CODE_PAGES = {"1": "cp932", "2": "cp950", "3": "cp949", "4": "johab", "5": "cp936"}
FIRST_UNICODE_VERSION = b"AC1021"
ENTITIES_START = re.compile(rb"[\r\n]SECTION\s+2\s+ENTITIES\s")
WESTERN = "cp1252"
MODEL_SPACES = ("*model_space", "$model_space")
PAPER_SPACES = ("*paper_space", "$paper_space")
NAME, HANDLE, OWNER, IN_PAPER_SPACE = 2, 5, 330, 67
VARIABLE, DICTIONARY_KEY = 9, 3


@dataclass
class Block:
    record: Record
    content: list[Record] = field(default_factory=list)


def unescaped(name: str) -> str:
    """Letters that the file's code page lacks are written as escapes."""
    name = re.sub(r"\\M\+([1-5])([0-9A-Fa-f]{4})",
                  lambda match: bytes.fromhex(match[2]).decode(ASIAN_CODE_PAGES[match[1]], "replace"), name)
    name = re.sub(r"\\U\+([0-9A-Fa-f]{4})", lambda match: chr(int(match[1], 16)), name)
    return name.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def encoding_of(version: bytes, page: str) -> str:
    """ezdxf knows the code pages of Windows, and takes any other for Western."""
    if version >= FIRST_UNICODE_VERSION:
        return "utf-8"
    if page.lower().startswith(("dos", "iso", "utf")):
        with contextlib.suppress(LookupError, ValueError):
            return codecs.lookup(page.lower().replace("dos", "cp")).name
    return toencoding(page.upper())


def sections_of(data: bytes) -> dict[bytes, list[Record]]:
    """Old programs leave out ends of sections, or add some. A file that is cut short could hide a part."""
    sections: dict[bytes, list[Record]] = collections.defaultdict(list)
    name, is_open, entity_sections = b"", False, 0
    for count, record in enumerate(records_of(data)):
        require_count(count)
        if record.kind == "EOF":
            if len(ENTITIES_START.findall(data)) > entity_sections:
                raise Failure("a second drawing follows its end")
            return sections
        if record.kind == "SECTION":
            name = record.text(NAME).strip().upper()
            entity_sections += name == b"ENTITIES"
        if record.kind in ("SECTION", "ENDSEC"):
            is_open = record.kind == "SECTION"
        # The header has no records of its own: its variables follow its start, or a stray end.
        if name == b"HEADER" or record.kind not in ("SECTION", "ENDSEC"):
            sections[name].append(record)
    if is_open or not entity_sections:
        raise Failure("it ends too early")
    return sections


class Document:
    """Layers, line types and blocks are found by their keys, since the case of a name does not count."""

    def __init__(self, data: bytes) -> None:
        sections = sections_of(data)
        tags = [tag for record in sections[b"HEADER"] for tag in record.tags]
        self.header = collections.defaultdict(lambda: Record("", "", []), split_at(Record("", "", tags), VARIABLE))
        self.encoding = encoding_of(self.header[b"$ACADVER"].text(1).strip(),
                                    self.header[b"$DWGCODEPAGE"].text(3).strip().decode("latin-1"))
        self.texts: dict[bytes, str] = {}
        self.layers, self.line_types, block_records = (
            {self.key_of(record, NAME): record for record in sections[b"TABLES"] if record.kind == kind}
            for kind in ("LAYER", "LTYPE", "BLOCK_RECORD"))
        self.clipped = {record.text(OWNER).strip() for record in sections[b"OBJECTS"]
                        if (DICTIONARY_KEY, b"ACAD_FILTER") in record.tags}
        self.members: dict[Record, list[Record]] = collections.defaultdict(list)  # vertices, or attributes
        self.blocks: dict[str, Block] = {}
        block = Block(Record("", "", []))
        for record in self.linked(sections[b"BLOCKS"]):
            if record.kind == "BLOCK":
                block = self.blocks[self.key_of(record, NAME)] = Block(record)
            elif record.kind != "ENDBLK":
                block.content.append(record)
        sheets = {record.text(HANDLE) for key, record in block_records.items() if key.startswith(PAPER_SPACES)} - {b""}
        self.model = [record for key in MODEL_SPACES if key in self.blocks for record in self.blocks[key].content]
        self.paper = [record for key, block in self.blocks.items() if key.startswith(PAPER_SPACES)
                      for record in block.content]
        for record in self.linked(sections[b"ENTITIES"]):
            is_on_paper = record.integer(IN_PAPER_SPACE) or record.text(OWNER) in sheets
            (self.paper if is_on_paper else self.model).append(record)
        taken = {record.text(HANDLE).strip().upper() for record in self.model}
        self.spare_handles = (f"{number:X}" for number in itertools.count(1) if b"%X" % number not in taken)

    def linked(self, records: list[Record]) -> list[Record]:
        """The records that are no members of the one before."""
        heads: list[Record] = []
        for record in records:
            if heads and (heads[-1].kind, record.kind) in (("POLYLINE", "VERTEX"), ("INSERT", "ATTRIB")):
                self.members[heads[-1]].append(record)
            elif record.kind != "SEQEND":
                heads.append(record)
        return heads

    def text_of(self, value: bytes) -> str:
        """Many programs write UTF-8 and leave the code page Western. Hardly any Western text is also valid UTF-8."""
        if value not in self.texts:
            try:
                text = value.decode("utf-8" if self.encoding == WESTERN else self.encoding)
            except UnicodeError:
                text = value.decode(self.encoding, "replace")
            self.texts[value] = unescaped(text)
        return self.texts[value]

    def key_of(self, record: Record, code: int) -> str:
        return self.text_of(record.text(code)).strip().casefold()

    def handle_of(self, record: Record) -> str:
        """One is made up if the file has none."""
        return self.text_of(record.text(HANDLE)).strip() or next(self.spare_handles)
