"""Reads SVG and DXF files, and prints SQL that makes and fills a table (file, layer, id, shape region, colour).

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
from collections.abc import Iterable, Iterator, Sequence

from .choice import USUAL_TOLERANCE, Choice
from .colours import INDEXES, Colour, css_colour, indexed_colour
from .drawing import MILLIMETRES, MOST_BYTES, Drawing, Reading, require_size
from .program import Failure, say
from .report import listing_of, size_of, warnings_of
from .script import Script

SVG_STARTS = (b"<", b"\x1f\x8b")
UTF16_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)


def tolerance_option(text: str) -> float:
    with contextlib.suppress(ValueError):
        if 0 <= float(text) < math.inf:
            return float(text)
    raise argparse.ArgumentTypeError(f"{text} is not a number of millimetres, such as 0.1")


def scale_option(text: str) -> float:
    with contextlib.suppress(ValueError):
        if 0 < float(text) < math.inf:
            return float(text)
    raise argparse.ArgumentTypeError(f"{text} is not a positive number, such as 0.5")


def colour_option(text: str) -> Colour:
    """A shell takes # for the start of a comment, so it may be left out before six digits."""
    name = text.strip().lower()
    if name in map(str, INDEXES):
        return indexed_colour(int(name))
    if colour := css_colour(name) or (css_colour("#" + name) if len(name) == 6 else None):
        return colour
    raise argparse.ArgumentTypeError(f"{text} is neither a CSS colour, such as red, nor an index from 1 to 255")


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="drawing2pgsql", description=__doc__)
    parser.add_argument("files", nargs="+", metavar="FILE")
    parser.add_argument("--table", default="drawing", metavar="NAME", help="may have a schema (default: drawing)")
    parser.add_argument("--append", action="store_true", help="add to the table if it exists")
    parser.add_argument("--list", action="store_true", help=(
        "print no SQL, but the size, and each layer and colour with its count of shapes"))
    size = parser.add_argument_group("size")
    size.add_argument("--units", choices=MILLIMETRES, metavar="UNIT", help=(
        f"of files that name none: {', '.join(MILLIMETRES)} (default: px for SVG, mm for DXF)"))
    size.add_argument("--force-units", choices=MILLIMETRES, metavar="UNIT", help="whatever the header says")
    size.add_argument("--scale", type=scale_option, default=1, metavar="FACTOR", help="on top of the unit")
    cuts = parser.add_argument_group("which lines are cuts")
    cuts.add_argument("--layer", action="append", default=[], metavar="NAME", help=(
        "read only this layer; may be repeated"))
    cuts.add_argument("--colour", "--color", action="append", default=[], type=colour_option, help=(
        "read only this CSS colour or DXF index; may be repeated"))
    cuts.add_argument("--outlines", action="store_true", help="every shape's outline is a cut line, filled or not")
    cuts.add_argument("--frame", action="store_true", help="the outline round all others is the sheet, not a part")
    cuts.add_argument("--by-layer", action="store_true", help="join and nest the cut lines of each layer alone")
    cuts.add_argument("--tolerance", type=tolerance_option, metavar="MM", help=(
        f"the widest gap in cut lines that is closed (default: {USUAL_TOLERANCE}, "
        "or a thousandth of the drawing's size if that is less)"))
    return parser.parse_intermixed_args()


def read_drawing(path: pathlib.Path, reading: Reading) -> Drawing:
    """The content tells the format. A reader is imported late, so that only its own package is needed."""
    with path.open("rb") as file:
        data = file.read(MOST_BYTES + 1)
    require_size(len(data))
    data = data.removeprefix(codecs.BOM_UTF8)
    narrow = data.decode("utf-16", "replace").encode() if data.startswith(UTF16_MARKS) else data
    if not narrow.strip():
        raise Failure("it is empty")
    if narrow.lstrip().startswith(SVG_STARTS):
        from .svg_reader import read_svg
        return read_svg(data.lstrip(), reading)
    if data.startswith(b"AC10"):
        raise Failure("it is DWG; save it as DXF")
    from .dxf_reader import read_dxf
    return read_dxf(narrow, reading)


@contextlib.contextmanager
def failing_for(name: str) -> Iterator[None]:
    try:
        yield
    except (ModuleNotFoundError, MemoryError):
        raise
    except Failure as failure:
        raise Failure(f"{name}: {failure}") from None
    except OSError as error:
        raise Failure(f"{name}: {error.strerror}") from None
    except ArithmeticError:
        raise Failure(f"{name}: its numbers are too large or too small") from None
    except Exception:  # on a damaged file the parsers raise whatever they happen to meet
        raise Failure(f"{name}: it is damaged, and cannot be read") from None


def with_progress(names: Sequence[str]) -> Iterable[str]:
    """The bar is a comfort, so its package may be missing."""
    if len(names) > 1 and sys.stderr.isatty():
        with contextlib.suppress(ModuleNotFoundError):
            import tqdm
            bar: Iterable[str] = tqdm.tqdm(names, unit="file", leave=False)
            return bar
    return names


def main() -> None:
    options = parse_options()
    reading = Reading(options.units, options.force_units, options.scale, options.outlines)
    choice = Choice(options.layer, options.colour, options.by_layer, options.frame, options.tolerance)
    messages = []
    # Nothing is printed before every file has been read, so a bad one loads nothing.
    with tempfile.TemporaryFile("w+", encoding="utf-8", newline="") as spool:
        script = None if options.list else Script(spool, options.table, options.append)
        for name in with_progress(options.files):
            with failing_for(name):
                drawing = read_drawing(pathlib.Path(name), reading)
                if script:
                    choice.apply(drawing)
                    script.add(name, drawing.shapes, choice)
                    messages.append(size_of(name, drawing))
                else:
                    choice.select(drawing)
                    spool.write(listing_of(name, drawing))
            messages += warnings_of(name, drawing)
        if script:
            script.finish()
        for message in messages:
            say(f"drawing2pgsql: {message}")
        spool.seek(0)
        shutil.copyfileobj(spool, codecs.getwriter("utf-8")(sys.stdout.buffer))
        sys.stdout.flush()
