"""Times shapekeep beside other libraries and prints Markdown tables.

Exits with 1 if a target is missed or an answer is wrong.
"""

import argparse
import os
import platform
import re
import subprocess
import sys
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path

from drawing import IMAGES
from report import Verdicts, print_table
from speed import against_build, chart
from speed.c_interface import LIBRARY, ROOT, Failure, instructions_name
from speed.compiled import loops
from speed.rows import GROUPS, MEMORY
from speed.timing import Comparison, Race, WrongAnswer, best_times

HEADER = ["row", "timed", "ns", "beside", "ns", "ratio", "target", "verdict"]
# Each row's script, and the target for the speed-up that it prints last.
OCTAVE_ROWS = {
    "octave: interp2": ("measurements/speed/octave_interp2.m", 10),
    "octave: small calls and columns": ("measurements/speed/octave_calls.m", 1),
}
SIZE_LIMIT_MB = 5
SIZE_ROW = "size: the shared library"


def machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    processor = f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores"
    peers = f"{loops().peer_versions().decode()}, SciPy {version('scipy')}"
    peers += "".join(f", {name} {version(name)}" for name in ("interpn", "interpolation", "numba"))
    return f"{processor}; shapekeep on {instructions_name()}; {peers}."


def nanoseconds(time: float) -> str:
    return f"{time:.2f}" if time < 10 else f"{time:.1f}" if time < 100 else f"{time:.0f}"


def cells(comparison: Comparison, times: dict[str, float], verdicts: Verdicts) -> list[str]:
    time, other = times[comparison.entry], times[comparison.other]
    as_fast, as_long = f"{other / time:.2f}× as fast", f"{time / other:.2f}× as long"
    if comparison.speedup is not None:
        outcome = [
            as_fast,
            f"≥ {comparison.speedup:g}",
            verdicts.judge(other / time >= comparison.speedup),
        ]
    elif comparison.cost is not None:
        outcome = [
            as_long,
            f"≤ {comparison.cost:g}",
            verdicts.judge(time / other <= comparison.cost),
        ]
    else:
        outcome = [as_fast if time <= other else as_long, "", ""]
    return [comparison.entry, nanoseconds(time), comparison.other, nanoseconds(other), *outcome]


def results(race: Race, times: dict[str, float], verdicts: Verdicts) -> Iterator[list[str]]:
    for comparison in race.comparisons:
        names = comparison.entry, comparison.other
        if any(name in race.unavailable for name in names):
            shown = [nanoseconds(times[name]) if name in times else "" for name in names]
            yield [names[0], shown[0], names[1], shown[1], "", "", "not available"]
        else:
            yield cells(comparison, times, verdicts)
    for limit in race.limits:
        time = times[limit.entry]
        outcome = [f"≤ {limit.nanoseconds:g} ns", verdicts.judge(time <= limit.nanoseconds)]
        yield [limit.entry, nanoseconds(time), "", "", "", *outcome]


def run_races(chosen: list[str], rounds: int, verdicts: Verdicts) -> dict[str, dict[str, float]]:
    times = {}
    for group, (title, races) in GROUPS.items():
        lines = []
        for name, prepare in races.items():
            if (row := f"{group}: {name}") not in chosen:
                continue
            try:
                race = prepare()
                times[row] = best_times(race.entries, rounds)
            except (Failure, WrongAnswer) as reason:
                lines.append([name, str(reason), "", "", "", "", "", verdicts.judge(False)])
                continue
            lines += [[name, *line] for line in results(race, times[row], verdicts)]
        if lines:
            print_table(title, HEADER, lines)
    return times


def run_memory(chosen: list[str], verdicts: Verdicts) -> None:
    lines = []
    for name, (measure, limits) in MEMORY.items():
        if f"memory: {name}" not in chosen:
            continue
        try:
            held, peak = measure()
        except Failure as reason:
            lines.append([name, str(reason), "", "", verdicts.judge(False)])
            continue
        outcome = ["", ""]
        if limits is not None:
            holds = held <= limits.held and peak <= limits.peak
            outcome = [f"≤ {limits.held:.1f}, ≤ {limits.peak:.1f}", verdicts.judge(holds)]
        lines.append([name, f"{held:.1f}", f"{peak:.1f}", *outcome])
    if lines:
        print_table(
            "Memory, bytes a node and field",
            ["row", "held", "peak of the build", "targets", "verdict"],
            lines,
        )


def run_size(verdicts: Verdicts) -> None:
    size = LIBRARY.stat().st_size / 1e6
    line = [LIBRARY.name, f"{size:.2f}", f"< {SIZE_LIMIT_MB}", verdicts.judge(size < SIZE_LIMIT_MB)]
    print_table("Size on disk", ["file", "MB", "target", "verdict"], [line])


def run_octave(chosen: list[str], verdicts: Verdicts) -> None:
    """Octave times itself, on the MEX file built from this checkout."""

    def octave(*arguments: str) -> str | None:
        command = ["octave", "--no-gui", "-q", "--path", "matlab", *arguments]
        run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
        if run.returncode != 0:
            print(f"\n## Octave\n\n{verdicts.judge(False)}\n\n```\n{run.stdout}{run.stderr}```")
            return None
        return run.stdout

    scripts = [script for row, script in OCTAVE_ROWS.items() if row in chosen]
    if not scripts or octave("--eval", "shapekeep.build()") is None:
        return
    for script, target in scripts:
        if (output := octave(script)) is not None:
            verdict = verdicts.judge(float(output.split()[-1]) >= target)
            print(f"\n## Octave\n\n```\n{output}```\n\nAt least {target}: {verdict}")


def main() -> int:
    rows = [f"{group}: {name}" for group, (_, races) in GROUPS.items() for name in races]
    rows += [f"memory: {name}" for name in MEMORY] + [SIZE_ROW, *OCTAVE_ROWS]

    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument(
        "patterns",
        nargs="*",
        metavar="PATTERN",
        help="a regular expression for the start of a row's name, such as curve or 'build.*256'",
    )
    parser.add_argument("--list", action="store_true", help="print the chosen rows' names and stop")
    parser.add_argument(
        "--rounds", type=int, default=5, help="turns that each entry gets (default: 5)"
    )
    parser.add_argument(
        "--images", type=Path, default=IMAGES, help="where to draw (default: docs/images)"
    )
    parser.add_argument(
        "--against",
        type=Path,
        metavar="LIBRARY",
        help="compare with another build of libshapekeep.so, in place of the targets",
    )
    options = parser.parse_args()
    if options.rounds < 1:
        parser.error("--rounds must be at least 1")
    for pattern in options.patterns:
        try:
            if not any(re.match(pattern, row) for row in rows):
                parser.error(f"no row starts with {pattern}; --list names them")
        except re.error as reason:
            parser.error(f"{pattern} is not a regular expression: {reason}")
    chosen = [
        row for row in rows if any(re.match(pattern, row) for pattern in options.patterns or [""])
    ]
    if options.list:
        print("\n".join(chosen))
        return 0

    print(machine())
    verdicts = Verdicts()
    if options.against is not None:
        against_build.compare(options.against, chosen, options.rounds, verdicts)
        return verdicts.finish()
    times = run_races(chosen, options.rounds, verdicts)
    run_memory(chosen, verdicts)
    if SIZE_ROW in chosen:
        run_size(verdicts)
    run_octave(chosen, verdicts)
    chart.draw(times, options.images / "speed.png")
    return verdicts.finish()


if __name__ == "__main__":
    sys.exit(main())
