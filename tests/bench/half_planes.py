"""The feasible region of many linear constraints, beside CGAL's Nef polygons."""

import math
import random

from database import connect, query_runner
from programs import program_runner
from race import comparison, comparison_header, race
from report import Table, require

DIGITS = 10**13


def half_planes() -> Table:
    table = Table(["Constraints", "That bind", *comparison_header("CGAL")])
    for count, spread in ((1_000, 0), (10_000, 0), (10_000, 1)):
        rng = random.Random(count)
        angles = [math.tau * (k + rng.random() / 2) / count for k in rng.sample(range(count), count)]
        planes = [[round(DIGITS * term) for term in (math.cos(angle), math.sin(angle), 1 + spread * rng.random())]
                  for angle in angles]
        with connect() as session:
            session.create("half_plane", r="region")
            session.insert("half_plane", [[f"{a} * x + {b} * y <= {c}"] for a, b, c in planes])
        with query_runner("SELECT (region_stats(region_intersection(r))).vertices FROM half_plane") as runner:
            ours, cgal = race(runner, program_runner(
                "cgal_half_planes", given="".join(f"{a} {b} {c}\n" for a, b, c in planes)))
        require(ours.answer == cgal.answer, f"{ours.answer} against CGAL's {cgal.answer}")
        table.add(count, ours.count("vertices"), *comparison(ours, cgal))
    return table
