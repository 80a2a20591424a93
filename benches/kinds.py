#!/usr/bin/env python3
"""Writes seeded integer models of twelve textbook kinds as LP files: kinds.py FOLDER"""

import itertools
import random
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path

SEEDS = 2
Terms = Iterable[tuple[int, str]]


@dataclass
class Model:
    """A minimum over variables that are at least zero."""

    costs: dict[str, int] = field(default_factory=dict)
    binaries: list[str] = field(default_factory=list)
    rows: list[str] = field(default_factory=list)

    def continuous(self, cost: int = 0) -> str:
        name = f"x{len(self.costs)}"
        self.costs[name] = cost
        return name

    def binary(self, cost: int = 0) -> str:
        self.binaries.append(self.continuous(cost))
        return self.binaries[-1]

    def row(self, terms: Terms, relation: str, side: int) -> None:
        self.rows.append(f" r{len(self.rows)}: {written(terms)} {relation} {side}\n")

    def text(self) -> str:
        objective = written((cost, name) for name, cost in self.costs.items())
        binaries = "\n ".join(self.binaries)
        return f"Minimize\n obj: {objective}\nSubject To\n{''.join(self.rows)}Binaries\n {binaries}\nEnd\n"


def written(terms: Terms) -> str:
    return "\n ".join(f"{entry:+} {name}" for entry, name in terms)


def ones(names: Iterable[str]) -> list[tuple[int, str]]:
    return [(1, name) for name in names]


def random_edges(rng: random.Random, nodes: int, count: int) -> list[tuple[int, int]]:
    return rng.sample(list(itertools.combinations(range(nodes), 2)), count)


def fixed_charge(model: Model, rng: random.Random, nodes: int = 40) -> None:
    edges = random_edges(rng, nodes, 2 * nodes) + [(a, a + 1) for a in range(nodes - 1)]
    needs = [rng.randint(0, 9) for _ in range(nodes)]
    balances: list[list[tuple[int, str]]] = [[] for _ in needs]
    for a, b in edges + [(b, a) for a, b in edges]:
        flow, is_open = model.continuous(rng.randint(1, 5)), model.binary(rng.randint(30, 120))
        model.row([(1, flow), (-rng.choice([30, sum(needs)]), is_open)], "<=", 0)
        balances[a].append((-1, flow))
        balances[b].append((1, flow))
    for balance, need in list(zip(balances, needs))[3:]:
        model.row(balance, "=", need)


def lot_sizing(model: Model, rng: random.Random, items: int = 10, periods: int = 15) -> None:
    loads: list[list[tuple[int, str]]] = [[] for _ in range(periods)]
    for _ in range(items):
        needs = [rng.randint(20, 120) for _ in loads]
        setup_cost, setup_time, carried = rng.randint(200, 900), rng.randint(10, 30), []
        for period, load in enumerate(loads):
            make, stock, setup = model.continuous(), model.continuous(rng.randint(1, 4)), model.binary(setup_cost)
            model.row([(1, make), (-1, stock), *carried], "=", needs[period])
            model.row([(1, make), (-sum(needs[period:]), setup)], "<=", 0)
            load += [(1, make), (setup_time, setup)]
            carried = [(1, stock)]
    for load in loads:
        model.row([*load, (-1, model.continuous(50))], "<=", 95 * items)


def job_shop(model: Model, rng: random.Random, jobs: int = 8, machines: int = 6) -> None:
    end, tasks = model.continuous(1), []
    for _ in range(jobs):
        steps = [(machine, model.continuous(), rng.randint(1, 20)) for machine in rng.sample(range(machines), machines)]
        for (_, start, length), later in zip(steps, [step[1] for step in steps[1:]] + [end]):
            model.row([(1, later), (-1, start)], ">=", length)
        tasks += steps
    horizon = sum(task[2] for task in tasks)
    for (machine, a, length_a), (other, b, length_b) in itertools.combinations(tasks, 2):
        if machine == other:
            is_first = model.binary()
            model.row([(1, a), (-1, b), (horizon, is_first)], "<=", horizon - length_a)
            model.row([(1, b), (-1, a), (-horizon, is_first)], "<=", -length_b)


def time_indexed(model: Model, rng: random.Random, jobs: int = 25) -> None:
    lengths = [rng.randint(1, 10) for _ in range(jobs)]
    busy: list[list[str]] = [[] for _ in range(sum(lengths) + 30)]
    for length in lengths:
        weight, release = rng.randint(1, 9), rng.randint(0, len(busy) // 2)
        starts = {time: model.binary(weight * time) for time in range(release, len(busy) - length)}
        model.row(ones(starts.values()), "=", 1)
        for (time, start), offset in itertools.product(starts.items(), range(length)):
            busy[time + offset].append(start)
    for running in filter(None, busy):
        model.row(ones(running), "<=", 1)


def bin_packing(model: Model, rng: random.Random, items: int = 30, bins: int = 16) -> None:
    sizes = [rng.randint(25, 60) for _ in range(items)]
    holds = [[model.binary() for _ in sizes] for _ in range(bins)]
    for held in holds:
        model.row([*zip(sizes, held), (-100, model.binary(1))], "<=", 0)
    for places in zip(*holds):
        model.row(ones(places), "=", 1)


def stable_set(model: Model, rng: random.Random, nodes: int = 130) -> None:
    chosen = [model.binary(-rng.randint(5, 15)) for _ in range(nodes)]
    for a, b in random_edges(rng, nodes, 4 * nodes):
        model.row(ones([chosen[a], chosen[b]]), "<=", 1)


def colouring(model: Model, rng: random.Random, nodes: int = 30, colours: int = 9) -> None:
    used = [model.binary(1) for _ in range(colours)]
    has = [[model.binary() for _ in used] for _ in range(nodes)]
    for choices in has:
        model.row(ones(choices), "=", 1)
    for (a, b), colour in itertools.product(random_edges(rng, nodes, 6 * nodes), range(colours)):
        model.row([(1, has[a][colour]), (1, has[b][colour]), (-1, used[colour])], "<=", 0)


def matching(model: Model, rng: random.Random, nodes: int = 400) -> None:
    places = [complex(rng.randint(0, 999), rng.randint(0, 999)) for _ in range(nodes)]
    nearest = [sorted(range(nodes), key=lambda b: abs(place - places[b]))[1:9] for place in places]
    ends: list[list[str]] = [[] for _ in places]
    for a, b in sorted({(min(a, b), max(a, b)) for a in range(nodes) for b in nearest[a]}):
        edge = model.binary(round(abs(places[a] - places[b])))
        ends[a].append(edge)
        ends[b].append(edge)
    for edges in ends:
        model.row(ones(edges), "=", 1)


def set_cover(model: Model, rng: random.Random, elements: int = 400, sets: int = 800) -> None:
    chosen = [model.binary(rng.randint(1, 100)) for _ in range(sets)]
    for _ in range(elements):
        model.row(ones(rng.sample(chosen, sets // 20)), ">=", 1)


def auction(model: Model, rng: random.Random, goods: int = 70, bids: int = 250) -> None:
    wanted: list[list[str]] = [[] for _ in range(goods)]
    for _ in range(bids):
        bundle = rng.sample(wanted, rng.randint(2, 6))
        bid = model.binary(-rng.randint(80, 120) * len(bundle))
        for bidders in bundle:
            bidders.append(bid)
    for bidders in filter(None, wanted):
        model.row(ones(bidders), "<=", 1)


def multiple_knapsack(model: Model, rng: random.Random, items: int = 50, sides: int = 5) -> None:
    weights = [[rng.randint(1, 1000) for _ in range(items)] for _ in range(sides)]
    taken = [model.binary(-sum(column) // sides - rng.randint(0, 500)) for column in zip(*weights)]
    for line in weights:
        model.row(zip(line, taken), "<=", sum(line) // 2)


def assignment(model: Model, rng: random.Random, agents: int = 8, jobs: int = 100) -> None:
    does = [[model.binary(rng.randint(10, 50)) for _ in range(jobs)] for _ in range(agents)]
    for own in does:
        loads = [rng.randint(5, 25) for _ in own]
        model.row(zip(loads, own), "<=", 4 * sum(loads) // (5 * agents))
    for choices in zip(*does):
        model.row(ones(choices), "=", 1)


KINDS: list[Callable[[Model, random.Random], None]] = [
    fixed_charge, lot_sizing, job_shop, time_indexed, bin_packing, stable_set,
    colouring, matching, set_cover, auction, multiple_knapsack, assignment,
]  # fmt: skip

if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    for kind, seed in itertools.product(KINDS, range(SEEDS)):
        generated = Model()
        kind(generated, random.Random(seed))
        (folder / f"{kind.__name__}-{seed}.lp").write_text(generated.text())
