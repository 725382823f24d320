"""The shapes of a DXF file's model space."""

import collections
import contextlib
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import ezdxf
from ezdxf import entities
from ezdxf.math import Matrix44

from .colours import INDEXES, INK_INDEX, Colour, indexed_colour, true_colour
from .drawing import MILLIMETRES, Drawing, Kind, Reading, Shape, require_count, require_depth
from .dxf_curves import Projection
from .dxf_document import HANDLE, NAME, Block, Document
from .dxf_entity import entity_of
from .dxf_tags import Record, number_of, split_at
from .program import Failure

# By $INSUNITS. Codes 21 to 24 are in survey feet.
SURVEY_FOOT = 1_200_000 / 3937
UNIT_LENGTHS = {1: 25.4, 2: 304.8, 3: 1_609_344, 4: 1, 5: 10, 6: 1000, 7: 1e6, 8: 25.4e-6, 9: 0.0254, 10: 914.4,
                11: 1e-7, 12: 1e-6, 13: 1e-3, 14: 100, 15: 1e4, 16: 1e5, 17: 1e12, 21: SURVEY_FOOT,
                22: SURVEY_FOOT / 12, 23: SURVEY_FOOT * 3, 24: SURVEY_FOOT * 5280}
SHAPES = ("LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE", "HATCH", "MPOLYGON", "SOLID", "TRACE")
UNREAD = {"TEXT": "text", "MTEXT": "text", "ATTDEF": "text", "IMAGE": "images", "POINT": "points",
          "DIMENSION": "dimensions", "POLYLINE": "meshes"}
# Group codes.
LINE_TYPE, LAYER, DASH, INVISIBLE, COLOUR, FLAGS, TRUE_COLOUR, APPLICATION_NAME = 6, 8, 49, 60, 62, 70, 420, 1001
COLUMNS, ROWS = 70, 71
VERTICES = (10, 11)
BY_BLOCK, BY_LAYER = 0, 256  # as colours
FROZEN = 1  # among the flags of a layer
EXTERNAL = 4 | 8  # among those of a block
DASHED_NAMES = re.compile("dash|dot|center|hidden|phantom|divide|border|acad_iso")  # for files that do not define them
# How our writer tags an entity.
APPLICATION = "TISETS"
ROW_CODE = 1071
LABEL_CODE = 1000


@dataclass(frozen=True)
class Pen:
    """How an entity is drawn. Within a block, entities may take any of this from the INSERT."""

    layer: str
    colour: Colour
    line_type: str


@contextlib.contextmanager
def reading_of(record: Record) -> Iterator[None]:
    try:
        yield
    except Failure as failure:
        raise Failure(f"the {record.kind} {record.position}: {failure}") from None
    except (ezdxf.DXFError, ValueError, ArithmeticError, LookupError, TypeError, AttributeError, AssertionError):
        raise Failure(f"the {record.kind} {record.position} lacks a value, or has one that is impossible") from None


def own_colour(record: Record) -> Colour | None:
    """A true colour overrules the index, which is negative for a layer that is off."""
    if any(code == TRUE_COLOUR for code, _ in record.tags):
        return true_colour(record.integer(TRUE_COLOUR))
    index = abs(record.integer(COLOUR, BY_LAYER))
    return indexed_colour(index) if index in INDEXES else None


class Reader:
    def __init__(self, document: Document, reading: Reading) -> None:
        self.document = document
        self.reading = reading
        self.drawing = Drawing()
        self.approximated: collections.Counter[str] = collections.Counter()
        self.sizes: dict[Record, tuple[int, int]] = {}
        self.plain = Pen("0", indexed_colour(INK_INDEX), "continuous")
        self.layer_pens: dict[str, Pen] = {}
        self.frozen: set[str] = set()
        self.hidden = {"defpoints"}
        for key, layer in document.layers.items():
            with reading_of(layer):
                self.layer_pens[key] = Pen(key, own_colour(layer) or self.plain.colour,
                                           document.key_of(layer, LINE_TYPE))
                self.frozen.update([key] if layer.integer(FLAGS) & FROZEN else [])
                self.hidden.update([key] if key in self.frozen or layer.integer(COLOUR) < 0 else [])

    def block_of(self, insert: Record) -> Block | None:
        """None if it is missing, or lies in another file."""
        block = self.document.blocks.get(self.document.key_of(insert, NAME))
        return None if block is None or block.record.integer(FLAGS) & EXTERNAL else block

    def measure(self, content: Iterable[Record], depth: int) -> tuple[int, int]:
        """The items and the levels that entities expand to. Past a limit, it fails before any is made."""
        require_depth(depth)
        count, levels = 0, 1
        for record in content:
            count += 1 + len(self.document.members.get(record, ()))
            if record.kind in ("LWPOLYLINE", "SPLINE", "HATCH", "MPOLYGON"):
                count += sum(code in VERTICES for code, _ in record.tags)
            if record.kind == "INSERT":
                with reading_of(record):
                    block = self.block_of(record)
                    copies = max(record.integer(ROWS), 1) * max(record.integer(COLUMNS), 1)
                size = (0, 0)
                if block:
                    size = self.sizes.get(block.record) or self.measure(block.content, depth + 1)
                    self.sizes[block.record] = size
                count += copies * (1 + size[0])
                levels = max(levels, 1 + size[1])
            require_count(count)
        require_depth(depth + levels - 1)
        return count, levels

    def pen_of(self, record: Record, outer: Pen) -> Pen:
        """Within a block, layer 0 and BYBLOCK stand for what the INSERT has."""
        layer = self.document.text_of(record.text(LAYER)).strip()
        layer = outer.layer if layer in ("", "0") else layer
        of_layer = self.layer_pens.get(layer.casefold(), self.plain)
        colour = own_colour(record) or (outer if record.integer(COLOUR, BY_LAYER) == BY_BLOCK else of_layer).colour
        line_type = self.document.key_of(record, LINE_TYPE) or "bylayer"
        return Pen(layer, colour, {"bylayer": of_layer.line_type, "byblock": outer.line_type}.get(line_type, line_type))

    def is_dashed(self, pen: Pen) -> bool:
        """A gap is a dash of negative length."""
        pattern = self.document.line_types.get(pen.line_type)
        if pattern is None:
            return DASHED_NAMES.match(pen.line_type) is not None
        return any(code == DASH and number_of(length) < 0 for code, length in pattern.tags)

    def insert(self, record: Record, matrix: Matrix44, pen: Pen, name: str) -> None:
        block = self.block_of(record)
        self.drawing.left_out["text"] += len(self.document.members.get(record, ()))
        self.drawing.left_out["clipping"] += record.text(HANDLE, b"none").strip() in self.document.clipped
        if block is None:
            self.drawing.left_out["blocks that are missing or in other files"] += 1
            return
        with reading_of(block.record):
            to_base = Matrix44.translate(*(-block.record.number(code) for code in (10, 20, 30)))
        with reading_of(record):
            entity = entity_of(record)
            assert isinstance(entity, entities.Insert)
            placements = [copy.matrix44() for copy in (entity.multi_insert() if entity.mcount > 1 else [entity])]
        for placement in placements:
            self.visit(block.content, to_base @ placement @ matrix, pen, name)

    def add(self, record: Record, projection: Projection, pen: Pen, name: str) -> None:
        entity = entity_of(record, self.document.members.get(record, ()))
        row = None
        if ours := split_at(record, APPLICATION_NAME).get(APPLICATION.encode()):
            label = self.document.text_of(ours.text(LABEL_CODE))
            name, row = label or name, f"{ours.integer(ROW_CODE)} {label}"
        if (curve := projection.of_curve(entity)) is not None:
            self.drawing.left_out["widths of polylines"] += getattr(entity, "has_width", False)
            kind = Kind.DASHED if self.is_dashed(pen) else Kind.CUT
            self.drawing.add(Shape(kind, curve, pen.layer, name, pen.colour, row=row))
        elif (boundary := projection.of_area(entity)) is not None:
            kind = Kind.CUT if self.reading.outlines else Kind.FILLED
            self.drawing.add(Shape(kind, boundary, pen.layer, name, pen.colour))
        else:
            self.drawing.left_out[UNREAD[record.kind]] += 1

    def visit(self, content: Iterable[Record], matrix: Matrix44, outer: Pen, outer_name: str | None = None) -> None:
        """The outermost INSERT gives the id."""
        projection = Projection(matrix, self.approximated)
        for record in content:
            is_insert = record.kind == "INSERT"
            with reading_of(record):
                pen = self.pen_of(record, outer)
                if record.integer(INVISIBLE) or pen.layer.casefold() in (self.frozen if is_insert else self.hidden):
                    self.drawing.left_out["hidden elements"] += 1
                    continue
                name = outer_name or self.document.handle_of(record)
                if record.kind in SHAPES:
                    self.add(record, projection, pen, name)
                elif not is_insert:
                    self.drawing.left_out[UNREAD.get(record.kind, f"{record.kind} entities")] += 1
            if is_insert:
                self.insert(record, matrix, pen, name)

    def unit(self) -> float:
        """In millimetres."""
        if self.reading.forced_units:
            return MILLIMETRES[self.reading.forced_units]
        if unit := UNIT_LENGTHS.get(self.document.header[b"$INSUNITS"].integer(FLAGS)):
            self.drawing.remarks += self.reading.overruled(unit)
            return unit
        if not self.reading.units:
            self.drawing.remarks.append("it names no unit and is read in millimetres; for another, pass --units")
        return MILLIMETRES[self.reading.units or "mm"]


def read_dxf(data: bytes, reading: Reading) -> Drawing:
    document = Document(data)
    reader = Reader(document, reading)
    drawing = reader.drawing
    reader.measure(document.model, 1)
    reader.visit(document.model, Matrix44.scale(reader.unit() * reading.scale), reader.plain)
    drawing.left_out["entities in paper space"] += sum(record.kind != "VIEWPORT" for record in document.paper)
    if count := reader.approximated["splines"]:
        drawing.remarks.append(f"splines that are rational or above cubic, and so are followed by cubics: {count}")
    return drawing
