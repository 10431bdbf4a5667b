#!/usr/bin/env python3
"""Measure the sconce program beside its peers, and print the tables of docs/performance.md."""
import argparse
import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import make_models
import make_scenes

HERE = Path(__file__).resolve().parent
PEERS = {"gl": "OpenGL", "three": "three.js", "ogre": "OGRE", "filament": "Filament"}
PARTS = ["frames", "paths", "growth", "changes", "figures", "reading", "loading"]
# The fastest peer's time over ours: what a release needs, and the goal.
TARGETS = {
    "static-4": (1.25, 2),
    "static-16": (1.25, 2),
    "dynamic-16": (1.0, 2),
    "static-256": (3.5, 10),
    "dynamic-256": (3.5, 7),
    "pbr-256": (3, 6),
    "dynamic-4096": (30, 100),
    "shadows-4": (2, 5),
    "objects-10k": (1.25, 2),
}

# Release 1.0's time on the host's thread over ours.
CHANGE_TARGETS = {"still-100k": (10, 50), "nested-100": (10, 50), "mover-100k": (20, 100)}
FIGURES_MOST_MS, FIGURES_MOST_GROWTH = 5, 12

Run = dict[str, Any]


def print_table(title: str, heads: list[str], rows: list[list[str]]) -> None:
    print(f"\n{title}\n")
    for cells in [heads, ["---"] * len(heads), *rows]:
        print("| " + " | ".join(cells) + " |", flush=True)


def median(runs: list[Run], field: str) -> float:
    return float(statistics.median(run[field] for run in runs))


def rounded(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:.1f}" if value >= 10 else f"{value:.2f}"


def judged(value: float, is_met: bool) -> str:
    return rounded(value) + ("" if is_met else " (missed)")


class Bench:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.folder = folder
        # A cache of its own for each start that has to be cold, the driver's included.
        self.warm = os.environ | {"XDG_CACHE_HOME": str(folder / "cache")}
        self.cold = self.warm | {"MESA_SHADER_CACHE_DISABLE": "true"}

    def sconce(self, scene: str, *flags: str, cold: bool = False, program: str = "") -> Run:
        command = [program or self.options.sconce, "bench", f"{self.folder / scene}.xml", "--json"]
        command += [*flags, *(["--no-cache", "--frames", "1"] if cold else [])]
        run: Run = json.loads(
            subprocess.check_output(command, env=self.cold if cold else self.warm)
        )
        return run

    def peer(self, name: str, scene: str) -> float:
        """Milliseconds a frame at the peer's best; infinite if it cannot draw the scene."""
        print(f"{scene}: {name}", file=sys.stderr)
        command = [str(HERE / "peers" / "run"), name, str(self.folder / f"{scene}.xml")]
        output = subprocess.run(command, stdout=subprocess.PIPE, check=False).stdout
        run = json.loads(output.splitlines()[-1])
        if "error" in run:
            print(f"  {run['error']}", file=sys.stderr)
        return float(run.get("frame_ms", math.inf))

    def race(self, scene: str) -> list[str]:
        """Every peer runs once; then the fastest takes turns with us."""
        cold = self.sconce(scene, cold=True)
        self.sconce(scene, "--frames", "1")
        peers = {name: self.peer(name, scene) for name in self.options.peers}
        best = min(peers, key=lambda name: peers[name])
        ours, theirs = [], []
        for _ in range(self.options.rounds):
            ours.append(self.sconce(scene))
            theirs.append(self.peer(best, scene) if peers[best] < math.inf else math.inf)
        peers[best] = statistics.median(theirs)
        ratio = statistics.median(t / run["frame_ms"] for t, run in zip(theirs, ours))
        needed, goal = TARGETS[scene]
        return [
            scene,
            rounded(median(ours, "frame_ms")),
            *(rounded(ms) if ms < math.inf else "fails" for ms in peers.values()),
            "-" if ratio == math.inf else judged(ratio, ratio >= needed),
            f"{needed:g}",
            f"{goal:g}",
            f"{median(ours, 'first_frame_ms'):.0f}",
            f"{cold['first_frame_ms']:.0f}",
            f"{median(ours, 'peak_memory_mb'):.0f}",
        ]

    def frames(self) -> None:
        heads = [
            "scene",
            "Sconce",
            *(PEERS[name] for name in self.options.peers),
            "ratio",
            "needed",
            "goal",
            "first frame",
            "with no cache",
            "peak MB",
        ]
        rows = [self.race(scene) for scene in self.options.scenes]
        print_table(
            f"Milliseconds on {self.sconce('static-4', '--frames', '1')['device']}", heads, rows
        )

    def in_turns(self, *calls: list[str]) -> list[list[Run]]:
        rounds = [[self.sconce(*call) for call in calls] for _ in range(self.options.rounds)]
        return [list(runs) for runs in zip(*rounds)]

    def paths(self) -> None:
        rows = []
        for scene in "static-16", "static-256":
            runs = self.in_turns(
                *(
                    [scene, "--lights", path, "--frames", "15"]
                    for path in ("auto", "buffer", "loop")
                )
            )
            times = [median(each, "frame_ms") for each in runs]
            rows.append([scene, *map(rounded, times), rounded(times[2] / times[0])])
        print_table(
            "Light paths, in milliseconds a frame",
            ["scene", "auto", "buffer", "loop", "loop / auto"],
            rows,
        )

    def growth(self) -> None:
        rows = []
        for kind, count in ("lights", 1638), ("objects", 10_000):
            for size in count, 10 * count:
                make_scenes.write(self.folder, f"{kind}-{size}", make_scenes.crowd(kind, size))
                self.sconce(f"{kind}-{size}", "--frames", "1")
            few, many = self.in_turns(
                *([f"{kind}-{size}", "--frames", "15"] for size in (count, 10 * count))
            )
            rows.append([f"{count} to {10 * count} {kind}"])
            for field in "cpu_ms", "frame_ms", "peak_memory_mb":
                a, b = median(few, field), median(many, field)
                rows[-1].append(f"{rounded(a)} to {rounded(b)} ({b / a:.1f}x)")
        print_table(
            "Ten times as many, at the same density",
            ["scene", "CPU ms", "frame ms", "peak MB"],
            rows,
        )

    def changes(self) -> None:
        """Release 1.0 has no --turn, so the baseline's camera stands still."""
        baseline, rows = self.options.baseline, []
        for scene, (needed, goal) in CHANGE_TARGETS.items():
            ours, theirs = [], []
            for _ in range(self.options.rounds):
                ours.append(self.sconce(scene, "--turn", "1"))
                theirs += [self.sconce(scene, program=baseline)] if baseline else []
            rows.append([scene, f"{median(ours, 'cpu_ms'):.3f}"])
            if baseline:
                ratio = statistics.median(b["cpu_ms"] / a["cpu_ms"] for a, b in zip(ours, theirs))
                rows[-1] += [rounded(median(theirs, "cpu_ms")), judged(ratio, ratio >= needed)]
                rows[-1] += [f"{needed:g}", f"{goal:g}"]
        heads = ["scene", "Sconce", *(["baseline", "ratio", "needed", "goal"] if baseline else [])]
        print_table("CPU milliseconds a frame, with the camera turning", heads, rows)

    def figures(self) -> None:
        few, many = self.in_turns(
            *([f"figures-{count}", "--frames", "30"] for count in (1000, 10_000))
        )
        cpu = median(few, "cpu_ms")
        growth = statistics.median(b["cpu_ms"] / a["cpu_ms"] for a, b in zip(few, many))
        times = [
            [judged(cpu, cpu < FIGURES_MOST_MS), ""],
            [rounded(median(many, "cpu_ms")), judged(growth, growth <= FIGURES_MOST_GROWTH)],
        ]
        counts = "draw_calls", "late_compiles", "peak_memory_mb"
        rows = [
            [f"{median(runs, 'drawn_objects'):.0f}", *cells]
            + [f"{median(runs, field):.0f}" for field in counts]
            for runs, cells in zip((few, many), times)
        ]
        print_table(
            "Figures of 24 joints, each at its own time",
            ["drawn", "CPU ms", "times as much", "draws", "late compiles", "peak MB"],
            rows,
        )

    def timed(self, *command: str) -> Run:
        start = time.monotonic()
        silence = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
        process = os.posix_spawn(command[0], command, self.warm, file_actions=silence)
        _, status, usage = os.wait4(process, 0)
        if status:
            sys.exit(f"{' '.join(command)} failed")
        return {"seconds": time.monotonic() - start, "megabytes": usage.ru_maxrss / 1024}

    def reading(self) -> None:
        """`sconce info` reads a model and draws nothing. The baseline takes turns with us."""
        programs = [self.options.sconce, *filter(None, [self.options.baseline])]
        rows = []
        for name in make_models.MESHES:
            model = str(make_models.write(self.folder, name))
            rounds = [
                [self.timed(program, "info", model) for program in programs]
                for _ in range(self.options.rounds)
            ]
            rows.append([name])
            for turns in zip(*rounds):
                rows[-1] += [rounded(median([*turns], key)) for key in ("seconds", "megabytes")]
            if self.options.baseline:
                ratios = [theirs["seconds"] / ours["seconds"] for ours, theirs in rounds]
                rows[-1].append(rounded(statistics.median(ratios)))
        heads = ["model", "seconds", "peak MB"]
        if self.options.baseline:
            heads += ["baseline's seconds", "baseline's MB", "ratio"]
        print_table("Reading a million triangles", heads, rows)

    def loading(self) -> None:
        names = [*make_models.MESHES, make_models.CLOUD]
        picture = str(self.folder / "out.png")
        rows = []
        for model in [make_models.write(self.folder, name) for name in names] + self.options.model:
            command = [self.options.sconce, "render", str(model), "-o", picture]
            runs = [self.timed(*command) for _ in range(1 + self.options.rounds)][1:]
            rows.append(
                [model.name, rounded(median(runs, "seconds")), f"{median(runs, 'megabytes'):.0f}"]
            )
        print_table(
            "From the command to a PNG, with a warm cache", ["model", "seconds", "peak MB"], rows
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sconce", help="the program to measure")
    parser.add_argument("--baseline", help="another sconce program, for changes and reading")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--scenes", nargs="+", choices=TARGETS, default=list(TARGETS))
    parser.add_argument("--peers", nargs="+", choices=PEERS, default=list(PEERS))
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--seed", type=int, default=1, help="places the lights and the boxes")
    parser.add_argument(
        "--model",
        type=Path,
        action="append",
        default=[],
        help="one more file to time the loading of",
    )
    options = parser.parse_args()
    if os.getloadavg()[0] > 0.5:
        print("warning: the machine has not been idle for the last minute", file=sys.stderr)
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options, Path(scratch))
        make_scenes.write_all(bench.folder, options.seed)
        for part in options.parts:
            getattr(bench, part)()


if __name__ == "__main__":
    main()
