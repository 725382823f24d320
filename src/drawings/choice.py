"""Which of a drawing's shapes are loaded, and as what."""

import collections
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace

from .bounds import ROUNDING_PART, united
from .colours import WHITE, Colour
from .drawing import Drawing, Kind, Shape, require_finite
from .figures import figures_of
from .frame import without_frame
from .report import some_of
from .segments import is_line, line

# The default tolerance is less than any kerf, and for a tiny drawing it is a part of its size.
USUAL_TOLERANCE = 0.05
PART_OF_SIZE = 1e-3
GUIDES = {Kind.DASHED: "dashed lines", Kind.UNPAINTED: "hidden elements"}


def is_on_layer(shape: Shape, name: str) -> bool:
    return any(layer is not None and layer.casefold() == name.casefold() for layer in (shape.layer, *shape.groups))


def has_colour(shape: Shape, wanted: Colour) -> bool:
    return any(colour and colour.answers_to(wanted) for colour in (shape.colour, shape.border))


def largest_group(names: Iterable[tuple[Hashable, str]]) -> set[str]:
    """The most names that share a key."""
    groups: dict[Hashable, set[str]] = {None: set()}
    for key, name in names:
        groups.setdefault(key, set()).add(name)
    return max(groups.values(), key=len)


@dataclass(frozen=True)
class Choice:
    layers: Sequence[str]
    colours: Sequence[Colour]
    by_layer: bool
    frame: bool
    tolerance: float | None

    def tolerances(self, shapes: Sequence[Shape]) -> tuple[float, float]:
        """For any lines, and for those that our writer made, which miss each other only by rounding."""
        if self.tolerance is not None:
            return self.tolerance, self.tolerance
        size = united(shape.bounds for shape in shapes if not shape.fill).longer_side()
        require_finite([size])
        return min(USUAL_TOLERANCE, PART_OF_SIZE * size), ROUNDING_PART * size

    def select(self, drawing: Drawing) -> None:
        """Keeps the shapes that have one of the layers and one of the colours."""
        missing = [f"the layer {name}" for name in self.layers
                   if not any(is_on_layer(shape, name) for shape in drawing.shapes)]
        missing += [f"the colour {colour}" for colour in self.colours
                    if not any(has_colour(shape, colour) for shape in drawing.shapes)]
        drawing.remarks += (f"no visible shape has {what}; --list shows what there is" for what in missing)
        drawing.shapes = [shape for shape in drawing.shapes
                          if (not self.layers or any(is_on_layer(shape, name) for name in self.layers))
                          and (not self.colours or any(has_colour(shape, colour) for colour in self.colours))]

    def drop_frame(self, drawing: Drawing) -> None:
        parts = without_frame(drawing.shapes, self.tolerances(drawing.shapes)[0])
        if parts is None:
            drawing.remarks.append("no outline lies round all others, so --frame leaves nothing out")
        else:
            drawing.shapes = parts

    def doubts(self, shapes: Sequence[Shape]) -> list[str]:
        """Signs that not every line is a cut, or that not every fill is a part, which the options do not answer."""
        cuts = [shape for shape in shapes if shape.kind is Kind.CUT]
        knows_layers = bool(self.layers) or self.by_layer
        # Colours that only follow the chosen layers are no further mix, and neither is the reverse.
        colours = largest_group((knows_layers and shape.layer, str(shape.colour or "none")) for shape in cuts)
        layers = largest_group((bool(self.colours) and shape.colour, shape.layer or "none")
                               for shape in cuts if shape.row is None)
        remarks = []
        if len(colours) > 1 and not self.colours:
            remarks.append(f"its cut lines have {len(colours)} colours: {some_of(colours)}; "
                           "if some are not cuts, choose with --colour")
        if len(layers) > 1 and not knows_layers:
            remarks.append(f"its cut lines are on {len(layers)} layers: {some_of(layers)}; "
                           "if some are not cuts, choose with --layer")
        whites = sum(shape.kind is Kind.FILLED and shape.colour is not None and shape.colour.rgb == WHITE
                     for shape in shapes)
        if whites and len(shapes) > 1:
            remarks.append(f"white fills are solid rows ({whites}); if some are holes, pass --outlines")
        return remarks

    def apply(self, drawing: Drawing) -> None:
        """Leaves only the cut lines and the filled shapes that are to be loaded."""
        self.select(drawing)
        drop_guides(drawing)
        close_fills(drawing, *self.tolerances(drawing.shapes))
        if self.frame:
            self.drop_frame(drawing)
        drawing.remarks += self.doubts(drawing.shapes)
        reopen_edited_rows(drawing, *self.tolerances(drawing.shapes))


def drop_guides(drawing: Drawing) -> None:
    """Dashed or unpainted outlines are guides, unless they are all that there is."""
    if all(shape.kind in GUIDES for shape in drawing.shapes):
        drawing.shapes = [shape.as_cut_line() for shape in drawing.shapes]
    drawing.left_out.update(GUIDES[shape.kind] for shape in drawing.shapes if shape.kind in GUIDES)
    drawing.shapes = [shape for shape in drawing.shapes if shape.kind not in GUIDES]


def close_fills(drawing: Drawing, tolerance: float, rounding: float) -> None:
    """A fill closes an open stroke, and so does its outline, unless other cut lines go on from its ends."""
    places = [place for place, shape in enumerate(drawing.shapes) if shape.kind is Kind.CUT]
    if not any(drawing.shapes[place].has_fill for place in places):
        return
    closings = collections.defaultdict(list)
    for run, *others in figures_of((drawing.shapes[place].segments for place in places), tolerance, rounding):
        is_straight = len(run.segments) == 1 and is_line(run.segments[0])
        if not others and not is_straight and run.joints[0] != run.joints[1]:
            closings[places[run.shape]].append(line(run.segments[-1].end, run.segments[0].start))
    for place, lines in closings.items():
        if (shape := drawing.shapes[place]).has_fill:
            drawing.shapes[place] = replace(shape, segments=[*shape.segments, *lines])


def reopen_edited_rows(drawing: Drawing, tolerance: float, rounding: float) -> None:
    """A row of our writer's is read alone. Where a cut line was added near it, its lines are cuts like any other."""
    rows = collections.defaultdict(list)
    for shape in drawing.shapes:
        if shape.row is not None:
            rows[shape.row].append(shape.bounds)
    if not rows:
        return
    added = (shape.segments for shape in drawing.shapes if shape.kind is Kind.CUT and shape.row is None)
    figures = [united(run.bounds for run in figure).grown(tolerance)
               for figure in figures_of(added, tolerance, rounding)]
    edited = {row for row, boxes in rows.items() if any(map(united(boxes).meets, figures))}
    drawing.shapes = [replace(shape.as_cut_line(), row=None) if shape.row in edited else shape
                      for shape in drawing.shapes]
