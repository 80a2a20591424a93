#!/usr/bin/env python3
"""Races the bdip command against HiGHS's three solvers on a folder of MPS files.

Needs `pip install 'highspy[extras]'`, and GNU time for the peak memory. Every solve has a process
of its own, and the solvers take turns. A time runs from the model in memory to the answer at a
vertex. A peak of memory covers reading too; each is less that of the same program doing nothing.
"""

import argparse
import json
import math
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

PEERS = {"simplex": "simplex", "ipx": "IPX", "hipo": "HiPO"}
# Added to each time in a geometric mean, so that the smallest models do not decide it.
SHIFT_SECONDS = 0.01
# Objectives that differ by more than this, relatively, are not the same answer.
SAME_OBJECTIVE = 1e-6
WARM_ROUNDS = 3
DECIDED = {"optimal", "infeasible", "unbounded"}


@dataclass
class Run:
    status: str
    objective: float | None
    seconds: float
    megabytes: float


def time_warm(path: str) -> None:
    """Prints the median seconds of some solves of an integer model in one process, and its optimum."""
    import highspy

    seconds = []
    for _ in range(WARM_ROUNDS):
        highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("mip_rel_gap", SAME_OBJECTIVE)
        highs.readModel(path)
        start = time.perf_counter()
        highs.run()
        seconds.append(time.perf_counter() - start)
    print(statistics.median(seconds), highs.getObjectiveValue())


def be_highs(solver: str = "", path: str = "", limit: str = "", gap: str = "") -> None:
    """The child process. Without a solver it only loads highspy."""
    import highspy

    highs = highspy.Highs()
    answer = {"status": highs.version(), "objective": None, "seconds": 0.0}
    if solver:
        settings = {"output_flag": False, "solver": solver, "time_limit": float(limit)}
        settings |= {"mip_rel_gap": float(gap)} if gap else {"solve_relaxation": True}
        for option, value in settings.items():
            if highs.setOptionValue(option, value) == highspy.HighsStatus.kError:
                sys.exit(f"this HiGHS refuses {option} = {value}")
        if highs.readModel(path) == highspy.HighsStatus.kError:
            sys.exit(f"HiGHS cannot read {path}")
        start = time.perf_counter()
        highs.run()
        answer = {
            "seconds": time.perf_counter() - start,
            "status": highs.modelStatusToString(highs.getModelStatus()).lower(),
            "objective": highs.getObjectiveValue(),
        }
    print(json.dumps(answer))


def execute(command: list) -> tuple[subprocess.CompletedProcess, float]:
    """The finished process and its peak of memory, in megabytes."""
    # A child's own count would start from the peak of this process, so GNU time stands between.
    with tempfile.NamedTemporaryFile("r") as peak:
        done = subprocess.run(["time", "-q", "-f", "%M", "-o", peak.name, *command], capture_output=True, text=True)
        return done, int(peak.read()) * 1024 / 1e6


def measure(command: list) -> Run:
    done, megabytes = execute(command)
    # HiGHS may print a banner first.
    start = done.stdout.find("{")
    if start < 0:
        sys.exit(f"{' '.join(map(str, command))} gave no answer:\n{done.stderr}")
    answer, _ = json.JSONDecoder().raw_decode(done.stdout, start)
    return Run(answer["status"], answer["objective"], answer["seconds"], megabytes)


def race(path: Path, options: argparse.Namespace, idle_megabytes: dict[str, float]) -> dict[str, Run]:
    """The run of median time for each solver. One that decides nothing is charged the limit."""
    limit = str(options.time_limit)
    gap = "" if options.gap is None else str(options.gap)
    ours = ["--gap", gap] if gap else ["--relax"]
    commands = {"bdip": [options.bdip, "solve", path, "--json", *ours, "--time-limit", limit]}
    child = [sys.executable, __file__, "--child"]
    commands |= {name: [*child, solver, path, limit, gap] for solver, name in options.peers.items()}
    runs = {name: [] for name in commands}
    for _ in range(options.rounds):
        for name, command in commands.items():
            if any(run.status not in DECIDED for run in runs[name]):
                continue
            run = measure(command)
            run.megabytes -= idle_megabytes[name]
            if run.status not in DECIDED:
                run.seconds = options.time_limit
            runs[name].append(run)
    return {name: sorted(runs[name], key=lambda run: run.seconds)[len(runs[name]) // 2] for name in runs}


def disagree(ours: Run, theirs: Run, gap: float) -> bool:
    if not {ours.status, theirs.status} <= DECIDED:
        return False
    if ours.status == theirs.status == "optimal":
        return abs(ours.objective - theirs.objective) > (SAME_OBJECTIVE + 2 * gap) * max(1.0, abs(theirs.objective))
    return ours.status != theirs.status


def shifted_mean(seconds: list[float]) -> float:
    return math.exp(statistics.fmean(math.log(each + SHIFT_SECONDS) for each in seconds)) - SHIFT_SECONDS


def show_time(seconds: float) -> str:
    return f"{seconds * 1e3:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def head(*columns: str) -> None:
    print()
    row(*columns)
    print("|---|" + "---:|" * (len(columns) - 1))


def summarize(results: list[dict[str, Run]], peers: dict[str, str]) -> None:
    ours = shifted_mean([runs["bdip"].seconds for runs in results])
    head("solver", f"decided, of {len(results)}", "shifted geometric mean", "bdip's time over it", "bdip's memory over it")
    for name in ["bdip", *peers.values()]:
        mean = shifted_mean([runs[name].seconds for runs in results])
        decided = sum(runs[name].status in DECIDED for runs in results)
        memory = [runs["bdip"].megabytes / runs[name].megabytes for runs in results if runs[name].megabytes > 0]
        spread = f"median {statistics.median(memory):.2f}, worst {max(memory):.2f}" if memory else ""
        row(name, decided, show_time(mean), f"{ours / mean:.2f}", spread)
    best = shifted_mean([min(runs[name].seconds for name in peers.values()) for runs in results])
    row("HiGHS's best on each", "", show_time(best), f"{ours / best:.2f}", "")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--bdip", type=Path, default=Path(__file__).resolve().parents[1] / "target/release/bdip")
    parser.add_argument("--rounds", type=int, default=3, help="how many timings a median is taken from")
    parser.add_argument("--time-limit", type=float, default=60.0, help="seconds for one solve")
    parser.add_argument("--gap", type=float, help="keep the integers, and search until this relative gap")
    options = parser.parse_args()
    options.peers = PEERS if options.gap is None else {"choose": "HiGHS"}
    paths = sorted([*options.folder.glob("*.mps"), *options.folder.glob("*.mps.gz")])
    if not paths:
        parser.error(f"{options.folder} holds no MPS file")

    idle = measure([sys.executable, __file__, "--child"])
    idle_megabytes = dict.fromkeys(options.peers.values(), idle.megabytes)
    _, idle_megabytes["bdip"] = execute([options.bdip, "--version"])
    print(f"\n### Against HiGHS {idle.status} on {options.folder.resolve().name}")
    head("model", "bdip", *options.peers.values())
    results, disagreements = [], []
    for path in paths:
        model = path.name.removesuffix(".gz").removesuffix(".mps")
        runs = race(path, options, idle_megabytes)
        times = [show_time(run.seconds) if run.status in DECIDED else run.status for run in runs.values()]
        row(model, *(f"{shown}, {run.megabytes:.0f} MB" for shown, run in zip(times, runs.values())))
        rivals = [name for name in options.peers.values() if disagree(runs["bdip"], runs[name], options.gap or 0.0)]
        disagreements += [f"{model} ({name})" for name in rivals]
        results.append(runs)
    summarize(results, options.peers)
    if disagreements:
        print(f"\nThe answers differ on: {', '.join(disagreements)}.")
    return 1 if disagreements else 0


if __name__ == "__main__":
    role = {"--child": be_highs, "--warm": time_warm}.get(sys.argv[1] if sys.argv[1:] else "")
    sys.exit(role(*sys.argv[2:]) if role else main())
