#!/usr/bin/env python3
"""Trains the clause-selection network, and prints its weights.

Each file holds the examples of one search, as `guidance_examples` writes them. Files in one folder
belong to one problem. `docs/guidance.md` explains the loss.
"""

import argparse
import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

FEATURES = 88
HIDDEN = 32
SEARCHES_PER_STEP = 8
WEIGHT_DECAY = 0.1
# A clause that was never selected might have been redundant by then, and so have cost little.
COST_IF_UNUSED = 0.2
# How much of a selected clause's cost is the work that it caused.
WORK_SHARE = 0.7

Array = NDArray[np.float32]


class Search:
    """The clauses of one search, those of the proof first."""

    def __init__(self, path: Path) -> None:
        rows = np.fromfile(path, "<f4").reshape(-1, 3 + FEATURES)
        self.useful = int(rows[:, 0].sum())
        counts, works = rows[self.useful :, 1], rows[self.useful :, 2]
        costs = np.where(works < 0, COST_IF_UNUSED, 1 + WORK_SHARE * (works - 1))
        self.costs: Array = (counts * costs).astype(np.float32)
        self.features: Array = rows[:, 3:].copy()


class Network:
    def __init__(self, power: float, random: np.random.Generator) -> None:
        def draw(*shape: int) -> Array:
            return random.normal(0, shape[0] ** -0.5, shape).astype(np.float32)

        self.power = power
        self.parameters = [draw(FEATURES, HIDDEN), np.zeros(HIDDEN, np.float32), draw(HIDDEN)]

    def loss(self, search: Search) -> tuple[float, list[Array]]:
        """The logarithm of the power mean of the proof clauses' soft ranks, and its gradient."""
        inputs, biases, outputs = self.parameters
        hidden = np.maximum(search.features @ inputs + biases, 0)
        scores = hidden @ outputs
        odds = np.exp(np.maximum(scores - scores.max(), -60))
        useful, others = odds[: search.useful], odds[search.useful :] * search.costs
        totals = useful + others.sum()
        powers = (totals / useful) ** self.power
        shares = powers / powers.sum()
        slopes = np.concatenate([shares * (useful / totals - 1), others * (shares / totals).sum()])
        back = np.outer(slopes, outputs) * (hidden > 0)
        gradient = [search.features.T @ back, back.sum(0), slopes @ hidden]
        return float(np.log(powers.mean()) / self.power), gradient


def train(
    network: Network, problems: list[list[Search]], steps: int, random: np.random.Generator
) -> None:
    """Adam with weight decay. A problem that needed a longer search is drawn more often."""
    effort = np.array([np.mean([np.log(1 + s.costs.sum()) for s in each]) for each in problems])
    chances = effort**2 / (effort**2).sum()
    means = [np.zeros_like(parameter) for parameter in network.parameters]
    squares = [np.zeros_like(parameter) for parameter in network.parameters]
    for step in range(steps):
        drawn = random.choice(len(problems), SEARCHES_PER_STEP, p=chances)
        searches = [problems[index][random.integers(len(problems[index]))] for index in drawn]
        gradients = [network.loss(search)[1] for search in searches]
        rate = 0.01 * min(1, (step + 1) / 100) * (1 - step / steps)
        for index, parameter in enumerate(network.parameters):
            gradient = sum(each[index] for each in gradients)
            means[index] += 0.1 * (gradient - means[index])
            squares[index] += 0.01 * (gradient**2 - squares[index])
            direction = means[index] / (np.sqrt(squares[index]) + 1e-6)
            parameter -= rate * (direction + WEIGHT_DECAY * parameter)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--steps", type=int, default=20_000)
    parser.add_argument("--power", type=float, default=0.5, help="of the mean in the loss; above 0")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--hold-out", type=int, default=0, help="report on this many problems")
    options = parser.parse_args()
    random = np.random.default_rng(options.seed)

    problems = []
    for folder in options.folders:
        searches = [Search(path) for path in sorted(folder.iterdir())]
        searches = [search for search in searches if search.useful and len(search.costs) >= 50]
        problems += [searches] if searches else []
    problems = [problems[index] for index in random.permutation(len(problems))]
    sample = np.concatenate([searches[0].features for searches in problems])
    mean, deviation = sample.mean(0), sample.std(0) + 1e-3
    for searches in problems:
        for search in searches:
            search.features = (search.features - mean) / deviation

    held_out, seen = problems[: options.hold_out], problems[options.hold_out :]
    network = Network(options.power, random)
    train(network, seen, options.steps, random)
    for name, part in [("seen", seen), ("held-out", held_out)]:
        if part:
            loss = np.mean([network.loss(searches[-1])[0] for searches in part])
            print(f"loss on {len(part)} {name} problems: {loss:.3f}", file=sys.stderr)

    # The prover does not standardise its features, so that is folded into the weights.
    inputs, biases, outputs = network.parameters
    inputs = inputs / deviation[:, None]
    np.savetxt(sys.stdout, np.vstack([inputs, biases - mean @ inputs, outputs]), "%.4g")


if __name__ == "__main__":
    main()
