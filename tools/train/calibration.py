"""Fits the law of lib/scores/contacts/confidence.c, on examples that the network has not seen."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

import inputs
from contacts import Model
from data import Array
from examples import Example

CONTACT = 8.0  # angstroms between heavy atoms
FEWEST_ROWS = 50
SURE = 20

# What a map of each source counts for. Between families, as many bind as do not.
WITHIN = {"whole": 1.0}
BETWEEN = {"assembled": 1.0, "apart": 0.5, "unrelated": 0.4, "membrane": 0.1}


@dataclass
class Law:
    """As struct cv_calibration."""

    offset: float
    slope: float
    peak_slope: float
    sure_peak: float
    nearness: float

    def confidences(self, log_odds: Array, within: bool) -> Array:
        doubt = min(find_peak(log_odds, within) - self.sure_peak, 0)
        logits = (self.offset + self.slope * log_odds + self.peak_slope * doubt
                  + self.nearness * nearness(log_odds, within))
        return np.asarray(1 / (1 + np.exp(-logits)))


def find_peak(log_odds: Array, within: bool) -> float:
    counted = log_odds[np.triu_indices(len(log_odds), inputs.LOCAL + 1)] if within else log_odds
    return float(np.log(np.exp(2 * np.minimum(counted, SURE), dtype="d").sum() + 1e-30) / 2)


def nearness(log_odds: Array, within: bool) -> Array:
    if not within:
        return np.zeros_like(log_odds)
    return np.asarray(1 / np.maximum(inputs.separations(len(log_odds)), 1) ** 2)


def sample_pairs(model: Model, example: Example, weight: float) -> Array:
    """Rows of: log odds, peak, nearness, whether they touch, weight. Unlikely pairs are thinned."""
    within = not example.boundary
    log_odds = model.log_odds(example.summary(), *example.sides())
    distances = example.distances()[1]
    chances = np.clip(20 * np.exp(log_odds) + nearness(log_odds, within), 0.01, 1)
    kept = (np.random.default_rng(0).random(chances.shape) < chances) & ~np.isnan(distances)
    kept = np.triu(kept, 1) if within else kept
    return np.stack([log_odds[kept], np.full(kept.sum(), find_peak(log_odds, within)),
                     nearness(log_odds, within)[kept], distances[kept] < CONTACT,
                     weight / chances[kept]], 1)


def regress(features: Array, touching: Array, weights: Array) -> tuple[float, Array]:
    """A logistic regression by Newton's method: its loss and its coefficients."""
    coefficients = np.zeros(features.shape[1])
    for _ in range(25):
        chances = 0.5 + 0.5 * np.tanh(features @ coefficients / 2)
        curvature = features.T * (weights * chances * (1 - chances)) @ features
        coefficients += np.linalg.solve(curvature + 1e-6 * np.eye(len(curvature)),
                                        features.T @ (weights * (touching - chances)))
    logits = features @ coefficients
    return float(weights @ (np.logaddexp(0, logits) - touching * logits)), coefficients


def fit(model: Model, examples: list[Example], shares: dict[str, float]) -> Law:
    chosen = [example for example in examples
              if example.source in shares and example.fit.effective_rows >= FEWEST_ROWS]
    sources = [example.source for example in chosen]
    log_odds, peaks, near, touching, weights = np.vstack([
        sample_pairs(model, example, shares[example.source] / sources.count(example.source))
        for example in chosen]).T
    laws = []
    for sure_peak in np.arange(0, 6.0):
        features = np.stack([np.ones_like(peaks), log_odds, np.minimum(peaks - sure_peak, 0), near])
        loss, (offset, slope, peak_slope, by_nearness) = regress(features.T, touching, weights)
        laws.append((loss, Law(offset, slope, peak_slope, sure_peak, by_nearness)))
    return min(laws, key=lambda entry: entry[0])[1]
