#!/usr/bin/env python3
"""Races bdip's simplex engine against HiGHS's dual simplex method. Needs `pip install highspy`.

`cold FOLDER` solves each MPS file from the slack basis, with presolve.
`changes FILE...` solves each relaxation again after each of 1,000 changes of one bound, as a search makes them.
"""

import argparse
import math
import random
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import highspy
from highs import SAME_OBJECTIVE, head, row, shifted_mean, show_time

CHANGES = 1000
# The chance that a dive takes back one of its branchings, although it could go on.
BACKTRACK_CHANCE = 0.3
# A value this near to a whole number is not branched on.
INTEGRALITY = 1e-6

Change = tuple[int, float, float]


@dataclass
class Run:
    seconds: float
    pivots: int
    # NaN stands for a problem without an optimum.
    objectives: list[float]


def load(path: Path) -> tuple[highspy.Highs, list[int]]:
    """The relaxation of a file, and its integer columns."""
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("solver", "simplex")
    if highs.readModel(str(path)) == highspy.HighsStatus.kError:
        sys.exit(f"HiGHS cannot read {path}")
    lp = highs.getLp()
    integers = [j for j, kind in enumerate(lp.integrality_) if kind == highspy.HighsVarType.kInteger]
    lp.integrality_ = []
    highs.passModel(lp)
    return highs, integers


def solve(highs: highspy.Highs, run: Run) -> None:
    start = time.perf_counter()
    highs.run()
    run.seconds += time.perf_counter() - start
    run.pivots += highs.getInfo().simplex_iteration_count
    is_optimal = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    run.objectives.append(highs.getObjectiveValue() if is_optimal else math.nan)


def dive(path: Path) -> list[Change]:
    """Branches on a random fractional variable, and takes a branching back at a dead end or by chance."""
    (highs, integers), rng = load(path), random.Random(0)
    lp = highs.getLp()
    bounds = list(zip(lp.col_lower_, lp.col_upper_))
    changes, undos = [], []
    while len(changes) < CHANGES:
        highs.run()
        x = highs.getSolution().col_value
        is_optimal = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
        fractional = [j for j in integers if is_optimal and abs(x[j] - round(x[j])) > INTEGRALITY]
        if fractional and not (undos and rng.random() < BACKTRACK_CHANCE):
            j = rng.choice(fractional)
            lower, upper = bounds[j]
            undos.append((j, lower, upper))
            change = rng.choice([(j, lower, math.floor(x[j])), (j, math.ceil(x[j]), upper)])
        elif undos:
            change = undos.pop()
        else:
            sys.exit(f"{path} has nothing to branch on")
        bounds[change[0]] = change[1:]
        highs.changeColBounds(*change)
        changes.append(change)
    return changes


def run_highs(path: Path, changes: list[Change] | None) -> Run:
    highs, run = load(path)[0], Run(0.0, 0, [])
    if changes is None:
        solve(highs, run)
        return run
    highs.run()
    for change in changes:
        highs.changeColBounds(*change)
        solve(highs, run)
    return run


def run_bdip(program: Path, path: Path, changes: list[Change] | None) -> Run:
    lines = "".join(f"{j} {lower} {upper}\n" for j, lower, upper in changes or [])
    section = "cold" if changes is None else "replay"
    done = subprocess.run([program, section, path], input=lines, capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"{path}: {done.stderr}")
    seconds, pivots, *objectives = done.stdout.split()
    return Run(float(seconds), int(pivots), [float(objective) for objective in objectives])


def is_same(ours: float, theirs: float) -> bool:
    both_lacking = math.isnan(ours) and math.isnan(theirs)
    return both_lacking or abs(ours - theirs) <= SAME_OBJECTIVE * max(1.0, abs(theirs))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("race", choices=["cold", "changes"])
    parser.add_argument("paths", nargs="+", type=Path)
    parser.add_argument("--program", type=Path, default=Path(__file__).parent / "target/release/bdip-benches")
    parser.add_argument("--rounds", type=int, default=3, help="how many timings a median is taken from")
    options = parser.parse_args()
    paths = [file for path in options.paths for file in (sorted(path.glob("*.mps*")) if path.is_dir() else [path])]

    head("model", "bdip", "pivots", "HiGHS", "pivots", "ratio")
    times = []
    for path in paths:
        changes = dive(path) if options.race == "changes" else None
        runs = [(run_bdip(options.program, path, changes), run_highs(path, changes)) for _ in range(options.rounds)]
        ours, theirs = runs[0]
        if not all(map(is_same, ours.objectives, theirs.objectives)):
            sys.exit(f"{path}: the answers differ")
        times.append([statistics.median(run.seconds for run in side) for side in zip(*runs)])
        (own, peer), name = times[-1], path.name.split(".")[0]
        row(name, show_time(own), ours.pivots, show_time(peer), theirs.pivots, f"{own / peer:.2f}")
    own, peer = map(shifted_mean, zip(*times))
    row("shifted geometric mean", show_time(own), "", show_time(peer), "", f"{own / peer:.2f}")


if __name__ == "__main__":
    main()
