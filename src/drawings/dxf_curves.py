"""The entities of DXF as segments, seen from above."""

import collections
import itertools
import math
from collections.abc import Sequence

from ezdxf import entities
from ezdxf.entities.boundary_paths import ArcEdge, EdgePath, EllipseEdge, LineEdge, PolylinePath, SplineEdge
from ezdxf.math import X_AXIS, Y_AXIS, BSpline, Matrix44, Vec2, Vec3

from .rings import Ring, depths_of
from .segments import Affine, Segment, arc, bulged, line
from .splines import fitted_segments, spline_segments

FRAME_VERTEX = 16  # a control point of a smoothed POLYLINE, which is not on it
# In degrees. Files round 2 pi; one that is well short of it leaves a gap, but none passes it on purpose.
FULL_TURNS = (360 - 1e-4, 360.1)
# By the style of a hatch: how many levels of its boundaries count. The usual style has all.
HATCH_LEVELS = {1: 2, 2: 1}

Vertex = tuple[complex, float]  # with the bulge of the edge that leaves it


def flat(point: Vec2 | Vec3) -> complex:
    return complex(point.x, point.y)


def sweep_between(start: float, end: float) -> float:
    """Counter-clockwise, in degrees. Equal angles make no arc, and those a turn apart a whole one."""
    return 360 if FULL_TURNS[0] < end - start < FULL_TURNS[1] or start - end == 360 else (end - start) % 360


def arcs(ellipse: Affine, start: float, end: float) -> list[Segment]:
    sweep = sweep_between(start, end)
    return [arc(ellipse, start, sweep)] if sweep and ellipse.determinant() else []


def circle(center: complex, radius: float) -> Affine:
    return Affine(abs(radius), abs(radius) * 1j, center)


def polyline(vertices: Sequence[Vertex], is_closed: bool) -> list[Segment]:
    return [bulged(start, end, bulge) for (start, bulge), (end, _)
            in itertools.pairwise([*vertices, *vertices[:int(is_closed)]]) if start != end]


class Projection:
    """From the space of a block to the sheet."""

    def __init__(self, matrix: Matrix44, approximated: collections.Counter[str]) -> None:
        self.matrix = matrix
        self.approximated = approximated

    def point(self, point: Vec3) -> complex:
        return flat(self.matrix.transform(point))

    def vector(self, vector: Vec3) -> complex:
        return flat(self.matrix.transform_direction(vector))

    def in_plane(self, entity: entities.DXFGraphic, elevation: float, segments: list[Segment]) -> list[Segment]:
        """Flat entities have coordinates of their own, which their extrusion may mirror."""
        axes = entity.ocs()
        plane = Affine(self.vector(axes.ux), self.vector(axes.uy), self.point(axes.uz * elevation))
        return [segment.mapped(plane) for segment in segments]

    def in_world(self, elevation: float, segments: list[Segment]) -> list[Segment]:
        plane = Affine(self.vector(X_AXIS), self.vector(Y_AXIS), self.point(Vec3(0, 0, elevation)))
        return [segment.mapped(plane) for segment in segments]

    def spline(self, points: Sequence[complex], tool: BSpline) -> list[Segment]:
        segments, is_exact = spline_segments(points, tool.weights(), tool.knots(), tool.degree)
        self.approximated["splines"] += not is_exact
        return segments

    def of_polyline(self, entity: entities.Polyline) -> list[Segment] | None:
        vertices = [vertex.dxf for vertex in entity.vertices if not vertex.dxf.flags & FRAME_VERTEX]
        if entity.is_3d_polyline:
            return polyline([(self.point(vertex.location), 0) for vertex in vertices], entity.is_closed)
        if not entity.is_2d_polyline:
            return None
        return self.in_plane(entity, entity.dxf.elevation.z, polyline(
            [(flat(vertex.location), vertex.bulge) for vertex in vertices], entity.is_closed))

    def of_curve(self, entity: entities.DXFGraphic) -> list[Segment] | None:
        """None for an entity that is no curve."""
        fields = entity.dxf
        if isinstance(entity, entities.Line):
            return [line(self.point(fields.start), self.point(fields.end))]
        if isinstance(entity, entities.Circle):
            angles = (fields.start_angle, fields.end_angle) if isinstance(entity, entities.Arc) else (0, 360)
            outline = circle(flat(fields.center), fields.get("radius", 0))
            return self.in_plane(entity, fields.center.z, arcs(outline, *angles))
        if isinstance(entity, entities.Ellipse):
            minor = fields.extrusion.normalize().cross(fields.major_axis) * fields.ratio
            start, end = math.degrees(fields.start_param), math.degrees(fields.end_param)
            return arcs(Affine(self.vector(fields.major_axis), self.vector(minor), self.point(fields.center)),
                        start, end if end != start else start + 360)
        if isinstance(entity, entities.LWPolyline):
            return self.in_plane(entity, fields.elevation, polyline(
                [(complex(x, y), bulge) for x, y, bulge in entity.get_points("xyb")], entity.closed))
        if isinstance(entity, entities.Polyline):
            return self.of_polyline(entity)
        if isinstance(entity, entities.Spline) and not entity.control_point_count():
            points = Vec3.list(entity.fit_points)
            tangents = [flat(fields.get(name, Vec3())) for name in ("start_tangent", "end_tangent")]
            return self.in_world(points[0].z if points else 0,
                                 fitted_segments(list(map(flat, points)), entity.closed, tangents))
        if isinstance(entity, entities.Spline):
            tool = entity.construction_tool()
            return self.spline([self.point(point) for point in tool.control_points], tool)
        return None

    def of_edge(self, edge: object) -> list[Segment]:
        """ezdxf has already made clockwise edges counter-clockwise."""
        if isinstance(edge, LineEdge):
            return [line(flat(edge.start), flat(edge.end))]
        if isinstance(edge, ArcEdge):
            return arcs(circle(flat(edge.center), edge.radius), edge.start_angle, edge.end_angle)
        if isinstance(edge, EllipseEdge):
            major = flat(edge.major_axis)
            start, end = math.degrees(edge.start_param), math.degrees(edge.end_param)
            is_whole = sweep_between(edge.start_angle, edge.end_angle) in (0, 360)
            return arcs(Affine(major, major * edge.ratio * 1j, flat(edge.center)), start,
                        start + 360 if is_whole else end)
        assert isinstance(edge, SplineEdge)
        if not edge.control_points:
            tangents = [flat(tangent or Vec2()) for tangent in (edge.start_tangent, edge.end_tangent)]
            return fitted_segments(list(map(flat, edge.fit_points)), bool(edge.periodic), tangents)
        tool = edge.construction_tool()
        return self.spline([flat(point) for point in tool.control_points], tool)

    def of_area(self, entity: entities.DXFGraphic) -> list[Segment] | None:
        """The boundary of a filled entity, or None for any other."""
        if isinstance(entity, entities.Solid):
            corners = [(self.point(corner), 0.0) for corner in entity.wcs_vertices()]
            return polyline(corners, True)
        if not isinstance(entity, (entities.Hatch, entities.MPolygon)):
            return None
        loops: list[list[Segment]] = []
        for path in entity.paths.paths:
            if isinstance(path, PolylinePath):
                loops.append(polyline([(complex(x, y), bulge) for x, y, bulge in path.vertices], True))
            elif isinstance(path, EdgePath):
                loops.append([segment for edge in path.edges for segment in self.of_edge(edge)])
        # Flags should tell the islands, but many programs set none or all, so their places decide.
        if len(loops) > 1 and isinstance(entity, entities.Hatch) and entity.dxf.hatch_style in HATCH_LEVELS:
            depths = depths_of([Ring(loop) for loop in loops])
            loops = [loop for loop, depth in zip(loops, depths) if depth < HATCH_LEVELS[entity.dxf.hatch_style]]
        return self.in_plane(entity, entity.dxf.elevation.z, [segment for loop in loops for segment in loop])
