"""Lengths, transforms, viewports and shapes, from the attributes of SVG."""

import math
import re
from dataclasses import dataclass

import svgelements

from .bounds import bounds_of
from .program import Failure
from .segments import Affine, Segment, arc, line
from .svg_document import Element
from .svg_path import NUMBER, checked_path, subpaths_of

PIXELS = {"": 1.0, "px": 1.0, "in": 96.0, "cm": 96 / 2.54, "mm": 96 / 25.4, "q": 96 / 101.6, "pt": 96 / 72,
          "pc": 16.0, "em": 16.0, "rem": 16.0, "ex": 8.0}
TRANSFORM = re.compile(r"(matrix|translate[xy]?|scale[xy]?|rotate|skew[xy]?)\s*\(([^()]*)\)")
ARGUMENT_COUNTS = {"matrix": (6,), "rotate": (1, 3), "translate": (1, 2), "scale": (1, 2), "skew": (1, 2)}


@dataclass(frozen=True)
class Box:
    corner: complex
    size: complex


def split_length(text: str) -> tuple[float, str]:
    match = re.fullmatch(rf"({NUMBER})\s*([a-z]*|%)", text.strip().lower())
    if not match or match[2] not in (*PIXELS, "%"):
        raise Failure(f'"{text[:40]}" is not a length')
    return float(match[1]), match[2]


def length(text: str, whole: float, default: float = 0) -> float:
    if text.strip() in ("", "auto"):
        return default
    number, unit = split_length(text)
    return number * (whole / 100 if unit == "%" else PIXELS[unit])


def pair(element: Element, x: str, y: str, viewport: complex, default: complex = 0) -> complex:
    return complex(length(element.get(x), viewport.real, default.real),
                   length(element.get(y), viewport.imag, default.imag))


def numbers(text: str) -> list[str]:
    if re.sub(NUMBER, "", text).replace(",", "").strip():
        raise Failure(f'"{text[:40]}" is not a list of numbers')
    return re.findall(NUMBER, text)


def transform_of(text: str) -> Affine:
    """svgelements passes over what it cannot read, so the list is checked first."""
    if text in ("", "none"):
        return Affine()
    text = re.sub(rf"(?<![\d.]){NUMBER}(?:mm|cm|in|pt|pc|px)", lambda match: repr(length(match[0], 0)), text)
    text = re.sub(r"skew\s*\(\s*([^\s,()]*)\s*\)", r"skewx(\1)", text)
    if TRANSFORM.sub("", text).strip(" ,\t\r\n") or any(
            len(numbers(re.sub("deg|g?rad|turn", " ", given))) not in ARGUMENT_COUNTS.get(name, (1,))
            for name, given in TRANSFORM.findall(text)):
        raise Failure(f'"{text[:40]}" is not a transform')
    matrix = svgelements.Matrix(text)
    return Affine(complex(matrix.a, matrix.b), complex(matrix.c, matrix.d), complex(matrix.e, matrix.f))


def transform_about(text: str, origin: str, box: Box) -> Affine:
    words = origin.split()[:2] or ["0", "0"]
    words += ["center"] * (2 - len(words))
    if words[0] in ("top", "bottom") or words[1] in ("left", "right"):
        words.reverse()
    places = {"left": "0", "top": "0", "center": "50%", "right": "100%", "bottom": "100%"}
    pivot = box.corner + complex(*(length(places.get(word, word), whole)
                                   for word, whole in zip(words, (box.size.real, box.size.imag))))
    return Affine(origin=pivot).after(transform_of(text)).after(Affine(origin=-pivot))


def view_box_of(element: Element) -> Box | None:
    values = [float(value) for value in numbers(element.get("viewBox"))]
    if not values:
        return None
    if len(values) != 4 or min(values[2:]) <= 0:
        raise Failure("a viewBox must be four numbers, of which the last two are positive")
    return Box(complex(*values[:2]), complex(*values[2:]))


def fitted(view: Box, size: complex, aspect: str) -> Affine:
    """The map of a view box into a viewport at the origin."""
    across, down = size.real / view.size.real, size.imag / view.size.imag
    if "none" not in aspect:
        across = down = max(across, down) if "slice" in aspect else min(across, down)
    stretch = Affine(across, down * 1j)
    spare = size - stretch.vector(view.size)
    x, y = (0 if f"{axis}Min" in aspect else 1 if f"{axis}Max" in aspect else 0.5 for axis in "xY")
    return Affine(across, down * 1j, complex(x * spare.real, y * spare.imag) - stretch.vector(view.corner))


def radii_of(element: Element, viewport: complex) -> complex:
    """A missing radius is taken from the other one."""
    if element.tag == "circle":
        return length(element.get("r"), abs(viewport) / math.sqrt(2)) * (1 + 1j)
    radii = pair(element, "rx", "ry", viewport, -1 - 1j)
    return complex(radii.real if radii.real >= 0 else radii.imag, radii.imag if radii.imag >= 0 else radii.real)


def rectangle_path(element: Element, viewport: complex) -> str:
    low, size = pair(element, "x", "y", viewport), pair(element, "width", "height", viewport)
    high, radii = low + size, radii_of(element, viewport)
    rx, ry = min(radii.real, size.real / 2), min(radii.imag, size.imag / 2)
    if min(size.real, size.imag) <= 0:
        return ""
    if min(rx, ry) <= 0:
        return f"M {low.real} {low.imag} H {high.real} V {high.imag} H {low.real} Z"
    left, top = low.real + rx, low.imag + ry
    right = left if 2 * rx == size.real else high.real - rx
    bottom = top if 2 * ry == size.imag else high.imag - ry
    corner = f"A {rx} {ry} 0 0 1"
    return (f"M {left} {low.imag} H {right} {corner} {high.real} {top} V {bottom} {corner} {right} {high.imag} "
            f"H {left} {corner} {low.real} {bottom} V {top} {corner} {left} {low.imag} Z")


def path_of(element: Element, viewport: complex) -> str:
    """Checked path data for any basic shape; empty if SVG draws nothing for it."""
    if element.tag == "path":
        return checked_path(element.get("d").replace("none", "", 1))
    if element.tag == "rect":
        return checked_path(rectangle_path(element, viewport))
    if element.tag == "line":
        start, end = pair(element, "x1", "y1", viewport), pair(element, "x2", "y2", viewport)
        return checked_path(f"M {start.real} {start.imag} L {end.real} {end.imag}")
    if element.tag in ("polygon", "polyline"):
        values = numbers(element.get("points"))
        closing = "Z" if element.tag == "polygon" else ""
        return checked_path(f"M {' '.join(values[:len(values) // 2 * 2])}{closing}") if len(values) > 3 else ""
    center, radii = pair(element, "cx", "cy", viewport), radii_of(element, viewport)
    half = f"a {radii.real} {radii.imag} 0 0 1"
    path = f"M {center.real} {center.imag} m {radii.real} 0 {half} {-2 * radii.real} 0 {half} {2 * radii.real} 0 Z"
    return checked_path(path) if min(radii.real, radii.imag) > 0 else ""


def box_of(path: str) -> Box:
    bounds = bounds_of(segment for subpath in subpaths_of(path) for segment in subpath)
    return Box(0, 0) if bounds.is_empty() else Box(complex(bounds.left, bounds.bottom), bounds.size())


def outline_of(element: Element, path: str, viewport: complex, is_closed: bool) -> list[Segment]:
    """A fill closes each subpath, and a stroke does not."""
    if element.tag in ("circle", "ellipse"):
        radii = radii_of(element, viewport)
        return [arc(Affine(radii.real, radii.imag * 1j, pair(element, "cx", "cy", viewport)), 0, 360)]
    segments: list[Segment] = []
    for subpath in filter(None, subpaths_of(path)):
        start, end = subpath[0].start, subpath[-1].end
        segments += [*subpath, line(end, start)] if is_closed and start != end else subpath
    return segments
