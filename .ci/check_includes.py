"""Checks that includes run one way: no cycle between modules, nor between folders.

usage: check_includes.py FOLDER

A .c file and the .h of the same name are one module. Each folder counts apart from the folders
inside it, so a folder may use its subfolders, or they it, but not both.
"""
import graphlib
import re
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

INCLUDE = re.compile(r'\s*#\s*include\s*"([^"]+)"')


class Include(NamedTuple):
    source: Path
    line: int
    header: Path


def find_includes(root: Path) -> Iterator[Include]:
    """Those of files under the root, with paths from there. Generated files are left out."""
    for source in sorted(root.rglob("*.[ch]")):
        lines = source.read_text(encoding="utf-8").splitlines()
        for number, line in enumerate(lines, start=1):
            match = INCLUDE.match(line)
            if not match:
                continue
            for folder in (source.parent, root):
                header = (folder / match[1]).resolve()
                if header.is_file() and header.is_relative_to(root):
                    yield Include(source.relative_to(root), number, header.relative_to(root))
                    break


def find_cycle(includes: list[Include], group_of: Callable[[Path], Path]) -> list[Include]:
    """The includes that lead from some group of files back to it, or none."""
    edges: dict[tuple[Path, Path], Include] = {}
    sorter: graphlib.TopologicalSorter[Path] = graphlib.TopologicalSorter()
    for include in includes:
        user, used = group_of(include.source), group_of(include.header)
        if user != used:
            edges.setdefault((user, used), include)
            sorter.add(used, user)
    try:
        sorter.prepare()
    except graphlib.CycleError as error:
        groups = error.args[1]
        return [edges[edge] for edge in zip(groups, groups[1:])]
    return []


def main(folder: str) -> int:
    includes = list(find_includes(Path(folder).resolve()))
    if not includes:
        print(f"{folder} has no includes to check")
        return 1
    cycles = {
        "modules": find_cycle(includes, lambda file: file.with_suffix("")),
        "folders": find_cycle(includes, lambda file: file.parent),
    }
    for kind, cycle in cycles.items():
        if cycle:
            print(f"These includes make a cycle between {kind}:")
        for include in cycle:
            print(f"  {Path(folder, include.source)}:{include.line}: {include.header}")
    return 1 if any(cycles.values()) else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
