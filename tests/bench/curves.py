"""Arrangements of algebraic and Bezier curves beside CGAL."""

import math
import random

from programs import program_runner
from race import comparison, comparison_header, race
from report import Table, require

Term = tuple[int, int, int]


def dense_polynomial(rng: random.Random, degree: int) -> list[Term]:
    return [(rng.randint(-(2**50), 2**50), i, j) for i in range(degree + 1) for j in range(degree + 1 - i)]


def algebraic() -> Table:
    table = Table(["Degree", "Curves", "Crossings", "Box", *comparison_header("CGAL")])
    for degree, count in ((3, 40), (4, 30), (6, 20), (10, 10)):
        rng = random.Random(degree)
        polynomials = [dense_polynomial(rng, degree) for _ in range(count)]
        listed = "".join(" ".join(f"{c} {i} {j}" for c, i, j in terms) + "\n" for terms in polynomials)
        equations = "".join(" ".join(f"{c:+}*x^{i}*y^{j}" for c, i, j in terms) + " = 0\n" for terms in polynomials)
        cgal = program_runner("cgal_algebraic", given=listed)
        first = cgal()
        reach = 2 ** math.ceil(math.log2(first.answer["reach"]))
        while reach < 2**30 and program_runner("arrange", reach, given=equations)().count("crossings") < first.count("crossings"):
            reach *= 2
        ours, theirs = race(program_runner("arrange", reach, given=equations), cgal)
        crossings = ours.count("crossings")
        require(crossings == theirs.count("crossings"), f"degree {degree}: {ours.answer} against {theirs.answer}")
        table.add(degree, count, crossings, f"±{reach:,}", *comparison(ours, theirs))
    return table


def beziers() -> Table:
    table = Table(["Cubics", "Crossings", "Cells", *comparison_header("CGAL")])
    for count in (12, 48):
        rng = random.Random(count)
        cubics = [[f"{rng.random()} {rng.random()}" for _ in range(4)] for _ in range(count)]
        ours, theirs = race(
            program_runner("arrange", 1, given="".join(f"M {c[0]} C {' '.join(c[1:])}\n" for c in cubics)),
            program_runner("cgal_beziers", given="".join(f"{' '.join(c)}\n" for c in cubics)),
        )
        require(ours.answer == theirs.answer, f"{count} cubics: {ours.answer} against {theirs.answer}")
        table.add(count, ours.count("crossings"), ours.count("cells"), *comparison(ours, theirs))
    return table
