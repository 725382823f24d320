"""Runs benchmarks and prints their tables. The status is 1 if an answer is wrong."""

import argparse
import pathlib
import re
import sys
import time
from collections.abc import Callable

import cleaning
import countries
import curves
import discs
import everyday
import experiments
import half_planes
import index
import layers
import nesting
import offsets
import polygons
import queries
from programs import TOP
from report import Disagreement, Skipped, Table


def workloads(options: argparse.Namespace) -> dict[str, Callable[[], Table]]:
    return {
        "everyday": lambda: everyday.everyday(options.countries),
        "overlays": queries.overlays,
        "tiles": lambda: queries.tiles(options.countries, options.scales),
        "windows": lambda: queries.windows(options.scales),
        "unions": lambda: queries.unions(options.countries, options.scales),
        "rows": lambda: queries.rows(options.countries, options.scales),
        "lines": lambda: queries.lines(options.countries),
        "buffers": lambda: offsets.buffers(options.countries),
        "sums": offsets.sums,
        "nesting": nesting.nesting,
        "cleaning": cleaning.cleaning,
        "simplify": lambda: cleaning.simplify(options.countries),
        "layers": lambda: layers.layers(options.countries),
        "size": lambda: countries.size(options.countries),
        "discs": discs.discs,
        "constraints": half_planes.half_planes,
        "points": polygons.points,
        "index": index.index,
        "snap": lambda: countries.snap(options.countries),
        "algebraic": curves.algebraic,
        "beziers": curves.beziers,
        "resweep": experiments.resweep,
        "scaling": experiments.scaling,
        "cascade": experiments.cascade,
        "slivers": experiments.slivers,
        "twins": lambda: experiments.twins(options.seed),
    }


def write_table(name: str, table: Table) -> None:
    """Replaces the table that follows the comment <!-- NAME --> in the manual."""
    place = re.compile(rf"^(<!-- {name} -->\n)(\|.*\n)*", re.MULTILINE)
    texts = {page: page.read_text(encoding="utf-8") for page in (TOP / "docs").glob("*.md")}
    pages = [page for page, text in texts.items() for _ in place.finditer(text)]
    if len(pages) != 1:
        sys.exit(f"the pages in docs must hold <!-- {name} --> once")
    pages[0].write_text(place.sub(lambda match: f"{match[1]}{table}\n", texts[pages[0]]), encoding="utf-8")


def main() -> int:
    options = argparse.Namespace()
    known = workloads(options)
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"all by default: {', '.join(known)}")
    parser.add_argument("--write", action="store_true", help="also put the tables into their pages in docs")
    parser.add_argument(
        "--countries", type=pathlib.Path, default=TOP.parent / "shared/data/countries.tsv", metavar="FILE",
        help="rows of a name, a tab and WKT (default: ../shared/data/countries.tsv)",
    )
    parser.add_argument("--seed", type=int, default=101, help="the first of ten for the twins (default: 101)")
    parser.add_argument("--large", dest="scales", action="store_const", const=(1, 10), default=(1,),
                        help="add rows at ten times the size")
    parser.parse_args(namespace=options)
    if unknown := [name for name in options.names if name not in known]:
        parser.error(f"no benchmark is named {unknown[0]}; there are {', '.join(known)}")

    status = 0
    for name in options.names or known:
        print(f"## {name}\n", flush=True)
        start = time.monotonic()
        try:
            table = known[name]()
        except Skipped as reason:
            print(f"Skipped: {reason}.\n")
        except Disagreement as fault:
            print(f"WRONG: {fault}.\n")
            status = 1
        else:
            print(f"{table}\n\nThat took {time.monotonic() - start:.0f} s.\n", flush=True)
            if options.write:
                write_table(name, table)
    return status


sys.exit(main())
