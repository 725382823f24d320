"""Rows as the cut lines of a DXF file in millimetres."""

import cmath
import io
import itertools
import math
import re
from collections.abc import Iterator, Sequence

import ezdxf
from ezdxf import entities, zoom
from ezdxf.layouts import Modelspace

from .bounds import Bounds
from .cut_order import Pass
from .dxf_reader import APPLICATION, LABEL_CODE, ROW_CODE
from .segments import Affine, Arc, Bezier, Segment, is_line
from .svg_path import subpaths_of

MILLIMETRE_CODE = 4
LONGEST_NAME = 255
# Arcs whose centres and axes agree to this part of their radius are parts of one circle or ellipse.
SAME_CURVE = 1e-12


def xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag


def is_same_conic(first: Arc, second: Arc) -> bool:
    (major, minor), (other_major, other_minor) = first.ellipse.axes(), second.ellipse.axes()
    turn = abs(abs(major) - abs(other_major)) if minor == abs(major) else min(abs(major - other_major),
                                                                              abs(major + other_major))
    return max(abs(first.ellipse.origin - second.ellipse.origin), abs(minor - other_minor), turn) <= (
        SAME_CURVE * (abs(major) + abs(first.start)))


def is_true_circle(arc: Arc) -> bool:
    major, minor = arc.ellipse.axes()
    return abs(major) - minor <= SAME_CURVE * (abs(major) + abs(arc.start))


def suits_polyline(segment: Segment) -> bool:
    return is_line(segment) or (isinstance(segment, Arc) and is_true_circle(segment))


def bulge_of(segment: Segment) -> float:
    if isinstance(segment, Bezier):
        return 0
    return math.tan(math.radians(abs(segment.sweep)) / 4) * (1 if segment.is_counterclockwise() else -1)


def add_conic(space: Modelspace, arc: Arc, is_whole: bool) -> entities.DXFGraphic:
    major, minor = arc.ellipse.axes()
    if is_whole and is_true_circle(arc):
        return space.add_circle(xy(arc.ellipse.origin), (abs(major) + minor) / 2)
    frame = Affine(major, major * 1j * minor / abs(major), arc.ellipse.origin)
    ends = (arc.start, arc.end) if arc.is_counterclockwise() else (arc.end, arc.start)
    angles = (0, math.tau) if is_whole else tuple(cmath.phase(frame.source_of(end)) % math.tau for end in ends)
    return space.add_ellipse(xy(arc.ellipse.origin), xy(major), minor / abs(major), *angles)


def add_ring(space: Modelspace, ring: Sequence[Segment]) -> Iterator[entities.DXFGraphic]:
    """As few entities as hold the ring exactly: lines and circular arcs make polylines with bulges."""
    first = ring[0]
    if isinstance(first, Arc) and all(isinstance(arc, Arc) and is_same_conic(first, arc) for arc in ring):
        yield add_conic(space, first, True)
        return
    for is_polyline, members in itertools.groupby(ring, suits_polyline):
        run = list(members)
        if is_polyline:
            vertices = [(*xy(segment.start), bulge_of(segment)) for segment in run]
            is_closed = len(run) == len(ring)
            vertices += [] if is_closed else [(*xy(run[-1].end), 0)]
            yield space.add_lwpolyline(vertices, "xyb", close=is_closed)
            continue
        for segment in run:
            if isinstance(segment, Arc):
                yield add_conic(space, segment, False)
            else:
                order = len(segment.points)
                yield space.add_open_spline(list(map(xy, segment.points)), order - 1, [0] * order + [1] * order)


def dxf_of(passes: Sequence[Pass], drawn: Bounds, sheet: Bounds | None) -> bytes:
    """More machines read R2000, but only later versions hold every letter."""
    document = ezdxf.new("R2000" if all(cut.label.isascii() for cut in passes) else "R2007", units=MILLIMETRE_CODE)
    document.appids.add(APPLICATION)
    space = document.modelspace()
    for cut in passes:
        label = "".join(letter if letter.isprintable() else "_" for letter in cut.label)[:LONGEST_NAME]
        layer = re.sub(r'[<>/\\":;?*|,=`]', "_", label).strip() or "0"
        layer += "_" if layer.lower() == "defpoints" else ""  # that layer is never cut
        if not document.layers.has_entry(layer):
            document.layers.add(layer)
        for ring in filter(None, subpaths_of(" ".join(cut.rings))):
            for entity in add_ring(space, ring):
                entity.dxf.layer = layer
                entity.set_xdata(APPLICATION, [(ROW_CODE, cut.number), *([(LABEL_CODE, label)] if label else [])])
    space.reset_extents((*drawn[:2], 0), (*drawn[2:], 0))
    if sheet:
        space.reset_limits(sheet[:2], sheet[2:])
    zoom.window(space, (sheet or drawn)[:2], (sheet or drawn)[2:])
    text = io.StringIO()
    document.write(text)
    return text.getvalue().encode()
