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
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import make_models
import make_scenes

HERE = Path(__file__).resolve().parent
PEERS = {"gl": "OpenGL", "three": "three.js", "ogre": "OGRE", "filament": "Filament"}
PARTS = ["peers", "paths", "cathedral", "growth", "changes", "figures", "reading", "loading"]
# The fastest peer's time over ours: the peer that it was set for, what is needed, and the goal.
TARGETS = {
    "static-4": ("gl", 1.25, 1.6),
    "static-16": ("gl", 1.6, 3),
    "dynamic-16": ("gl", 1.4, 2),
    "varnish-16": ("gl", 1.3, 2.5),
    "town-16": ("gl", 2.5, 4),
    "objects-10k": ("gl", 2.25, 3),
    "static-256": ("filament", 8, 15),
    "dynamic-256": ("filament", 7, 10),
    "pbr-256": ("filament", 3, 6),
    "dynamic-4096": ("ogre", 150, 300),
    "shadows-4": ("three", 3, 6),
}

# Release 1.0's time for a frame over ours.
CATHEDRAL_TARGETS = {"cathedral-128": (1.3, 2.5), "cathedral-shadows": (1.3, 2.5)}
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

    def scene(self, name: str) -> str:
        """Writes it at its first use."""
        path = self.folder / f"{name}.xml"
        if not path.exists():
            model = self.options.model[0] if self.options.model else None
            make_scenes.write(self.folder, name, self.options.seed, model)
        return str(path)

    def sconce(self, scene: str, *flags: str, cold: bool = False, program: str = "") -> Run:
        command = [program or self.options.sconce, "bench", self.scene(scene), "--json"]
        command += [*flags, *(["--no-cache", "--frames", "1"] if cold else [])]
        run: Run = json.loads(
            subprocess.check_output(command, env=self.cold if cold else self.warm)
        )
        return run

    def peer(self, name: str, scene: str) -> float:
        """Milliseconds a frame at the peer's best; infinite if it cannot draw the scene."""
        print(f"{scene}: {name}", file=sys.stderr)
        command = [str(HERE / "peers" / "run"), name, self.scene(scene)]
        output = subprocess.run(command, stdout=subprocess.PIPE, check=False).stdout
        run = json.loads(output.splitlines()[-1])
        print(f"  {run.get('error') or run['renderer']}", file=sys.stderr)
        return float(run.get("frame_ms", math.inf))

    def race(self, scene: str) -> dict[str, str]:
        """Of several peers each runs once; then the fastest takes turns with us."""
        names = self.options.peers
        is_duel = len(names) == 1
        device = self.sconce(scene, "--frames", "1")["device"]  # and the caches are filled
        peers = {name: 0 if is_duel else self.peer(name, scene) for name in names}
        best = min(peers, key=lambda name: peers[name])
        ours, theirs = [], []
        for _ in range(self.options.rounds):
            ours.append(self.sconce(scene))
            theirs.append(self.peer(best, scene) if peers[best] < math.inf else math.inf)
            peers[best] = statistics.median(theirs)
        ratio = statistics.median(t / run["frame_ms"] for t, run in zip(theirs, ours))
        rival, needed, goal = TARGETS[scene]
        has_target = rival in names
        row = {
            "device": device,
            "scene": scene,
            "Sconce": rounded(median(ours, "frame_ms")),
            **{PEERS[key]: rounded(ms) if ms < math.inf else "fails" for key, ms in peers.items()},
            "ratio": "-" if ratio == math.inf else judged(ratio, ratio >= needed or not has_target),
            "needed": f"{needed:g}" if has_target else "-",
            "goal": f"{goal:g}" if has_target else "-",
            "first frame": f"{median(ours, 'first_frame_ms'):.0f}",
        }
        if not is_duel:
            row["with no cache"] = f"{self.sconce(scene, cold=True)['first_frame_ms']:.0f}"
        return row | {"peak MB": f"{median(ours, 'peak_memory_mb'):.0f}"}

    def peers(self) -> None:
        rows = [self.race(scene) for scene in self.options.scenes]
        heads = [head for head in rows[0] if head != "device"]
        cells = [[row[head] for head in heads] for row in rows]
        print_table(f"Milliseconds on {rows[0]['device']}", heads, cells)

    def interleaved(self, *calls: list[str]) -> list[list[Run]]:
        rounds = [[self.sconce(*call) for call in calls] for _ in range(self.options.rounds)]
        return [list(runs) for runs in zip(*rounds)]

    def paths(self) -> None:
        """varnish-16 has the lights of static-16, and no integer exponent to gain from."""
        rows = []
        for scene in "static-16", "varnish-16", "static-256":
            runs = self.interleaved(
                *(
                    [scene, "--lights", path, "--frames", "15"]
                    for path in ("auto", "buffer", "loop")
                )
            )
            times = [median(each, "frame_ms") for each in runs]
            rows.append([scene, *map(rounded, times), *(rounded(t / times[0]) for t in times[1:])])
        print_table(
            "Light paths, in milliseconds a frame",
            ["scene", "auto", "buffer", "loop", "buffer / auto", "loop / auto"],
            rows,
        )

    def growth(self) -> None:
        rows = []
        for kind, count in ("lights", 1638), ("objects", 10_000):
            for size in count, 10 * count:
                self.sconce(f"{kind}-{size}", "--frames", "1")
            few, many = self.interleaved(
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

    def beside_baseline(
        self, title: str, targets: Mapping[str, tuple[float, float]], field: str, *flags: str
    ) -> None:
        """The flags are for us alone."""
        baseline, rows = self.options.baseline, []
        for scene, (needed, goal) in targets.items():
            ours, theirs = [], []
            for _ in range(self.options.rounds):
                ours.append(self.sconce(scene, *flags))
                theirs += [self.sconce(scene, program=baseline)] if baseline else []
            rows.append([scene, f"{median(ours, field):.4g}"])
            if baseline:
                ratio = statistics.median(b[field] / a[field] for a, b in zip(ours, theirs))
                rows[-1] += [rounded(median(theirs, field)), judged(ratio, ratio >= needed)]
                rows[-1] += [f"{needed:g}", f"{goal:g}"]
        heads = ["scene", "Sconce", *(["baseline", "ratio", "needed", "goal"] if baseline else [])]
        print_table(title, heads, rows)

    def cathedral(self) -> None:
        if self.options.model:
            self.beside_baseline("Milliseconds a frame in a model", CATHEDRAL_TARGETS, "frame_ms")
        else:
            print("cathedral: left out, since it needs --model sibenik.obj", file=sys.stderr)

    def changes(self) -> None:
        """Release 1.0 has no --turn, so the baseline's camera stands still."""
        title = "CPU milliseconds a frame, with the camera turning"
        self.beside_baseline(title, CHANGE_TARGETS, "cpu_ms", "--turn", "1")

    def figures(self) -> None:
        few, many = self.interleaved(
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
    parser.add_argument("--baseline", help="another sconce, for cathedral, changes and reading")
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
        help="one more file to time the loading of; the first is the cathedral, sibenik.obj",
    )
    options = parser.parse_args()
    if os.getloadavg()[0] > 0.5:
        print("warning: the machine has not been idle for the last minute", file=sys.stderr)
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options, Path(scratch))
        for part in options.parts:
            getattr(bench, part)()


if __name__ == "__main__":
    main()
