"""The inputs that vary, as rows: one for each random sample, or for each expert left out."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from statistics import NormalDist
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from methods.arrays import Floats, floats

_Z95 = NormalDist().inv_cdf(0.95)
_LEAST_WEIGHT = 1e-200  # a weight of 0 would leave the expert out


@dataclass(frozen=True)
class Draws:
    """Each counted expert's weight in each row. Without a seed, every constant stays nominal."""

    count: int
    weights: Mapping[str, Floats]
    seed: int | None = None

    @classmethod
    def nominal(cls, weights: Mapping[str, float]) -> Self:
        """One row, in which a sampler gives the point result."""
        return cls(1, {id_: floats([weight]) for id_, weight in weights.items()})

    @classmethod
    def leaving_out(cls, weights: Mapping[str, float]) -> Self:
        """Row n is without expert n.

        >>> Draws.leaving_out({"E1": 1, "E2": 3}).weights["E2"].tolist()
        [3.0, 0.0]
        """
        columns = (1 - np.eye(len(weights))) * floats(list(weights.values()))[:, None]
        return cls(len(weights), dict(zip(weights, columns, strict=True)))

    @classmethod
    def random(cls, weights: Mapping[str, float], samples: int, seed: int) -> Self:
        """The Bayesian bootstrap (Rubin 1981): Dirichlet(n × share) weights for n experts.

        They are kept as gamma variates, which each question normalises over those who answered.
        """
        total = sum(sorted(weights.values()))
        drawn = {
            id_: _stream(seed, "expert", id_).gamma(len(weights) * weight / total, size=samples)
            for id_, weight in weights.items()
        }
        return cls(samples, {id_: np.maximum(w, _LEAST_WEIGHT) for id_, w in drawn.items()}, seed)

    @property
    def is_random(self) -> bool:
        return self.seed is not None

    def normal(self, *name: str) -> Floats:
        """Standard normal scores, which are the same whenever the name is, or 0 without a seed.

        Each lies in its own slice of equal probability (Latin hypercube sampling), so that the
        percentiles of a lone source hardly depend on the seed.
        """
        if self.seed is None:
            return np.zeros(self.count)
        return _stream(self.seed, *name).permutation(_scores(self.count))


def two_piece_lognormal(z: ArrayLike, p05: float, median: float, p95: float) -> Floats:
    """median × (bound / median)^(|z| / 1.645), with the bound on the side of z; at most 1.

    >>> two_piece_lognormal([-_Z95, 0, _Z95], 0.007, 0.02, 0.045).round(9).tolist()
    [0.007, 0.02, 0.045]
    """
    scores = floats(z)
    ratio = np.where(scores < 0, p05 / median, p95 / median)
    with np.errstate(over="ignore"):
        return floats(np.minimum(median * ratio ** (np.abs(scores) / _Z95), 1))


def _stream(seed: int, *name: str) -> np.random.Generator:
    """A generator for one named input, so that no draw depends on what else the study holds."""
    key = hashlib.sha256(json.dumps(name).encode()).digest()
    return np.random.default_rng([seed, int.from_bytes(key)])


@lru_cache(maxsize=2)
def _scores(count: int) -> Floats:
    return floats([NormalDist().inv_cdf((index + 0.5) / count) for index in range(count)])
