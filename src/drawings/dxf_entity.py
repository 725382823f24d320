"""A record as an entity of ezdxf. Whatever form the file gave it, ezdxf is handed the one that it expects."""

import collections
from collections.abc import Iterator, Sequence

from ezdxf import entities
from ezdxf.entities import factory
from ezdxf.lldxf.extendedtags import ExtendedTags
from ezdxf.lldxf.types import TYPE_TABLE, DXFTag, DXFVertex

from .dxf_tags import Record, Tag, number_of
from .program import Failure

EXTRUSION = 210
# For the code of each coordinate: that of its point, and its axis.
AXES = {point + 10 * axis: (point, axis) for point in (10, 11, 12, 13, EXTRUSION) for axis in range(3)}
# Colour, space, visibility, scale of dashes, weight, true colour and transparency, which any entity may have anywhere.
COMMON_NUMBERS = {62, 67, 60, 48, 370, 420, 440, 284, 380}
PROXY_GRAPHIC, PROXY_SIZES = 310, (92, 160)
SOURCE_HANDLE = 330
EMBEDDED_OBJECT = 101
FIRST_EXTENDED = 1000


def own_tags(record: Record) -> list[Tag]:
    """The numbers that give an entity its form, and the handles that a hatch counts among them."""
    tags: list[Tag] = []
    for code, value in record.tags:
        if code == EMBEDDED_OBJECT or code >= FIRST_EXTENDED:
            break
        if code == PROXY_GRAPHIC and tags and tags[-1][0] in PROXY_SIZES:
            tags.pop()
        elif code == SOURCE_HANDLE or (TYPE_TABLE.get(code) in (int, float) and code not in COMMON_NUMBERS):
            tags.append((code, value))
    return tags


def compiled(tags: Sequence[Tag]) -> Iterator[DXFTag]:
    """The nth x of a code goes with its nth y, in whatever order they come. The point stands where the first does."""
    columns: dict[int, list[list[float]]] = collections.defaultdict(lambda: [[], [], []])
    for code, value in tags:
        if code in AXES:
            columns[AXES[code][0]][AXES[code][1]].append(number_of(value))
    if any(len(xs) != len(ys) for point, (xs, ys, _) in columns.items() if point != EXTRUSION):
        raise Failure("one of its points lacks an x or a y")
    seen: collections.Counter[int] = collections.Counter()
    given: collections.Counter[int] = collections.Counter()
    for code, value in tags:
        if code == SOURCE_HANDLE:
            yield DXFTag(code, "0")
        elif code not in AXES:
            yield DXFTag(code, TYPE_TABLE[code](number_of(value)))
        else:
            point = AXES[code][0]
            if seen[code] == given[point]:
                yield DXFVertex(point, [axis[seen[code]] if seen[code] < len(axis) else 0 for axis in columns[point]])
                given[point] += 1
            seen[code] += 1


def entity_of(record: Record, vertices: Sequence[Record] = ()) -> entities.DXFGraphic:
    markers = [DXFTag(0, record.kind), DXFTag(100, "AcDbEntity"), DXFTag(100, "AcDb" + record.kind)]
    entity = factory.load(ExtendedTags([*markers, *compiled(own_tags(record))]))
    assert isinstance(entity, entities.DXFGraphic)
    if isinstance(entity, entities.Polyline):
        for vertex in vertices:
            entity.link_entity(entity_of(vertex))
    if entity.dxf.is_supported("extrusion") and entity.dxf.extrusion.is_null:
        entity.dxf.discard("extrusion")
    return entity
