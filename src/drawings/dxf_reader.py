"""The shapes of a DXF file's model space."""

import collections
import re
from collections.abc import Iterable

import ezdxf
from ezdxf import entities
from ezdxf.document import Drawing as Document
from ezdxf.layouts import BlockLayout
from ezdxf.math import Matrix44

from .drawing import MILLIMETRES, Drawing, require_count, require_depth
from .dxf_curves import Projection
from .dxf_document import open_document, text_of
from .program import Failure

# By $INSUNITS. Codes 21 to 24 are in survey feet.
SURVEY_FOOT = 1_200_000 / 3937
UNIT_LENGTHS = {1: 25.4, 2: 304.8, 3: 1_609_344, 4: 1, 5: 10, 6: 1000, 7: 1e6, 8: 25.4e-6, 9: 0.0254, 10: 914.4,
                11: 1e-7, 12: 1e-6, 13: 1e-3, 14: 100, 15: 1e4, 16: 1e5, 17: 1e12, 21: SURVEY_FOOT,
                22: SURVEY_FOOT / 12, 23: SURVEY_FOOT * 3, 24: SURVEY_FOOT * 5280}
UNREAD = {"TEXT": "text", "MTEXT": "text", "ATTDEF": "text", "IMAGE": "images", "POINT": "points",
          "DIMENSION": "dimensions", "POLYLINE": "meshes"}
DASH_CODE = 49
DASHED_NAMES = re.compile("dash|dot|center|hidden|phantom|divide|border")  # for files that do not define them
# Our writer tags each entity with its row, so that rows which overlap are read back apart.
APPLICATION = "TISETS"
ROW_CODE = 1071
LABEL_CODE = 1000


def vertex_count(entity: entities.DXFGraphic) -> int:
    if isinstance(entity, (entities.LWPolyline, entities.Polyline)):
        return len(entity)
    if isinstance(entity, entities.Spline):
        return entity.control_point_count() + entity.fit_point_count()
    if isinstance(entity, (entities.Hatch, entities.MPolygon)):
        return sum(len(getattr(path, part, ())) for path in entity.paths.paths for part in ("vertices", "edges"))
    return 0


def block_of(insert: entities.Insert) -> BlockLayout | None:
    """None if it is missing, or lies in another file."""
    block = insert.block()
    return None if block is None or block.block is None or block.block.is_xref else block


def is_clipped(insert: entities.Insert) -> bool:
    return insert.has_extension_dict and "ACAD_FILTER" in insert.get_extension_dict()


class Reader:
    def __init__(self, document: Document) -> None:
        self.drawing = Drawing()
        self.dashed = Drawing()
        self.layer_types = {layer.dxf.name.lower(): layer.dxf.linetype for layer in document.layers}
        self.has_gaps = {kind.dxf.name.lower(): any(code == DASH_CODE for code, _ in kind.pattern_tags.tags)
                         for kind in document.linetypes}
        self.approximated: collections.Counter[str] = collections.Counter()
        self.frozen = {layer.dxf.name.lower() for layer in document.layers if layer.is_frozen()}
        self.hidden = {"defpoints", *self.frozen, *(layer.dxf.name.lower() for layer in document.layers
                                                    if layer.is_off())}
        self.sizes: dict[str, tuple[int, int]] = {}

    def measure(self, content: Iterable[entities.DXFGraphic], depth: int) -> tuple[int, int]:
        """The items and the levels that entities expand to. Past a limit, it fails before any is made."""
        require_depth(depth)
        count, levels = 0, 1
        for entity in content:
            count += 1 + vertex_count(entity)
            if isinstance(entity, entities.Insert):
                size = (0, 0)
                if (block := block_of(entity)) is not None:
                    size = self.sizes[block.name] = self.sizes.get(block.name) or self.measure(block, depth + 1)
                count += max(entity.dxf.row_count, 1) * max(entity.dxf.column_count, 1) * (1 + size[0])
                levels = max(levels, 1 + size[1])
            require_count(count)
        require_depth(depth + levels - 1)
        return count, levels

    def insert(self, entity: entities.Insert, matrix: Matrix44, layer: str, name: str) -> None:
        block = block_of(entity)
        self.drawing.left_out["text"] += len(entity.attribs)
        self.drawing.left_out["clipping"] += is_clipped(entity)
        if block is None:
            self.drawing.left_out["blocks that are missing or in other files"] += 1
            return
        for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
            self.visit(block, copy.matrix44() @ matrix, layer, name)

    def is_dashed(self, entity: entities.DXFGraphic, layer: str) -> bool:
        name = entity.dxf.linetype.lower()
        name = self.layer_types.get(layer.lower(), "").lower() if name == "bylayer" else name
        return self.has_gaps.get(name, DASHED_NAMES.match(name) is not None)

    def add(self, entity: entities.DXFGraphic, projection: Projection, layer: str, name: str) -> None:
        tags = dict(entity.get_xdata(APPLICATION)) if entity.has_xdata(APPLICATION) else {}
        if (curve := projection.of_curve(entity)) is not None:
            self.drawing.left_out["shapes of no size"] += not curve
            self.drawing.left_out["widths of polylines"] += getattr(entity, "has_width", False)
            drawing = self.dashed if self.is_dashed(entity, layer) else self.drawing
            self.dashed.left_out["dashed lines"] += drawing is self.dashed
            drawing.add_outline(text_of(layer), tags.get(LABEL_CODE, name), curve, tags.get(ROW_CODE))
        elif (boundary := projection.of_area(entity)) is not None:
            self.drawing.left_out["shapes of no size"] += not boundary
            self.drawing.add_outline(text_of(layer), name, boundary, object(), is_hatch=True)
        else:
            self.drawing.left_out[UNREAD.get(entity.dxftype(), f"{entity.dxftype()} entities")] += 1

    def visit(self, content: Iterable[entities.DXFGraphic], matrix: Matrix44, outer_layer: str = "0",
              outer_name: str | None = None) -> None:
        """Within a block, layer 0 stands for that of the INSERT, and the outermost INSERT gives the id."""
        projection = Projection(matrix, self.approximated)
        for entity in content:
            if not isinstance(entity, entities.DXFGraphic):
                self.drawing.left_out[f"{entity.dxftype()} entities"] += 1
                continue
            layer = outer_layer if entity.dxf.layer == "0" else entity.dxf.layer
            name = outer_name or entity.dxf.handle
            is_insert = isinstance(entity, entities.Insert)
            if entity.dxf.invisible or layer.lower() in (self.frozen if is_insert else self.hidden):
                self.drawing.left_out["hidden elements"] += 1
            elif isinstance(entity, entities.Insert):
                self.insert(entity, matrix, layer, name)
            else:
                try:
                    self.add(entity, projection, layer, name)
                except (Failure, ezdxf.DXFError, ValueError, ArithmeticError) as error:
                    raise Failure(f"the {entity.dxftype()} with handle {entity.dxf.handle}: {error}") from None


def read_dxf(data: bytes, units: str | None) -> Drawing:
    document = open_document(data)
    reader = Reader(document)
    drawing = reader.drawing
    # For a file with no header, ezdxf makes one up in metres.
    unit = UNIT_LENGTHS.get(document.header.get("$INSUNITS", 0)) if b"$INSUNITS" in data else None
    if unit is None and units is None:
        drawing.remarks.append("it names no unit and is read in millimetres; for another, pass --units")
    reader.measure(document.modelspace(), 1)
    reader.visit(document.modelspace(), Matrix44.scale(unit or MILLIMETRES[units or "mm"]))
    drawing.left_out["entities in paper space"] += sum(
        entity.dxftype() != "VIEWPORT" for layout in document.layouts if not layout.is_modelspace for entity in layout)
    if count := reader.approximated["splines"]:
        drawing.remarks.append(f"splines that are rational or above cubic, and so are followed by cubics: {count}")
    return drawing.or_else(reader.dashed)
