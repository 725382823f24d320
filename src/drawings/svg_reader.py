"""The shapes of an SVG file, found as a renderer would find them."""

from dataclasses import dataclass, replace

from . import svg_geometry as geometry
from .drawing import MILLIMETRES, Drawing, Filled, require_count, require_depth
from .program import Failure
from .segments import Affine, is_line
from .svg_document import Document, Element
from .svg_style import Style, StyleSheet, is_painted, is_zero

SHAPES = ("path", "rect", "circle", "ellipse", "line", "polyline", "polygon")
CONTAINERS = ("g", "a", "svg", "switch")
UNREAD = {"text": "text", "flowRoot": "text", "image": "images", "foreignObject": "foreign objects"}
EFFECTS = {"clip-path": "clipping", "mask": "masks", "filter": "filters"}
MARKERS = ("marker", "marker-start", "marker-mid", "marker-end")
CHARACTERS_PER_VERTEX = 50


@dataclass(frozen=True)
class Place:
    """What an element gets from those around it."""

    affine: Affine
    viewport: complex
    style: Style
    layer: str | None = None
    use_name: str | None = None
    is_hidden: bool = False


def name_of(element: Element) -> str | None:
    """Illustrator, and our writer, keep a name that is no valid id in data-name."""
    return element.get("data-name") or element.get("id") or None


def is_inkscape_layer(element: Element) -> bool:
    return element.get("inkscape:groupmode") == "layer"


def has_no_area(path: str) -> bool:
    return all(len(subpath) <= 1 and all(map(is_line, subpath)) for subpath in geometry.subpaths_of(path))


class Reader:
    def __init__(self, data: bytes) -> None:
        self.document = Document(data)
        self.sheet = StyleSheet(self.document)
        self.drawing = Drawing()
        self.unpainted = Drawing()
        self.unpainted_count = 0
        self.has_layers = any(map(is_inkscape_layer, self.document.elements))
        self.sizes: dict[Element, tuple[int, int]] = {}

    def children_of(self, element: Element) -> list[Element]:
        if element.tag == "use":
            target = self.document.target_of(element)
            return [target] if target else []
        children = [child for child in element.children if child.tag in (*SHAPES, *CONTAINERS, *UNREAD, "use")]
        if element.tag == "switch":
            return [child for child in children if "requiredExtensions" not in child.attributes][:1]
        return children if element.tag in (*CONTAINERS, "symbol") else []

    def measure(self, element: Element, depth: int) -> tuple[int, int]:
        """The items and the levels that an element expands to. Past a limit, it fails before any is made."""
        require_depth(depth)
        if element not in self.sizes:
            below = [self.measure(child, depth + 1) for child in self.children_of(element)]
            own = 1 + len(element.get("d") + element.get("points")) // CHARACTERS_PER_VERTEX
            self.sizes[element] = own + sum(size[0] for size in below), 1 + max((size[1] for size in below), default=0)
        count, levels = self.sizes[element]
        require_count(count)
        require_depth(depth + levels - 1)
        return count, levels

    def page(self, units: str | None) -> Place:
        """The page is turned over about its middle, so y points up and the view box keeps its numbers."""
        root = self.document.root
        view = geometry.view_box_of(root)
        sides = [None if root.get(name).strip() in ("", "auto") else geometry.split_length(root.get(name))
                 for name in ("width", "height")]
        width, height = (side[0] * geometry.PIXELS[side[1]] if side and side[1] != "%" else None for side in sides)
        pixel = MILLIMETRES["px"]
        if all(not side or side[1] in ("", "px", "%") for side in sides):
            pixel = MILLIMETRES[units or "px"]
            if not units and any("Adobe Illustrator" in comment for comment in self.document.comments):
                self.drawing.remarks.append("it names no unit and is read at 96 px to the inch; "
                                            "for Illustrator's 72, pass --units pt")
        if view:
            width = width or (height or view.size.imag) * view.size.real / view.size.imag
            height = height or width * view.size.imag / view.size.real
        size = complex(width or 0, height or 0)
        fit = geometry.fitted(view, size, root.get("preserveAspectRatio")) if view else Affine()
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
            affine = affine.after(
                geometry.transform_about(style["transform"], style.get("transform-origin", ""), viewport))
        if element.tag == "use" or (element.tag == "svg" and element.parent):
            affine = affine.after(Affine(origin=geometry.pair(element, "x", "y", viewport)))
        is_hidden = (around.is_hidden or (style.get("display") == "none" and element.tag != "symbol")
                     or is_zero(style.get("opacity", "1")) or affine.determinant() == 0)
        if not is_hidden:
            self.drawing.left_out.update(kind for name, kind in EFFECTS.items() if style.get(name, "none") != "none")
        layer = self.layer_of(element) if self.has_layers or around.layer is None else None
        return Place(affine, viewport, style, layer or around.layer,
                     around.use_name or (name_of(element) if element.tag == "use" else None), is_hidden)

    def visit(self, element: Element, around: Place, use: Element | None = None) -> None:
        try:
            place = self.enter(element, around)
            if element.tag in ("svg", "symbol") and element.parent:
                place = nested_viewport(element, use, place)
            if element.tag in (*SHAPES, *UNREAD):
                self.add(element, place)
        except Failure as failure:
            raise Failure(f"the {element.tag} on line {element.line}: {failure}") from None
        if element.tag == "use" and not self.document.target_of(element):
            self.drawing.left_out["links that lead nowhere or to other files"] += 1
        for child in self.children_of(element):
            self.visit(child, place, element if element.tag == "use" else None)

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
        name = place.use_name or name_of(element)
        is_stroked = is_painted(style, "stroke")
        if is_painted(style, "fill") and element.tag != "line" and not (
                is_stroked and path.count(" ") <= 6 * (path.count("M") + path.count("m")) and has_no_area(path)):
            rule = "evenodd" if style.get("fill-rule") == "evenodd" else "nonzero"
            self.drawing.add_filled(Filled(place.layer, name, path, rule, place.affine))
            return
        self.unpainted_count += not is_stroked
        segments = [segment.mapped(place.affine) for segment in geometry.outline_of(element, path, place.viewport)]
        (self.drawing if is_stroked else self.unpainted).add_outline(place.layer, name, segments,
                                                                     element.get("data-row") or None)


def tidied(number: complex) -> complex:
    """Going from millimetres to pixels and back leaves noise in the last digit, which would round every point."""
    return complex(float(f"{number.real:.15g}"), float(f"{number.imag:.15g}"))


def nested_viewport(element: Element, use: Element | None, place: Place) -> Place:
    size = geometry.pair(element, "width", "height", place.viewport, place.viewport)
    if use:
        size = geometry.pair(use, "width", "height", place.viewport, size)
    view = geometry.view_box_of(element)
    if not view:
        return replace(place, viewport=size)
    fit = geometry.fitted(view, size, element.get("preserveAspectRatio"))
    return replace(place, affine=place.affine.after(fit), viewport=view.size)


def read_svg(data: bytes, units: str | None) -> Drawing:
    reader = Reader(data)
    reader.measure(reader.document.root, 1)
    reader.visit(reader.document.root, reader.page(units))
    drawing = reader.drawing
    drawing.left_out["style rules"] += reader.sheet.unread
    # Outlines with no paint at all are invisible frames, unless they are all that there is.
    if drawing.shapes:
        drawing.left_out["hidden elements"] += reader.unpainted_count
        return drawing
    return replace(reader.unpainted, left_out=drawing.left_out, remarks=drawing.remarks)
