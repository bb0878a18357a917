"""Random-walk Metropolis-Hastings, in blocks that can be saved and resumed."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from macroround.arrays import Floats

BLOCK = 2000  # draws
MAX_CHAINS, MIN_DRAWS, MAX_DRAWS = 100, 100, 10_000_000

_TARGET_ACCEPTANCE = 0.25
_TUNING_ROUNDS, _TUNING_DRAWS = 20, 100
_DISPERSION = 2  # of the first point around the mode, in standard errors


@dataclass(frozen=True)
class Block:
    """Draws by row, with the log posterior first."""

    draws: Floats
    scale: float


@dataclass(frozen=True)
class Sampler:
    """Each block has its own random numbers, so a resumed chain equals one that never stopped."""

    density: Callable[[Floats], float]
    mode: Floats
    covariance: Floats
    seed: Sequence[int]

    def blocks(self, draws: int, done: Sequence[Block] = ()) -> Iterator[Block]:
        """Those that follow `done`."""
        last = done[-1] if done else self._tuned()
        for number in range(len(done), math.ceil(draws / BLOCK)):
            random = np.random.default_rng([*self.seed, 1 + number])
            last = self._walk(last, min(BLOCK, draws - number * BLOCK), random)
            yield last

    def _steps(self, count: int, random: np.random.Generator) -> Floats:
        return random.normal(size=(count, len(self.mode))) @ np.linalg.cholesky(self.covariance).T

    def _walk(self, before: Block, count: int, random: np.random.Generator) -> Block:
        value, x = before.draws[-1, 0], before.draws[-1, 1:]
        steps, draws = before.scale * self._steps(count, random), np.empty((count, 1 + len(x)))
        for row, slack in enumerate(random.exponential(size=count).tolist()):
            if (proposed := self.density(trial := x + steps[row])) > value - slack:
                value, x = proposed, trial
            draws[row, 0], draws[row, 1:] = value, x
        return Block(draws, before.scale)

    def _tuned(self) -> Block:
        """A dispersed first point, and a scale adapted to the target. These draws are not kept."""
        random = np.random.default_rng([*self.seed, 0])
        shrinking = _DISPERSION * 0.97 ** np.arange(200)[:, None] * self._steps(200, random)
        points = (x for x in self.mode + shrinking if math.isfinite(self.density(x)))
        x = next(points, self.mode)
        block = Block(np.r_[self.density(x), x][None], 2.38 / math.sqrt(len(x)))
        for number in range(_TUNING_ROUNDS):
            block = self._walk(block, _TUNING_DRAWS, random)
            miss = acceptance(block.draws) - _TARGET_ACCEPTANCE
            block = Block(block.draws, block.scale * math.exp(3 * miss / math.sqrt(1 + number)))
        return block


def acceptance(draws: Floats) -> float:
    return int((draws[1:] != draws[:-1]).any(axis=1).sum()) / max(1, len(draws) - 1)
