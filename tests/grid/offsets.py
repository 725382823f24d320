"""The definitions of offsets, sums and hulls. Each gives 1 for a point that must be inside, -1 for one that must be
outside, and 0 for one that is within the margin of the boundary."""

import numpy as np

from curves import Map, cross, dot, powers


def verdict(must, may):
    return must.astype(int) - (~must & ~may)


def beyond(depth, margin):
    return verdict(depth > margin, depth >= -margin)


def hidden_feet(view, play, distance):
    """Whether a point may have two feet within the distance between two samples, where they leave no change of sign.

    Between two feet, the point is level with the centre of curvature.
    """
    curves, ahead = view.curves, abs(view.local.real) - play
    focus, chords = curves.curvatures * view.local.imag - 1, abs(curves.chords)
    away = np.minimum(abs(view.offsets[..., 1:]), abs(view.offsets[..., :-1]))
    bulge = np.minimum(abs(np.diff(focus)) * chords / 4, chords + away * abs(np.diff(curves.tangents)))
    is_near = (np.minimum(ahead[..., 1:], ahead[..., :-1]) <= bulge) & (away * (away - distance) <= bulge * chords)
    return (is_near & np.diff(focus > 0) & curves.is_free_form[:, None]).any(axis=(1, 2))


def swept(drawing, points, distance, margin, tolerance, sides):
    """What normals of that length must sweep and may sweep, on the left (1) or the right (-1) of the pieces."""
    view = drawing.view(points)
    ahead, left = view.local.real, view.local.imag
    # Arcs that follow a curve within a tolerance have its direction only to about the root of that.
    bend = abs(drawing.curvatures).max(axis=1) + 1 / abs(drawing.terms[:, 1])
    swing = np.minimum(np.sqrt(2 * tolerance * bend), 1) * drawing.is_free_form
    play = margin + swing[:, None] * abs(left)
    is_single = np.diff(ahead > 0).sum(axis=2) == 1
    is_firm = (is_single & (abs(ahead) > play)[..., [0, -1]].all(axis=2))[view.point, view.piece]
    must, may = np.zeros(len(points), bool), hidden_feet(view, play, distance + margin)
    for side in sides:
        height = side * view.left
        must[view.point[is_firm & (margin < height) & (height < distance - margin)]] = True
        may[view.point[(-margin <= height) & (height <= distance + margin)]] = True
        may |= ((abs(ahead) <= play) & (-margin <= side * left) & (side * left <= distance + margin)).any(axis=(1, 2))
    return must, may


def normals(drawing, points, distance, margin, tolerance, sides):
    """The same as a verdict, where all that is on any other side is inside."""
    must, may = swept(drawing, points, distance, margin, tolerance, sides)
    view = drawing.view(points)
    # Whatever the arcs do, the nearest point is the foot of a normal unless it is a corner or an end.
    stops = np.array([stop[0] for stop in drawing.corners + getattr(drawing, "ends", [])], complex)
    is_abeam = abs(points[:, None] - stops).min(axis=1, initial=np.inf) > view.distance + 2 * margin
    return verdict(must | is_abeam & (view.distance < distance - margin), may)


def wedges(corners, points, distance, style, limit):
    """The depth of each point in the wedges on the outside of the corners."""
    place, before, after = np.array(corners, complex).reshape(-1, 3).T
    spoke = points[:, None] - place
    outwards = np.where(cross(before, after) > 0, -1j, 1j)
    bisector = (before - after) / abs(before - after)
    bevel = abs(before + after) / 2
    walls = [dot(before, spoke), -dot(after, spoke), dot(bisector, spoke)]
    if style == "round":
        walls.append(distance - abs(spoke))
    else:
        walls += [distance - dot(outwards * heading, spoke) for heading in (before, after)]
        walls.append(distance * np.maximum(bevel, 0 if style == "bevel" else limit) - dot(bisector, spoke))
    return np.min(walls, axis=0).max(axis=1, initial=-np.inf)


def buffer(figure, points, distance, corners, limit, rounding, tolerance, sway):
    """The wedge at a cusp may be turned by `sway` radians."""
    tolerance *= figure.is_free_form.any()
    margin = rounding + tolerance
    if corners == "round":
        return beyond(figure.depth(points) + distance, margin)
    if distance < 0:
        return -buffer(figure.complement, points, -distance, corners, limit, rounding, tolerance, sway)
    cusps = [corner for corner in figure.corners if abs(corner[1] + corner[2]) < 1e-3]
    others = [corner for corner in figure.corners if abs(corner[1] + corner[2]) >= 1e-3]
    swayed = margin + sway * distance * np.hypot(1, limit)
    return np.max([beyond(figure.depth(points), margin), normals(figure, points, distance, margin, tolerance, [-1]),
                   beyond(wedges(others, points, distance, corners, limit), margin),
                   beyond(wedges(cusps, points, distance, corners, limit), swayed)], axis=0)


def stroke(line, points, distance, caps, corners, limit, rounding, tolerance):
    tolerance *= line.is_free_form.any()
    margin = rounding + tolerance
    if caps == corners == "round":
        return beyond(distance - line.distance(points), margin)
    # A cap is the wedge of a path that turns back on itself. A lone point is capped along the x axis.
    ends = line.ends + [(place, heading) for place in line.dots for heading in (1, -1)]
    turns = [(place, heading, -heading) for place, heading in ends if caps != "flat"]
    depth = np.max([wedges(line.corners, points, distance, corners, limit), wedges(turns, points, distance, caps, 1),
                    wedges(line.cusps, points, distance, "round", 1)], axis=0)
    return np.maximum(beyond(depth, margin), normals(line, points, distance, margin, tolerance, [1, -1]))


def stroke_side(line, points, distance, corners, limit, rounding, tolerance):
    """It holds no more than the normals and wedges of its side, and all of those that no line comes before."""
    tolerance *= line.is_free_form.any()
    margin, side, width = rounding + tolerance, np.sign(distance), abs(distance)
    if not len(line):
        return np.full(len(points), -1)
    view = line.view(points)
    turns = [turn for turn in line.corners if side * cross(turn[1], turn[2]) < -1e-9]
    tips = [turn for turn in line.corners if abs(turn[1] + turn[2]) < 1e-3]
    in_wedge = np.maximum(wedges(turns + tips, points, width, corners, limit),
                          wedges(line.cusps, points, width, "round", 1))
    may = (in_wedge >= -margin) | swept(line, points, width, margin, tolerance, [side])[1]
    stops = np.array([stop[0] for stop in line.corners + line.ends + line.cusps], complex)
    must = (abs(points[:, None] - stops).min(axis=1, initial=np.inf) > view.distance + 2 * margin) & (
        view.distance < width - margin) & ~hidden_feet(view, margin, width)
    is_nearest = abs(view.left) <= view.distance[view.point] + 2 * margin
    on_side, across = (np.isin(np.arange(len(points)), view.point[is_nearest & which])
                       for which in (side * view.left > margin, side * view.left <= margin))
    must &= on_side & ~across
    for turn in turns:
        must |= (wedges([turn], points, width, corners, limit) > margin) & (abs(points - turn[0]) <= view.distance)
    return verdict(must, may)


def minkowski_sum(a, b, points, margin):
    """A point is in the sum if a meets the mirror image of b in it."""
    least, most = np.array([a.clearance(b.mapped(Map(-1, -1j, point))) for point in points]).reshape(-1, 2).T
    return verdict(most < -margin, least <= margin)


def hull(figure, points, margin):
    if not len(figure) or figure.unbounded:
        return np.full(len(points), 1 if figure.unbounded else -1)
    # The hull holds the polygon round its samples, and lies within the sag of that.
    samples = sorted(set((figure.terms @ powers(np.linspace(-1, 1, 25)).T).ravel().tolist()),
                     key=lambda p: (p.real, p.imag))
    ring = []
    for sweep in (samples, samples[::-1]):
        chain = []
        for p in sweep:
            while len(chain) > 1 and cross(chain[-1] - chain[-2], p - chain[-2]) <= 0:
                chain.pop()
            chain.append(p)
        ring += chain[:-1]
    ring = np.array(ring)
    sides = np.roll(ring, -1) - ring
    depths = cross(sides / abs(sides), points[:, None] - ring)
    # The direction of a short side is noise, so it puts no point outside. But a sharp tip is made of such sides.
    is_long, is_side = abs(sides) > 1e4 * margin, abs(sides) > margin
    return verdict(depths[:, is_side].min(axis=1) > margin + figure.sag / 8,
                   depths[:, is_long].min(axis=1) >= -margin - figure.sag / 8)
