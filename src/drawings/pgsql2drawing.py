"""Writes the regions of a query as SVG or DXF, at true scale and with curves as curves.

The first column is the region, in millimetres with y up. A second one gives its id in SVG and its layer in DXF.
What lies within an outline is written before it, so a machine may cut in the order of the file.
"""

import argparse
import pathlib
import re

from .bounds import ROUNDING_PART, Bounds, united
from .cut_order import passes_of
from .program import Failure, say
from .query import fetch
from .svg_writer import page_round, svg_of

CONNECTION_OPTIONS = (("-d", "dbname"), ("-h", "host"), ("-p", "port"), ("-U", "username"))
LENGTH = r"(?:\d{1,15}(?:\.\d*)?|\.\d+)"


def sheet_option(text: str) -> Bounds:
    if match := re.fullmatch(f"({LENGTH})[xX]({LENGTH})(?:([+-]{LENGTH})([+-]{LENGTH}))?", text):
        width, height, left, bottom = map(float, match.groups("0"))
        if width and height:
            return Bounds(left, bottom, left + width, bottom + height)
    raise argparse.ArgumentTypeError(f"{text} is not a size in millimetres, such as 600x400")


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="pgsql2drawing", description=__doc__, add_help=False)
    parser.add_argument("query", metavar="QUERY")
    parser.add_argument("output", type=pathlib.Path, metavar="OUT.svg|OUT.dxf")
    parser.add_argument("--outline", action="store_true", help="in SVG, red hairlines in place of black fills")
    parser.add_argument("--sheet", type=sheet_option, metavar="WxH[+X+Y]", help=(
        "the page, in millimetres, with its lower left corner at 0,0 or at X,Y (default: it fits the rows)"))
    parser.add_argument("-?", "--help", action="help", help="show this help")
    connection = parser.add_argument_group("connection options, as for psql; the PG* variables work too")
    for short, name in CONNECTION_OPTIONS:
        connection.add_argument(short, f"--{name}")
    for short, name in (("-w", "no-password"), ("-W", "password")):
        connection.add_argument(short, f"--{name}", dest="prompts", action="append_const", const=short)
    return parser.parse_intermixed_args()


def main() -> None:
    options = parse_options()
    suffix = options.output.suffix.lower()
    if suffix not in (".svg", ".dxf"):
        raise Failure(f"{options.output}: the name must end in .svg or .dxf")
    connection = [f"--{name}={getattr(options, name)}" for _, name in CONNECTION_OPTIONS if getattr(options, name)]
    found = fetch(options.query, connection + (options.prompts or []))
    rows = [row for row in found if row.faces]
    if not rows:
        raise Failure("the query gives nothing to draw")
    drawn = united(row.bounds for row in rows)
    sheet: Bounds | None = options.sheet
    passes = passes_of(rows, may_split_rows=options.outline or suffix == ".dxf")
    if suffix == ".svg":
        content = svg_of(passes, sheet or page_round(drawn), options.outline)
    else:
        from .dxf_writer import dxf_of  # only DXF needs packages
        content = dxf_of(passes, drawn, sheet)
    try:
        options.output.write_bytes(content)
    except OSError as error:
        raise Failure(f"{options.output}: {error.strerror}") from None
    if len(rows) < len(found):
        say(f"pgsql2drawing: warning: left out: rows that are NULL or empty ({len(found) - len(rows)})")
    if sheet:
        reach = sheet.grown(ROUNDING_PART * sheet.longer_side())
        if beyond := sum(not reach.holds(row.bounds) for row in rows):
            say(f"pgsql2drawing: warning: rows reach beyond the sheet ({beyond})")
