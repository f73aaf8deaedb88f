"""Times this library beside another build of it, entry by entry.

On shared cores two whole runs differ by tens of percent. So the other build runs in a second
process on the same core, and the two take turns. The peers' entries are the same code in both,
and show how much noise is left.
"""

import multiprocessing
import os
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import lru_cache
from pathlib import Path
from statistics import median

from report import Verdicts, print_table
from speed.rows import GROUPS
from speed.timing import Entry, turn

MOST_SLOWDOWN = 1.1


@lru_cache(maxsize=1)
def entries(group: str, name: str) -> Sequence[Entry]:
    return GROUPS[group][1][name]().entries


def nanoseconds(group: str, name: str, index: int, cores: set[int]) -> float:
    os.sched_setaffinity(0, cores)
    entry = entries(group, name)[index]
    return 1e9 * turn(entry) / entry.units


def compare(other_library: Path, chosen: list[str], rounds: int, verdicts: Verdicts) -> None:
    all_cores = os.sched_getaffinity(0)
    # The second process reads this as it starts.
    os.environ["SHAPEKEEP_LIBRARY"] = str(other_library.resolve())
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as other_build:
        for group, (title, races) in GROUPS.items():
            cores = all_cores if group == "threads" else {min(all_cores)}
            lines = []
            for name in [name for name in races if f"{group}: {name}" in chosen]:
                for index, entry in enumerate(entries(group, name)):
                    task = (group, name, index, cores)
                    pairs = [
                        (other_build.submit(nanoseconds, *task).result(), nanoseconds(*task))
                        for _ in range(1 if entry.runs_once else rounds)
                    ]
                    best = [f"{min(times):.2f}" for times in zip(*pairs, strict=True)]
                    ratio = median(own / other for other, own in pairs)
                    verdict = verdicts.judge(ratio <= MOST_SLOWDOWN)
                    lines.append([name, entry.name, *best, f"{ratio:.2f}", verdict])
            if lines:
                header = ["row", "timed", "other, ns", "this, ns", "median ratio"]
                print_table(title, [*header, f"≤ {MOST_SLOWDOWN}"], lines)
