#!/usr/bin/env python3
"""Checks the bdip command against other solvers, through files.

  exchange.py sets --bdip PATH        ordered sets and indicators that SCIP writes, against SCIP's answers
  exchange.py round-trip --bdip PATH  integer models that bdip writes, in HiGHS, SCIP, cbc and glpsol

It needs pyscipopt and highspy, and for the round trip `cbc` and `glpsol` on the path.
"""

import argparse
import json
import random
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import highspy
import pyscipopt

SECONDS = 5
# Both searches stop within a gap, and SCIP lets a row miss by 1e-6.
SAME_OBJECTIVE = 1e-5

Answer = tuple[str, float | None]


def agree(first: Answer, second: Answer) -> bool:
    if first[0] != second[0] or first[1] is None or second[1] is None:
        return first[0] == second[0]
    return abs(first[1] - second[1]) <= SAME_OBJECTIVE * max(1, abs(second[1]))


def by_bdip(command: str, path: Path) -> Answer:
    run = subprocess.run([command, "solve", path, "--json", "--time-limit", str(SECONDS)], capture_output=True, text=True)
    if not run.stdout:
        return run.stderr, None
    answer = json.loads(run.stdout)
    return answer["status"], answer["objective"] if answer["status"] == "optimal" else None


def solved_by_scip(path: Path) -> pyscipopt.Model:
    model = pyscipopt.Model()
    model.hideOutput()
    model.readProblem(str(path))
    model.setParam("limits/time", SECONDS)
    model.optimize()
    return model


def answer_of(scip: pyscipopt.Model) -> Answer:
    return scip.getStatus(), scip.getObjVal() if scip.getStatus() == "optimal" else None


def allows(scip: pyscipopt.Model, answer: Answer) -> bool:
    """Whether `answer` is SCIP's or, if SCIP ran out of time, lies between its bounds."""
    if scip.getStatus() != "timelimit":
        return agree(answer, answer_of(scip))
    if answer[1] is None:
        return answer[0] == "unbounded" or scip.getNSols() == 0
    low, high = sorted([scip.getPrimalbound(), scip.getDualbound()])
    return agree(answer, ("optimal", min(max(answer[1], low), high)))


def by_highs(path: Path) -> Answer:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 1e-6)
    highs.readModel(str(path))
    highs.run()
    return highs.modelStatusToString(highs.getModelStatus()).lower(), highs.getObjectiveValue()


def by_program(command: list[str | Path], report: Path, pattern: str) -> Answer:
    """Runs a solver that writes `report`, in which `pattern` finds the objective of an optimum."""
    report.write_text("")
    subprocess.run(command, capture_output=True)
    found = re.search(pattern, report.read_text(), re.DOTALL)
    return ("optimal", float(found[1])) if found else ("no optimum", None)


def with_sets(seed: int) -> pyscipopt.Model:
    """A model with up to 200 sets or indicators. For odd seeds their variables have no upper bounds."""
    rng, model = random.Random(seed), pyscipopt.Model()
    model.hideOutput()
    count, kind, is_open = rng.choice([2, 5, 10, 25, 50, 100, 200]), seed // 2 % 4, seed % 2 == 1
    blocks, gain = [], 0
    for block in range(count):
        x = [model.addVar(f"x{block}_{k}", ub=None if is_open else rng.randint(5, 30)) for k in range(rng.randint(3, 5))]
        blocks.append(x)
        form = rng.randrange(3) if kind == 3 else kind
        weighted = sum(rng.randint(1, 6) * member for member in x)
        if form == 2:
            on = model.addVar(f"on{block}", vtype="B")
            model.addConsIndicator(weighted <= rng.randint(20, 60), on)
            model.addConsIndicator(sum(x) <= rng.randint(0, 4), on, activeone=False)
            gain -= rng.randint(5, 60) * on
        else:
            (model.addConsSOS2 if form else model.addConsSOS1)(x, list(range(1, len(x) + 1)))
            # Only the set keeps the two ends from rising together.
            model.addCons(weighted - 7 * x[0] <= rng.randint(20, 60))
            model.addCons(x[0] - rng.randint(0, 1) * x[-1] <= rng.randint(5, 20))
        gain += sum(rng.randint(1, 9) * member for member in x)
    for _ in range(rng.randint(1, 3)):
        model.addCons(sum(rng.randint(1, 5) * member for x in blocks for member in x) <= rng.randint(15, 40) * count)
    for _ in range(rng.randint(0, 3)):
        model.addCons(sum(rng.choice(rng.choice(blocks)) for _ in range(3)) >= rng.randint(1, 6))
    model.setObjective(gain, "maximize")
    return model


def check_sets(command: str, folder: Path, count: int) -> int:
    """SCIP solves the file that it wrote, which tests bdip's reading, and bdip's conversion of that file."""
    wrong, unfinished, seconds = 0, [0, 0], [0.0, 0.0]
    for seed in range(count):
        formats = ["lp", "mps"] if seed // 8 % 2 else ["mps", "lp"]
        path, converted = (folder / f"{seed}.{format}" for format in formats)
        with_sets(seed).writeProblem(str(path), verbose=False)
        subprocess.run([command, "convert", path, converted], capture_output=True, check=True)
        began = time.perf_counter()
        answer = by_bdip(command, path)
        seconds[0] += time.perf_counter() - began
        runs = [solved_by_scip(path)]
        seconds[1] += runs[0].getSolvingTime()
        if runs[0].getStatus() == "timelimit":
            unfinished[1] += 1
        else:
            runs.append(solved_by_scip(converted))
        if "limit" in answer[0]:
            unfinished[0] += 1
            print(f"seed {seed}: bdip ran out of time, and SCIP gives {answer_of(runs[0])}", flush=True)
        elif not all(allows(scip, answer) for scip in runs):
            wrong += 1
            print(f"seed {seed} DIFFERS: bdip gives {answer}, and SCIP {list(map(answer_of, runs))}", flush=True)
    print(f"{count} files, {wrong} differ; bdip and SCIP left {unfinished} unfinished, in {seconds[0]:.0f} s and {seconds[1]:.0f} s")
    return wrong


def with_integers(seed: int) -> str:
    """An LP file with every kind of bound on integers, ranged rows, a constant and awkward names."""
    rng = random.Random(seed)
    names = ["a|b", "scenario", "n" * 255, "m" * 170, "x[1,north]", "e1", "S1", "y"]
    bounds = ["{} free", "{} >= 0", "{} >= -3", "-inf <= {} <= 4", "-5 <= {} <= -1", "0 <= {} <= 1", "{} = 2"]
    terms = lambda: " ".join(f"{rng.randint(-9, 9) or 1:+} {name}" for name in names)
    lines = [rng.choice(["Minimize", "Maximize"]), f" {terms()} + {rng.randint(1, 9)}", "Subject To"]
    lines += [f" box{k}: -6.5 <= {name} <= 7.5" for k, name in enumerate(names)]
    lines += [f" r{k}: {terms()} <= {rng.randint(60, 90)}" for k in range(3)]
    lines += ["Bounds", *(" " + rng.choice(bounds).format(name) for name in names)]
    return "\n".join([*lines, "Generals", *(f" {name}" for name in rng.sample(names, 6)), "End", ""])


def check_round_trip(command: str, folder: Path, count: int) -> int:
    wrong, optimal, checks, report = 0, 0, 0, folder / "report.txt"
    for seed in range(count):
        source = folder / "source.lp"
        source.write_text(with_integers(seed))
        expected = by_bdip(command, source)
        optimal += expected[0] == "optimal"
        for format, flag in [("lp", "--lp"), ("mps", "--freemps")]:
            path = folder / f"written.{format}"
            warnings = subprocess.run([command, "convert", source, path], capture_output=True, text=True, check=True).stderr
            answers = {"HiGHS": by_highs(path), "SCIP": answer_of(solved_by_scip(path))}
            if "OBJSENSE" not in warnings:
                answers["cbc"] = by_program(["cbc", path, "solve", "solution", report], report, r"^Optimal - objective value (\S+)")
                answers["glpsol"] = by_program(["glpsol", flag, path, "-o", report], report, r"INTEGER OPTIMAL.*?= (\S+)")
            checks += len(answers)
            for solver, answer in answers.items():
                if not agree(answer, expected) and (expected[0] == "optimal" or answer[0] == "optimal"):
                    wrong += 1
                    print(f"seed {seed}, {format}: {solver} gives {answer}, and bdip {expected}")
    print(f"{count} models, {optimal} with an optimum, {checks} solves by others, {wrong} differ")
    return wrong


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("check", choices=["sets", "round-trip"])
    parser.add_argument("--bdip", required=True, help="the command")
    parser.add_argument("--count", type=int, default=200, help="how many models")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        check = check_sets if args.check == "sets" else check_round_trip
        sys.exit(1 if check(args.bdip, Path(folder), args.count) else 0)


if __name__ == "__main__":
    main()
