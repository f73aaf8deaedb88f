"""Fails if a path runs upward or sideways between the layers, or files import in a circle.

Usage: python3 scripts/lint/imports.py [SRC]

A file imports another if it names anything that the other defines. `mod child;` alone does not.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

from rust_paths import Crate

# From the top. A module may name itself and those on later lines.
LAYERS = [
    ["ffi", "stored", "ndarrays", "matrices"],
    ["curve", "surface", "table"],
    ["inspect"],
    ["build", "calculus"],
    ["methods"],
    ["eval"],
    ["limit"],
    ["slopes", "pieces"],
    ["domain"],
    ["settings"],
    ["support"],
]
DEPTH = {name: depth for depth, names in enumerate(LAYERS) for name in names}

# For each file, those that it imports, with a line that does so. Files are named from src/ on.
Imports = dict[str, dict[str, int]]


def layer_faults(crate: Crate) -> Iterator[str]:
    for address, module in crate.modules.items():
        if not address:
            continue
        user = address[0]
        if user not in DEPTH:
            yield f"{module.file}: {user} has no layer; add it to LAYERS in {__file__}"
            continue
        for steps, line in module.mentions:
            home = crate.home(address, steps)
            where = f"{module.file}:{line}: {'::'.join(steps)}"
            if not home:
                yield f"{where} does not name one layer"
                continue
            used = home[0]
            if used != user and used in DEPTH and DEPTH[used] <= DEPTH[user]:
                direction = "sideways" if DEPTH[used] == DEPTH[user] else "upward"
                yield f"{where} runs {direction}, from {user} to {used}"


def imports_of(crate: Crate) -> Imports:
    names = {
        address: module.file.relative_to(crate.src).as_posix()
        for address, module in crate.modules.items()
    }
    imports: Imports = {name: {} for name in names.values()}
    for address, module in crate.modules.items():
        for steps, line in module.mentions:
            used = names[crate.home(address, steps)]
            if used != names[address]:
                imports[names[address]].setdefault(used, line)
    return imports


def circles_in(imports: Imports) -> list[list[str]]:
    """The largest groups in which each file imports every other, directly or not."""
    reached: dict[str, set[str]] = {}
    for start in imports:
        reached[start] = set()
        newest = {start}
        while newest:
            newest = {used for file in newest for used in imports[file]} - reached[start]
            reached[start] |= newest
    groups = {frozenset(b for b in reached[a] if a in reached[b]) for a in imports}
    return sorted(sorted(group) for group in groups if group)


def circle_faults(imports: Imports) -> Iterator[str]:
    for circle in circles_in(imports):
        yield "These files import each other in a circle. Move what they share to a new file:"
        for file in circle:
            for used, line in imports[file].items():
                if used in circle:
                    yield f"    {file}:{line} imports {used}"


def main() -> None:
    src = Path(sys.argv[1] if len(sys.argv) > 1 else "src")
    crate = Crate(src)
    if faults := [*layer_faults(crate), *circle_faults(imports_of(crate))]:
        sys.exit("\n".join(faults))


if __name__ == "__main__":
    main()
