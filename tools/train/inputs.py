"""The network's inputs, in NumPy.

lib/scores/contacts/map.c and paths.c have the equations. They compute the same, and are tested
against this.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from data import Array
from fits import Summary

LOCAL = 4
NORMS = 3
FIRST_LOG_ODDS = 14  # their place among the second round's inputs
TRACE = np.float32(1e-4)


@dataclass
class PairMap:
    """The inputs for the pairs of columns within one family, or between two."""

    pairs: Array  # channels x height x width
    down: Array  # channels x height
    across: Array  # channels x width
    within: bool


def squash(z: Array) -> Array:
    return np.asarray(z / np.sqrt(1 + np.abs(z)))


def separations(columns: int) -> Array:
    return np.asarray(np.abs(np.subtract.outer(np.arange(columns), np.arange(columns))))


def standardise(maps: Array, weights: Array) -> Array:
    """Each map in units of its noise, which is measured with outliers clipped."""
    weights = (weights / max(weights.sum(), 1e-12)).astype("f").ravel()
    flat = maps.reshape(len(maps), -1)
    flat = flat - (flat @ weights)[:, None]
    squares = flat * flat
    variances = squares @ weights
    for _ in range(3):
        variances = np.minimum(squares, 16 * variances[:, None]) @ weights
    return np.asarray(flat / np.sqrt(variances + 1e-14)[:, None]).reshape(maps.shape)


def make_map(summary: Summary, down: slice, across: slice) -> PairMap:
    within = down == across
    sums = summary.measures[0].sum(1)
    total = float(sums.sum()) + 1e-20
    relative_sums = sums * np.float32(total / (float(sums @ sums) + 1e-20))
    activity = np.clip(10 * relative_sums - 0.5, 0, 1)
    measures = summary.measures[:, down, across]
    apart = separations(measures.shape[1]) if within else np.full(measures.shape[1:], LOCAL + 1)
    distinct, distant = (apart > 0).astype("f"), (apart > LOCAL).astype("f")

    weights = distant + TRACE * distinct
    weighted = measures[:NORMS] * weights
    row_means = weighted.sum(2) / (weights.sum(1) + 1e-12)
    column_means = weighted.sum(1) / (weights.sum(0) + 1e-12)
    means = weighted.sum((1, 2)) / (float(weights.sum()) + 1e-12) + np.float32(1e-20)
    maps = np.concatenate([measures, measures[:1] - np.outer(sums[down], sums[across] / total)])
    maps[:NORMS] -= row_means[:, :, None] * (column_means / means[:, None])[:, None, :]

    noise_weights = distant * np.outer(activity[down], activity[across]) + TRACE * distinct
    z = standardise(maps, noise_weights) * distinct
    squares = np.minimum(z[0] * z[0], 9) * weights
    down_scales, across_scales = (
        1 / np.sqrt((squares.sum(axis) + 5) / (weights.sum(axis) + 5) + 0.2) for axis in (1, 0))
    high = np.clip(z[0], 0, 4.5)
    tail = np.log(((high * high * high * noise_weights).sum() + 80) / (noise_weights.sum() + 100))

    scales = np.outer(down_scales, across_scales)
    depth = np.log(np.clip(summary.effective_rows, 30, 10000) / 500)
    constants = np.array([not within, summary.recipe != "default", 4 * tail, depth], "f")
    pairs = np.concatenate([squash(z), squash(np.array([z[0] * scales, 4 * scales - 4])),
                            squash(constants)[:, None, None] * np.ones_like(distant)])

    profile = summary.profile.T
    entropy = -(profile * np.log(profile + 1e-9)).sum(0)
    columns = np.vstack([2 * np.sqrt(profile), entropy - 1.5, 2 * relative_sums - 2])
    return PairMap(pairs, np.vstack([columns[:, down], 2 * down_scales - 2]),
                   np.vstack([columns[:, across], 2 * across_scales - 2]), within)


def without_local_pairs(chances: Array) -> Array:
    return np.asarray(chances * (separations(len(chances)) > LOCAL))


def chances_above(floor: float, log_odds: Array) -> Array:
    return np.asarray(np.maximum(0.5 + 0.5 * np.tanh(log_odds / 2) - floor, 0))


def add_paths(first: PairMap, log_odds: Array, within_down: Array, within_across: Array) -> PairMap:
    """The second round's inputs, from the first round's log odds and those within each family."""
    contacts = chances_above(0.02, log_odds)
    contacts = without_local_pairs(contacts) if first.within else contacts
    left, right = chances_above(0.1, within_down), chances_above(0.1, within_across)
    np.fill_diagonal(left, 0)
    np.fill_diagonal(right, 0)
    far_left, far_right = without_local_pairs(left), without_local_pairs(right)
    paths = squash(np.array([log_odds + 3, 10 * (far_left @ contacts + contacts @ far_right),
                             left @ contacts @ right, 5 * far_left @ contacts @ far_right]))

    def column_inputs(neighbours: Array, far_neighbours: Array, partners: Array) -> Array:
        averaging = neighbours / (neighbours.sum(1, keepdims=True) + 1)
        best = partners.max(1)
        return np.array([np.sqrt(far_neighbours.sum(1)), 3 * best, 6 * averaging @ best,
                         6 * averaging @ (averaging @ best),
                         np.log1p(3 * (partners * partners).sum(1))])

    return PairMap(np.concatenate([first.pairs, paths]),
                   np.vstack([first.down, column_inputs(left, far_left, contacts)]),
                   np.vstack([first.across, column_inputs(right, far_right, contacts.T)]),
                   first.within)
