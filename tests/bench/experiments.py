"""The engine alone: its growth, and the experiments of the papers that it follows."""

import math
import random
import statistics
from concurrent.futures import ThreadPoolExecutor

from polygons import many_crossings
from programs import program_runner
from race import race
from report import Table, duration, figure, megabytes, require, require_close, small

CASCADE_STEPS = 6
SLIVER_STEPS = 7
TWIN_RUNS = 10
SIZES = (10_000, 100_000, 1_000_000)


def scaling() -> Table:
    table = Table(
        ["Operation", "Vertices", "Time", "Time a vertex", "Growth over n log n", "Bytes a vertex"]
    )
    rng = random.Random(5)
    pairs = ("".join(f"{wkb.hex()}\n" for wkb in many_crossings(rng, count)) for count in SIZES)
    runs = race(*(program_runner("scaling", given=pair) for pair in pairs))
    for run in runs:
        require_close(run.answer["turned_area"], run.answer["area"], 1e-12, "area after rotation")
        require_close(run.answer["rebuilt_area"], run.answer["area"], 1e-12, "area of xor and intersection")
    for operation, inputs in (("overlay", 2), ("rotation", 1)):
        earlier = 0.0
        for count, run in zip(SIZES, runs):
            seconds = run.answer[f"{operation}_seconds"]
            size = run.count(f"{operation}_bytes") // (inputs * count)
            constant = seconds / (count * math.log(count))
            table.add(
                operation, " + ".join([f"{count:,}"] * inputs), duration(seconds),
                duration(seconds / (inputs * count)), f"{figure(constant / earlier)}x" if earlier else "",
                size,
            )
            earlier = constant
    return table


def cascade() -> Table:
    table = Table(["Region", "Edges", "Vertices", "Cells", "Time", "Error"])
    (run,) = race(program_runner("cascade"))
    for step in range(CASCADE_STEPS + 1):
        junctions = run.count(f"a{step}_junctions")
        require(junctions == 4 * 2**step * (2**step - 1), f"a{step} has {junctions} junctions")
        for letter in "arbd" if step else "ar":
            name = f"{letter}{step}"
            require(run.count(f"{name}_valid") == 1, f"{name} is not valid")
            area, error = run.answer[f"{name}_area"], run.answer[f"{name}_error"]
            require(error < 1e-12, f"{name} has an error of {error}")
            if letter in "rb":
                require_close(area, run.answer[f"a{step}_area"], 1e-12, f"area of {name}")
                require(run.count(f"{name}_cells") == run.count(f"a{step}_cells"), f"{name} has other cells")
            require(letter != "d" or area < 1e-10, f"{name} has area {area}")
            counts = (run.count(f"{name}_{column}") for column in ("edges", "vertices", "cells"))
            table.add(name, *counts, duration(run.answer[f"{name}_seconds"]), small(error))
    return table


def slivers() -> Table:
    """d is the xor of n copies of a0 that cross each other eight times, in pairs that are a hair apart."""
    table = Table(["Region", "Edges", "Vertices", "Cells", "Xor", "Rotation", "Error"])
    (run,) = race(program_runner("cascade", "slivers"))
    require(run.count("notices") == 0, "a rotation raised a notice")
    for step in range(SLIVER_STEPS + 1):
        name, turned, copies = f"d{step}", f"t{step}", 2 ** (step + 1)
        junctions = run.count(f"{name}_junctions")
        require(junctions == 4 * copies * (copies - 1), f"{name} has {junctions} junctions")
        require(run.count(f"{name}_valid") == run.count(f"{turned}_valid") == 1, f"{name} is not valid")
        require_close(run.answer[f"{name}_area"] / run.answer["d0_area"], 2**step, 1e-3, f"area of {name}")
        error = max(run.answer[f"{name}_error"], run.answer[f"{turned}_error"])
        table.add(
            name, *(run.count(f"{name}_{column}") for column in ("edges", "vertices", "cells")),
            duration(run.answer[f"{name}_seconds"]), duration(run.answer[f"{turned}_seconds"]), small(error),
        )
        require(error < 1e-12 and run.count(f"{name}_cells") == run.count(f"{turned}_cells"), f"{name} is off, or lost a cell")
    return table


def resweep() -> Table:
    table = Table(["Edges", "Rotation", "Resweep", "Ratio"])
    (run,) = race(program_runner("cascade", "resweep"))
    kept, swept = f"r{CASCADE_STEPS}", f"s{CASCADE_STEPS}"
    require_close(run.answer[f"{kept}_area"], run.answer[f"{swept}_area"], 1e-12, "area after the resweep")
    ours, theirs = run.answer[f"{kept}_seconds"], run.answer[f"{swept}_seconds"]
    table.add(
        run.count(f"{kept}_edges"), duration(ours), duration(theirs), f"{figure(theirs / ours)}x",
    )
    return table


def bits(error: float) -> str:
    return str(math.floor(-math.log2(error))) if error else "exact"


def twins(first_seed: int) -> Table:
    """The worst errors of the runs, and the medians of the rest."""
    table = Table(
        ["Kind", "Degree", "Curves", "Vertices", "Inconsistencies", "Analysis", "Sweep", "With meetings", "Peak MB",
         "Planar", "Incidence bits", "Order bits"]
    )
    for kind in ("good", "evil"):
        for degree in range(3, 11):
            runners = [program_runner("twins", kind, degree, first_seed + run) for run in range(TWIN_RUNS)]
            with ThreadPoolExecutor(2) as pool:
                runs = list(pool.map(lambda runner: runner(), runners))
            require(all(run.count("planar") == 1 for run in runs), f"a {kind} run of degree {degree} is not planar")
            errors = [max(run.answer[f"{name}_error"] for run in runs) for name in ("incidence", "order")]
            counts = (statistics.median_low(run.count(column) for run in runs)
                      for column in ("curves", "vertices", "inconsistencies"))
            table.add(
                kind, degree, *counts, duration(statistics.median(run.answer["analysis_seconds"] for run in runs)),
                duration(statistics.median(run.seconds for run in runs)),
                duration(statistics.median(run.answer["whole_seconds"] for run in runs)),
                megabytes(statistics.median(run.peak for run in runs)), "yes",
                *map(bits, errors),
            )
    return table
