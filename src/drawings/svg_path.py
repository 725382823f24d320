"""SVG path data, checked and as segments."""

import re

from .program import Failure
from .segments import Affine, Bezier, Segment, arc_between, line, turn

NUMBER = r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?"
# What each command of path data takes: n is a number and f a flag.
ARGUMENTS = {"m": "nn", "l": "nn", "h": "n", "v": "n", "c": "nnnnnn", "s": "nnnn", "q": "nnnn", "t": "nn",
             "a": "nnnffnn", "z": ""}
TOKENS = {"n": re.compile(rf"\s*(?:,\s*)?({NUMBER})", re.ASCII), "f": re.compile(r"\s*(?:,\s*)?([01])", re.ASCII)}
COMMAND = re.compile(r"[\s,]*([mlhvcsqtaz]|\Z)", re.IGNORECASE | re.ASCII)
WRITTEN_OUT = re.compile("([mlhvcsqtaz])([^mlhvcsqtaz]*)", re.IGNORECASE)
MIRRORED = {"s": ("c", "s"), "t": ("q", "t")}  # the commands whose last control point a smooth one mirrors


def checked_path(text: str) -> str:
    """The same path data with every command and separator written out."""
    text = text.strip()
    words: list[str] = []
    at, command = 0, ""
    while True:
        if match := COMMAND.match(text, at):
            # A last command with no arguments, which some editors leave, draws nothing.
            if not match[1] or (words and match[1] not in "zZ" and COMMAND.fullmatch(text, at)):
                return " ".join(words)
            at, command = match.end(), match[1]
        else:
            command = {"m": "l", "M": "L", "z": "", "Z": ""}.get(command, command)
        if not command or (not words and command not in "mM"):
            raise Failure(f"its path data cannot be read at character {at + 1}")
        words.append(command)
        for kind in ARGUMENTS[command.lower()]:
            match = TOKENS[kind].match(text, at)
            if not match:
                raise Failure(f"its path data cannot be read at character {at + 1}")
            at = match.end()
            words.append(match[1])


def subpaths_of(path: str) -> list[list[Segment]]:
    """Every command of the path is written out, with spaces between its arguments."""
    subpaths: list[list[Segment]] = []
    start = here = control = 0j
    previous = ""
    for command, arguments in WRITTEN_OUT.findall(path):
        kind, values = command.lower(), list(map(float, arguments.split()))
        origin = here if command == kind else 0j
        pairs = values[5:] if kind == "a" else values
        points = [origin + complex(x, y) for x, y in zip(pairs[::2], pairs[1::2])]
        if kind == "m":
            start = here = points[0]
            subpaths.append([])
        elif kind == "z":
            points = [start]
        elif kind in "hv":
            points = [complex(origin.real + values[0], here.imag) if kind == "h"
                      else complex(here.real, origin.imag + values[0])]
        elif kind in MIRRORED:
            points.insert(0, here + (here - control) if previous in MIRRORED[kind] else here)
        segment: Segment = Bezier((here, *points))
        if kind == "a":
            frame = Affine(abs(values[0]) * turn(values[2]), abs(values[1]) * turn(values[2]) * 1j)
            segment = arc_between(here, points[0], frame, bool(values[3]), bool(values[4]))
        if segment != line(here, here):
            subpaths[-1].append(segment)
        here, control, previous = points[-1], [here, *points][-2], kind
    return subpaths
