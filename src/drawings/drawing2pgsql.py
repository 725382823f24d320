"""Reads SVG and DXF files, and prints SQL that makes and fills a table (file, layer, id, shape region).

Coordinates are millimetres with y up. A filled shape is a row. Outlines are cut lines: they are
joined and nested, and each part, with its holes, is a row. Pipe the output into psql.
"""

import argparse
import codecs
import contextlib
import math
import pathlib
import shutil
import sys
import tempfile
from collections.abc import Iterable, Sequence

from .drawing import MILLIMETRES, MOST_BYTES, Drawing, require_size
from .program import Failure, say
from .script import Script

# The default tolerance is less than any kerf, and for a tiny drawing it is a part of its size.
USUAL_TOLERANCE = 0.05
PART_OF_SIZE = 1e-3
ROUNDING_PART = 1e-9
SVG_STARTS = (b"<", b"\x1f\x8b", codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)


def tolerance_option(text: str) -> float:
    with contextlib.suppress(ValueError):
        if 0 <= float(text) < math.inf:
            return float(text)
    raise argparse.ArgumentTypeError(f"{text} is not a number of millimetres, such as 0.1")


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="drawing2pgsql", description=__doc__)
    parser.add_argument("files", nargs="+", metavar="FILE")
    parser.add_argument("--table", default="drawing", metavar="NAME", help="may have a schema (default: drawing)")
    parser.add_argument("--append", action="store_true", help="add to the table if it exists")
    parser.add_argument("--units", choices=MILLIMETRES, metavar="UNIT", help=(
        f"of files that name none: {', '.join(MILLIMETRES)} (default: px for SVG, mm for DXF)"))
    parser.add_argument("--tolerance", type=tolerance_option, metavar="MM", help=(
        f"the widest gap in cut lines that is closed (default: {USUAL_TOLERANCE}, "
        "or a thousandth of the drawing's size if that is less)"))
    parser.add_argument("--by-layer", action="store_true", help="join and nest the cut lines of each layer alone")
    return parser.parse_intermixed_args()


def read_drawing(path: pathlib.Path, units: str | None) -> Drawing:
    """The content tells the format. A reader is imported late, so that only its own package is needed."""
    with path.open("rb") as file:
        data = file.read(MOST_BYTES + 1)
    require_size(len(data))
    if not data.strip():
        raise Failure("it is empty")
    if data.removeprefix(codecs.BOM_UTF8).lstrip().startswith(SVG_STARTS):
        from .svg_reader import read_svg
        return read_svg(data.removeprefix(codecs.BOM_UTF8).lstrip(), units)
    if data.startswith(b"AC10"):
        raise Failure("it is DWG; save it as DXF")
    from .dxf_reader import read_dxf
    return read_dxf(data.removeprefix(codecs.BOM_UTF8), units)


def read_or_fail(name: str, units: str | None) -> Drawing:
    try:
        return read_drawing(pathlib.Path(name), units)
    except ModuleNotFoundError:
        raise
    except Failure as failure:
        raise Failure(f"{name}: {failure}") from None
    except OSError as error:
        raise Failure(f"{name}: {error.strerror or error}") from None
    except Exception as error:  # on a damaged file the parsers raise whatever they happen to meet
        raise Failure(f"{name}: it is damaged: {' '.join(str(error).split()) or type(error).__name__}") from None


def tolerances_for(drawing: Drawing, asked: float | None) -> tuple[float, float]:
    """For any lines, and for those that our writer made, which miss each other only by rounding."""
    size = drawing.outline_size()
    return (min(USUAL_TOLERANCE, PART_OF_SIZE * size), ROUNDING_PART * size) if asked is None else (asked, asked)


def with_progress(names: Sequence[str]) -> Iterable[str]:
    """The bar is a comfort, so its package may be missing."""
    if len(names) > 1 and sys.stderr.isatty():
        with contextlib.suppress(ModuleNotFoundError):
            import tqdm
            bar: Iterable[str] = tqdm.tqdm(names, unit="file", leave=False)
            return bar
    return names


def warnings_of(name: str, drawing: Drawing) -> list[str]:
    counts = ", ".join(f"{kind} ({count})" for kind, count in sorted(drawing.left_out.items()) if count)
    return [f"drawing2pgsql: warning: {name}: {remark}"
            for remark in (*drawing.remarks, counts and f"left out: {counts}") if remark]


def main() -> None:
    options = parse_options()
    warnings = []
    # Nothing is printed before every file has been read, so a bad one loads nothing.
    with tempfile.TemporaryFile("w+", encoding="utf-8", newline="") as spool:
        script = Script(spool, options.table, options.append)
        for name in with_progress(options.files):
            drawing = read_or_fail(name, options.units)
            script.add(name, drawing, tolerances_for(drawing, options.tolerance), options.by_layer)
            warnings += warnings_of(name, drawing)
        script.finish()
        for warning in warnings:
            say(warning)
        spool.seek(0)
        shutil.copyfileobj(spool, codecs.getwriter("utf-8")(sys.stdout.buffer))
