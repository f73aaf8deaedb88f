"""Times entries against each other, after checking their answers."""

import math
import time
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import Any

# A turn repeats a short call for this long, so that its best time is one with warm caches.
TURN_SECONDS = 0.03


class WrongAnswer(Exception):
    """An entry's answer failed its check, so its time would mean nothing."""


@dataclass(frozen=True)
class Entry:
    """Work on `units` points or nodes. Of entries with one name, the fastest counts."""

    name: str
    units: int
    run: Callable[[], Any]
    is_right: Callable[[Any], bool]
    # For work of many seconds: the run whose answer is checked is the only one.
    runs_once: bool = False


@dataclass(frozen=True)
class Comparison:
    """`entry` should be `speedup` times as fast as `other`, or at most `cost` times as slow."""

    entry: str
    other: str
    speedup: float | None = None
    cost: float | None = None


@dataclass(frozen=True)
class Limit:
    """`entry` should take at most this long for each unit."""

    entry: str
    nanoseconds: float


@dataclass(frozen=True)
class Race:
    entries: Sequence[Entry]
    comparisons: Sequence[Comparison]
    limits: Sequence[Limit] = ()
    # Names that the comparisons use, but whose entries this machine cannot run.
    unavailable: Collection[str] = ()


def _seconds(entry: Entry) -> float:
    start = time.perf_counter()
    _freed_after_the_timing = entry.run()
    return time.perf_counter() - start


def _checked_seconds(entry: Entry) -> float:
    start = time.perf_counter()
    answer = entry.run()
    seconds = time.perf_counter() - start
    if not entry.is_right(answer):
        raise WrongAnswer(f"{entry.name} gave a wrong answer")
    return seconds


def turn(entry: Entry) -> float:
    end = time.perf_counter() + TURN_SECONDS
    best = _seconds(entry)
    while time.perf_counter() < end:
        best = min(best, _seconds(entry))
    return best


def best_times(entries: Sequence[Entry], rounds: int) -> dict[str, float]:
    """Nanoseconds a unit, by name. Entries take turns, so that a busy spell slows them all."""
    best = {entry.name: math.inf for entry in entries}
    for entry in entries:
        best[entry.name] = min(best[entry.name], 1e9 * _checked_seconds(entry) / entry.units)
    repeated = [entry for entry in entries if not entry.runs_once]
    for _ in range(rounds):
        for entry in repeated:
            best[entry.name] = min(best[entry.name], 1e9 * turn(entry) / entry.units)
    return best
