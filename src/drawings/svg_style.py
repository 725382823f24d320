"""The cascade of attributes, style sheets and style attributes."""

import collections
import re
from dataclasses import dataclass

from .colours import Colour, css_colour
from .svg_document import Document, Element
from .svg_path import NUMBER

Style = dict[str, str]

INHERITED = ("fill", "fill-rule", "fill-opacity", "stroke", "stroke-opacity", "visibility", "font-size",
             "color", "stroke-dasharray", "marker", "marker-start", "marker-mid", "marker-end")
GEOMETRY = ("x", "y", "width", "height", "cx", "cy", "r", "rx", "ry")
PROPERTIES = frozenset((*INHERITED, "display", "opacity", "overflow", "clip-path", "mask", "filter", "transform",
                        "transform-origin", "transform-box", *GEOMETRY))
COMPOUND = re.compile(r"(?:\*|[\w-]+)?(?:[.#][\w-]+)*")


@dataclass(frozen=True)
class Rule:
    """Steps are compound selectors, with ">" between a parent and its child."""

    steps: tuple[str, ...]
    rank: tuple[int, ...]
    declarations: list[tuple[str, str, bool]]


def declarations_of(text: str) -> list[tuple[str, str, bool]]:
    """Each property that bears on shapes, with its value and whether it is important."""
    found = []
    for declaration in text.split(";"):
        name, _, value = declaration.partition(":")
        value, mark, _ = value.partition("!")
        if name.strip().lower() in PROPERTIES:
            found.append((name.strip().lower(), value.strip(), bool(mark)))
    return found


def without_comments(text: str) -> str:
    return re.sub(r"/\*.*?(?:\*/|\Z)", " ", text, flags=re.DOTALL)


def blocks_of(sheet: str) -> list[tuple[str, str]]:
    """What stands before each outermost pair of braces, and what stands within."""
    blocks, depth, start, opening = [], 0, 0, 0
    for mark in re.finditer("[{}]", sheet):
        if mark[0] == "{":
            opening = opening if depth else mark.start()
            depth += 1
        elif depth == 1:
            blocks.append((sheet[start:opening].rpartition(";")[2].strip(), sheet[opening + 1:mark.start()]))
            depth, start = 0, mark.end()
        else:
            depth = max(depth - 1, 0)
    return blocks


def parts_of(compound: str) -> list[str]:
    return re.findall(r"[.#]?[\w-]+", compound)


def names_of(element: Element) -> set[str]:
    """The simple selectors that an element meets."""
    return {element.tag, "#" + element.get("id"), *("." + name for name in element.get("class").split())}


def matches(steps: tuple[str, ...], element: Element) -> bool:
    candidates = {element}
    for index in reversed(range(len(steps))):
        if steps[index] == ">":
            continue
        wanted = set(parts_of(steps[index]))
        found = [candidate for candidate in candidates if wanted <= names_of(candidate)]
        if not found:
            return False
        candidates = set()
        for candidate in found:
            while candidate.parent and candidate.parent not in candidates:
                candidate = candidate.parent
                candidates.add(candidate)
                if steps[index - 1] == ">":
                    break
    return True


class StyleSheet:
    def __init__(self, document: Document) -> None:
        self.rules: dict[str, list[Rule]] = collections.defaultdict(list)  # by a simple selector that they need
        self.unread = 0
        self.known: dict[Element, Style] = {}
        sheet = without_comments("".join(text for element in document.elements for text in element.text))
        self.unread += sheet.count("@import")
        for position, (selectors, body) in enumerate(blocks_of(sheet)):
            declarations = declarations_of(body.replace("{", ";").replace("}", ";"))
            for selector in selectors.split(",") if declarations else ():
                self.add(tuple(selector.replace(">", " > ").split()), position, declarations)

    def add(self, steps: tuple[str, ...], position: int, declarations: list[tuple[str, str, bool]]) -> None:
        if not steps or not all(step == ">" or COMPOUND.fullmatch(step) for step in steps):
            self.unread += 1
            return
        parts = parts_of(" ".join(steps))
        rank = (sum(part[0] == "#" for part in parts), sum(part[0] == "." for part in parts), len(parts), position)
        rarest = max(reversed(parts), key=lambda part: (part[0] == "#", part[0] == "."), default="*")
        self.rules[rarest].append(Rule(steps, rank, declarations))

    def own_style(self, element: Element) -> Style:
        if element not in self.known:
            names = {"*"}
            ancestor: Element | None = element
            while ancestor and self.rules:
                names, ancestor = names | names_of(ancestor), ancestor.parent
            rules = [rule for name in names for rule in self.rules.get(name, ()) if matches(rule.steps, element)]
            cascade = [(name, value.strip(), False) for name, value in element.attributes.items() if name in PROPERTIES]
            cascade += (item for rule in sorted(rules, key=lambda rule: rule.rank) for item in rule.declarations)
            cascade += declarations_of(without_comments(element.get("style")))
            self.unread += any("var(" in value for _, value, _ in cascade)
            self.known[element] = {name: value.lower() for name, value, _ in sorted(cascade, key=lambda item: item[2])
                                   if "var(" not in value}
        return self.known[element]

    def style_of(self, element: Element, parent_style: Style) -> Style:
        style = {name: parent_style[name] for name in INHERITED if name in parent_style}
        return style | {name: value for name, value in self.own_style(element).items() if value not in ("", "inherit")}


def is_zero(opacity: str) -> bool:
    try:
        return float(opacity.removesuffix("%")) <= 0
    except ValueError:
        return False


def is_dashed(style: Style) -> bool:
    """Dashes and gaps alternate, so in a list of odd length each number is both. A negative one voids the list."""
    lengths = [float(number) for number in re.findall(NUMBER, style.get("stroke-dasharray", ""))]
    return any((lengths * 2)[1::2]) and min(lengths) >= 0


def colour_of(style: Style, paint: str) -> Colour | None:
    """None for a gradient or a pattern."""
    text = style.get(paint, "black").partition("icc-color")[0].strip()
    return css_colour(style.get("color", "black") if text == "currentcolor" else text)


def is_painted(style: Style, paint: str) -> bool:
    """The paint is "fill" or "stroke"."""
    colour = style.get(paint, "black" if paint == "fill" else "none")
    alpha = re.fullmatch(r"(?:rgb|hsl)a?\((?:.*/|(?:[^,]*,){3})([^,/]*)\)", colour)
    return not (colour in ("none", "transparent") or re.fullmatch(r"#\w{3}0|#\w{6}00", colour)
                or is_zero(style.get(f"{paint}-opacity", "1")) or (alpha and is_zero(alpha[1])))
