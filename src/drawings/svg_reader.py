"""The shapes of an SVG file, found as a renderer would find them."""

import re
from dataclasses import dataclass, replace

from . import svg_geometry as geometry
from .drawing import MILLIMETRES, Drawing, Fill, Kind, Reading, Shape, require_count, require_depth
from .program import Failure
from .segments import Affine, is_line
from .svg_document import Document, Element
from .svg_path import NUMBER, subpaths_of
from .svg_style import GEOMETRY, Style, StyleSheet, colour_of, is_dashed, is_painted, is_zero
from .svg_viewport import clipped

SHAPES = ("path", "rect", "circle", "ellipse", "line", "polyline", "polygon")
CONTAINERS = ("g", "a", "svg", "switch")
UNREAD = {"text": "text", "flowRoot": "text", "image": "images", "foreignObject": "foreign objects"}
EFFECTS = {"clip-path": "clipping", "mask": "masks", "filter": "filters"}
MARKERS = ("marker", "marker-start", "marker-mid", "marker-end")
DIGITS = str.maketrans("", "", "0123456789.")
LONGEST_VERTEX = 40


@dataclass(frozen=True)
class Place:
    """What an element gets from those around it."""

    affine: Affine
    viewport: complex
    style: Style
    layer: str | None = None
    use_name: str | None = None
    is_hidden: bool = False
    groups: tuple[str, ...] = ()


def name_of(element: Element) -> str | None:
    """Illustrator, and our writer, keep a name that is no valid id in data-name."""
    return element.get("data-name") or element.get("id") or None


def is_inkscape_layer(element: Element) -> bool:
    return element.get("inkscape:groupmode") == "layer"


def has_no_area(path: str) -> bool:
    return all(len(subpath) <= 1 and all(map(is_line, subpath)) for subpath in subpaths_of(path))


def vertex_count(path: str) -> int:
    """An estimate that is quick: most vertices bring two letters or separators."""
    return max(len(path.translate(DIGITS)) // 2, len(path) // LONGEST_VERTEX)


def is_offered(element: Element) -> bool:
    """To a reader of English with no extensions, among the children of a switch."""
    return "requiredExtensions" not in element.attributes and any(
        language.strip().startswith("en") for language in element.get("systemLanguage", "en").split(","))


def styled(element: Element, style: Style) -> Element:
    """The element with the geometry that its style gives, and no length in em."""
    attributes = element.attributes | {name: style[name] for name in GEOMETRY if name in style}
    for name in (*GEOMETRY, "x1", "y1", "x2", "y2"):
        if match := re.fullmatch(f"({NUMBER})em", attributes.get(name, "")):
            usual = geometry.PIXELS["em"]
            attributes[name] = repr(float(match[1]) * geometry.length(style.get("font-size", ""), usual, usual))
    return replace(element, attributes=attributes)


def transform_box(element: Element, style: Style, viewport: complex) -> geometry.Box:
    if style.get("transform-box", "view-box") == "view-box":
        return geometry.Box(0, viewport)
    if element.tag not in SHAPES:
        raise Failure("transform-box is understood only on a shape")
    return geometry.box_of(geometry.path_of(styled(element, style), viewport))


class Reader:
    def __init__(self, data: bytes, reading: Reading) -> None:
        self.reading = reading
        self.document = Document(data)
        self.sheet = StyleSheet(self.document)
        self.drawing = Drawing()
        self.has_layers = any(map(is_inkscape_layer, self.document.elements))
        self.sizes: dict[Element, tuple[int, int]] = {}

    def children_of(self, element: Element) -> list[Element]:
        if element.tag == "use":
            target = self.document.target_of(element)
            return [target] if target else []
        children = [child for child in element.children if child.tag in (*SHAPES, *CONTAINERS, *UNREAD, "use")]
        if element.tag == "switch":
            return list(filter(is_offered, children))[:1]
        return children if element.tag in (*CONTAINERS, "symbol") else []

    def measure(self, element: Element, depth: int) -> tuple[int, int]:
        """The items and the levels that an element expands to. Past a limit, it fails before any is made."""
        require_depth(depth)
        if element not in self.sizes:
            below = [self.measure(child, depth + 1) for child in self.children_of(element)]
            own = 1 + vertex_count(element.get("d") + element.get("points"))
            self.sizes[element] = own + sum(size[0] for size in below), 1 + max((size[1] for size in below), default=0)
        count, levels = self.sizes[element]
        require_count(count)
        require_depth(depth + levels - 1)
        return count, levels

    def is_from_illustrator(self) -> bool:
        root = self.document.root
        return any("Adobe Illustrator" in comment for comment in self.document.comments) or any(
            element.get("data-name") for element in (root, *root.children))

    def pixel(self, has_unit: bool, has_view: bool) -> float:
        """In millimetres. Where that is a guess which the file's maker did not share, a remark says so."""
        reading = self.reading
        is_guessed = not reading.forced_units and reading.scale == 1 and (has_unit or not reading.units)
        if is_guessed and not has_unit and self.is_from_illustrator():
            self.drawing.remarks.append("it names no unit and is read at 96 px to the inch; "
                                        "for Illustrator's 72, pass --units pt")
        if is_guessed and not (has_unit and has_view) and re.match(
                r"0\.([0-8]|9[01])", self.document.root.get("inkscape:version")):
            self.drawing.remarks.append("it is read at 96 px to the inch; for the 90 of Inkscape before 0.92, "
                                        f"pass --scale {96 / 90:.10g}")
        return MILLIMETRES["px" if has_unit else reading.units or "px"]

    def page(self) -> Place:
        """The page is turned over about its middle, so y points up and the view box keeps its numbers."""
        root = self.document.root
        view = geometry.view_box_of(root)
        sides = [None if root.get(name).strip() in ("", "auto") else geometry.split_length(root.get(name))
                 for name in ("width", "height")]
        width, height = (side[0] * geometry.PIXELS[side[1]] if side and side[1] != "%" else None for side in sides)
        has_unit = any(side and side[1] not in ("", "px", "%") for side in sides)
        pixel = self.pixel(has_unit, view is not None)
        if self.reading.forced_units:
            pixel = MILLIMETRES[self.reading.forced_units]
            width, height = (view.size.real, view.size.imag) if view else (width, height)
        if view:
            width = width or (height or view.size.imag) * view.size.real / view.size.imag
            height = height or width * view.size.imag / view.size.real
        size = complex(width or 0, height or 0)
        fit = geometry.fitted(view, size, root.get("preserveAspectRatio")) if view else Affine()
        if has_unit and not self.reading.forced_units:
            self.drawing.remarks += self.reading.overruled(pixel * abs(fit.x_axis))
        pixel *= self.reading.scale
        top_left = (fit.vector(view.corner) if view else 0) + size.imag * 1j
        page = Affine(pixel, -pixel * 1j, pixel * top_left).after(fit)
        return Place(Affine(*map(tidied, (page.x_axis, page.y_axis, page.origin))), view.size if view else size, {})

    def layer_of(self, element: Element) -> str | None:
        """In a file without Inkscape's layers, the outermost named group stands for one, as in Illustrator's."""
        if self.has_layers:
            return element.get("inkscape:label") or name_of(element) if is_inkscape_layer(element) else None
        return name_of(element) if element.tag == "g" else None

    def enter(self, element: Element, around: Place) -> Place:
        style = self.sheet.style_of(element, around.style)
        affine, viewport = around.affine, around.viewport
        if "transform" in style:
            affine = affine.after(geometry.transform_about(style["transform"], style.get("transform-origin", ""),
                                                           transform_box(element, style, viewport)))
        if element.tag == "use" or (element.tag == "svg" and element.parent):
            affine = affine.after(Affine(origin=geometry.pair(element, "x", "y", viewport)))
        is_hidden = (around.is_hidden or (style.get("display") == "none" and element.tag != "symbol")
                     or is_zero(style.get("opacity", "1")) or affine.determinant() == 0)
        if not is_hidden:
            self.drawing.left_out.update(kind for name, kind in EFFECTS.items() if style.get(name, "none") != "none")
        group = self.layer_of(element)
        layer = group or around.layer if self.has_layers else around.layer or group
        return Place(affine, viewport, style, layer,
                     around.use_name or (name_of(element) if element.tag == "use" else None), is_hidden,
                     (*around.groups, group) if group else around.groups)

    def visit(self, element: Element, around: Place, use: Element | None = None) -> None:
        size = 0j  # of the viewport, if the element makes one
        try:
            place = entered = self.enter(element, around)
            if element.tag in ("svg", "symbol") and element.parent:
                size = viewport_size(element, use, place)
                place = nested_viewport(element, size, place)
            if element.tag in (*SHAPES, *UNREAD):
                self.add(styled(element, place.style), place)
        except Failure as failure:
            raise Failure(f"the {element.tag} on line {element.line}: {failure}") from None
        except (ValueError, ArithmeticError):
            raise Failure(f"the {element.tag} on line {element.line}: a number is too large or too small") from None
        if element.tag == "use" and not self.document.target_of(element):
            self.drawing.left_out["links that lead nowhere or to other files"] += 1
        first = len(self.drawing.shapes)
        for child in self.children_of(element):
            self.visit(child, place, element if element.tag == "use" else None)
        if min(size.real, size.imag) > 0 and place.style.get("overflow") not in ("visible", "auto"):
            self.clip(first, entered.affine, size)

    def clip(self, first: int, affine: Affine, size: complex) -> None:
        """Clips the shapes from the first on to a viewport."""
        whole = self.drawing.shapes[first:]
        if whole:
            shapes = clipped(whole, affine, size)
            self.drawing.shapes[first:] = (shape for shape in shapes if shape.segments)
            self.drawing.left_out["overflow of viewports"] += sum(new is not old for new, old in zip(shapes, whole))

    def add(self, element: Element, place: Place) -> None:
        style = place.style
        if place.is_hidden or style.get("visibility") in ("hidden", "collapse"):
            self.drawing.left_out["hidden elements"] += 1
            return
        if element.tag in UNREAD:
            self.drawing.left_out[UNREAD[element.tag]] += 1
            return
        path = geometry.path_of(element, place.viewport)
        if not path:
            self.drawing.left_out["shapes of no size"] += 1
            return
        self.drawing.left_out["markers"] += any(style.get(marker, "none") != "none" for marker in MARKERS)
        is_stroked = is_painted(style, "stroke")
        is_filled = is_painted(style, "fill") and element.tag != "line" and not (
            is_stroked and path.count(" ") <= 6 * (path.count("M") + path.count("m")) and has_no_area(path))
        stroke = colour_of(style, "stroke") if is_stroked else None
        fill, colour, border = None, stroke, None
        if is_filled and not self.reading.outlines:
            fill = Fill(path, "evenodd" if style.get("fill-rule") == "evenodd" else "nonzero", place.affine)
            kind, colour, border = Kind.FILLED, colour_of(style, "fill"), stroke
        elif is_stroked:
            kind = Kind.DASHED if is_dashed(style) else Kind.CUT
        else:
            kind, colour = (Kind.CUT, colour_of(style, "fill")) if is_filled else (Kind.UNPAINTED, None)
        outline = geometry.outline_of(element, path, place.viewport, bool(fill) or (is_filled and not is_stroked))
        self.drawing.add(Shape(kind, [segment.mapped(place.affine) for segment in outline], place.layer,
                               place.use_name or name_of(element), colour, fill, border, place.groups,
                               element.get("data-row") or None, is_filled))


def tidied(number: complex) -> complex:
    """Going from millimetres to pixels and back leaves noise in the last digit, which would round every point."""
    return complex(float(f"{number.real:.15g}"), float(f"{number.imag:.15g}"))


def viewport_size(element: Element, use: Element | None, place: Place) -> complex:
    size = geometry.pair(element, "width", "height", place.viewport, place.viewport)
    return geometry.pair(use, "width", "height", place.viewport, size) if use else size


def nested_viewport(element: Element, size: complex, place: Place) -> Place:
    view = geometry.view_box_of(element)
    if not view:
        return replace(place, viewport=size)
    fit = geometry.fitted(view, size, element.get("preserveAspectRatio"))
    return replace(place, affine=place.affine.after(fit), viewport=view.size)


def read_svg(data: bytes, reading: Reading) -> Drawing:
    reader = Reader(data, reading)
    reader.measure(reader.document.root, 1)
    reader.visit(reader.document.root, reader.page())
    reader.drawing.left_out["style rules"] += reader.sheet.unread
    return reader.drawing
