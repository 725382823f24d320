"""Runs rivals in turn, so that a change in the machine's load falls on all alike."""

import statistics
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from report import duration, figure, megabytes

LEAST_ROUNDS = 3
MOST_ROUNDS = 21
ENOUGH_SECONDS = 3
LONG_SECONDS = 60  # a round this long evens out the load by itself


@dataclass(frozen=True)
class Run:
    seconds: float  # of CPU
    peak: float  # bytes
    answer: Mapping[str, float]

    def count(self, name: str) -> int:
        return int(self.answer[name])


Runner = Callable[[], Run]


def summary(runs: Sequence[Run]) -> Run:
    answer = {name: statistics.median(run.answer[name] for run in runs) for name in runs[0].answer}
    return Run(min(run.seconds for run in runs), max(run.peak for run in runs), answer)


def race(*runners: Runner) -> list[Run]:
    """For each runner its highest peak, its median answers, and its least time, since other load only adds to that."""
    rounds: list[list[Run]] = []
    spent = 0.0
    while spent < LONG_SECONDS and len(rounds) < (MOST_ROUNDS if spent < ENOUGH_SECONDS else LEAST_ROUNDS):
        rounds.append([runner() for runner in runners])
        spent += sum(run.seconds for run in rounds[-1])
    return [summary(runs) for runs in zip(*rounds)]


def comparison_header(peer: str) -> list[str]:
    return ["tisets", peer, "Ratio", "Peak MB"]


def comparison(ours: Run, theirs: Run, items: int = 1) -> list[str]:
    """The cells under comparison_header, with the times for one of `items`."""
    ratio = theirs.seconds / ours.seconds
    return [
        duration(ours.seconds / items),
        duration(theirs.seconds / items),
        f"{figure(ratio)}x",
        f"{megabytes(ours.peak)} / {megabytes(theirs.peak)}",
    ]
