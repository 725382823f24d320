"""Markdown tables, and the figures in them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field


class Disagreement(Exception):
    """An answer is wrong, so the time that it took means nothing."""


class Skipped(Exception):
    """A workload lacks its input."""


def require(holds: bool, fault: str) -> None:
    if not holds:
        raise Disagreement(fault)


def require_close(ours: float, theirs: float, tolerance: float, what: str) -> None:
    require(math.isclose(ours, theirs, rel_tol=tolerance), f"{what}: {ours!r} against {theirs!r}")


def figure(value: float) -> str:
    """Three significant digits, with no exponent."""
    return f"{value:,.{max(0, 2 - math.floor(math.log10(value)))}f}" if value > 0 else "0"


def duration(seconds: float) -> str:
    for unit, size in (("s", 1.0), ("ms", 1e-3), ("µs", 1e-6)):
        if seconds >= size:
            return f"{figure(seconds / size)} {unit}"
    return f"{figure(seconds * 1e9)} ns"


def megabytes(size: float) -> str:
    return f"{size / 1e6:,.1f}"


def small(error: float) -> str:
    return f"{error:.1e}" if error else "0"


@dataclass
class Table:
    header: Sequence[str]
    rows: list[Sequence[str]] = field(default_factory=list)

    def add(self, *cells: str | int) -> None:
        self.rows.append([f"{cell:,}" if isinstance(cell, int) else cell for cell in cells])

    def __str__(self) -> str:
        rule = ["---"] + ["--:"] * (len(self.header) - 1)
        return "\n".join(f"| {' | '.join(row)} |" for row in [self.header, rule, *self.rows])
