"""The density that importance sampling draws from: normal bells over the failures found."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.random import RandomState

from dictamen.base.arrays import Floats
from dictamen.reliability.search import squared_norms

_LEAST_VARIANCE = 0.01


@dataclass(frozen=True, eq=False)
class Mixture:
    """One row for each bell. Their axes are those of the standard normal space."""

    means: Floats
    variances: Floats
    shares: Floats

    def sample(self, size: int, random: RandomState) -> Floats:
        bells = random.choice(len(self.shares), size, p=self.shares)
        noise = random.standard_normal((size, self.means.shape[1]))
        return np.asarray(self.means[bells] + np.sqrt(self.variances)[bells] * noise)

    def weigh(self, points: Floats) -> tuple[Floats, Floats]:
        """The log of the standard normal density over this one, and each bell's part in it."""
        precisions = 1 / self.variances
        heights = (self.means**2 * precisions + np.log(self.variances)).sum(axis=1)
        logs = points**2 @ (1 - precisions).T / 2 + points @ (self.means * precisions).T
        logs += np.log(self.shares) - heights / 2
        top = logs.max(axis=1, keepdims=True)
        parts = np.exp(np.maximum(logs - top, -50))
        total = parts.sum(axis=1, keepdims=True)
        return -(top + np.log(total))[:, 0], parts / total

    def rebalanced(self, points: Floats) -> "Mixture":
        """With more of the samples for the bells whose failing `points` bring the most variance."""
        log_weights, parts = self.weigh(points)
        need = np.exp(2 * (log_weights - log_weights.max())) @ parts
        wanted = np.sqrt(need * self.shares)
        return replace(self, shares=0.85 * wanted / wanted.sum() + 0.15 / len(wanted))


def standard(dimension: int) -> Mixture:
    return Mixture(np.zeros((1, dimension)), np.ones((1, dimension)), np.ones(1))


def covering(points: Floats, most: int, landmarks: Floats, random: RandomState) -> Mixture:
    """A bell on each landmark and two on each of at `most` so many clusters of points.

    One of the two has the cluster's own spread. The other has that of the standard normal, as a
    narrow bell alone would give the far side of its region unbounded weights.
    """
    dimension = landmarks.shape[1]
    wide, fitted, spreads = [np.zeros(dimension), *landmarks], [], []
    # A mean needs more points the more variables it has.
    counts = {1, int(np.clip(len(points) // (4 * dimension), 1, most))}
    for count in sorted(counts) if len(points) else ():
        for cluster in _clusters(points, count, random):
            own = cluster.var(axis=0)
            trust = len(cluster) / (len(cluster) + 5 * dimension)
            fitted.append(cluster.mean(axis=0))
            spreads.append(np.maximum(trust * own + (1 - trust) * own.mean(), _LEAST_VARIANCE))
    means = np.array(wide + fitted + fitted)
    variances = np.vstack([np.ones((len(wide) + len(fitted), dimension)), *spreads])
    return Mixture(means, variances, np.full(len(means), 1 / len(means)))


def _clusters(points: Floats, count: int, random: RandomState) -> list[Floats]:
    """By k-means, from centres far apart so that a small region gets one of its own."""
    centres = [points[random.randint(len(points))]]
    distances = np.full(len(points), np.inf)
    while len(centres) < count:
        distances = np.minimum(distances, squared_norms(points - centres[-1]))
        centres.append(points[distances.argmax()])
    for _ in range(6):
        known = np.array(centres)
        nearest = (squared_norms(known) - 2 * points @ known.T).argmin(axis=1)
        clusters = [points[nearest == label] for label in np.unique(nearest)]
        centres = [cluster.mean(axis=0) for cluster in clusters]
    return clusters
