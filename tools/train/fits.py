"""Fits alignments through the library, and keeps each fit's summary on disk."""

from __future__ import annotations

import ctypes
import hashlib
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from data import ALPHABET, Array

MEASURES = 7

# In the order of enum cv_recipe in lib/potts/recipe.h.
RECIPES: dict[str, list[str]] = {
    "default": [],
    "paper": ["preset", "paper"],
    "gaussian": ["method", "gaussian"],
    "gaussian_di": ["method", "gaussian", "gaussian-score", "di"],
}


@dataclass
class Summary:
    """As struct cv_fit_summary, but with `measures` as a symmetric 7 x L x L array."""

    measures: Array
    profile: Array
    effective_rows: float
    recipe: str

    def of_columns(self, columns: Array) -> Summary:
        measures = self.measures[:, columns][:, :, columns]
        return Summary(measures, self.profile[columns], self.effective_rows, self.recipe)


class Fitter:
    def __init__(self, module: Path, cache: Path) -> None:
        self.summarise = ctypes.CDLL(str(module)).summarise
        self.summarise.restype = ctypes.c_double
        self.cache = cache
        cache.mkdir(parents=True, exist_ok=True)

    def __call__(self, states: Array, recipe: str = "default") -> Summary:
        states = np.ascontiguousarray(states)
        digest = hashlib.sha256(f"{recipe}{states.shape}".encode() + states.tobytes())
        path = self.cache / f"{digest.hexdigest()[:24]}.npz"
        if not path.exists():
            self.fit(states, recipe, path)
        columns = states.shape[1]
        with np.load(path) as stored:
            measures = np.zeros((MEASURES, columns, columns), "f")
            first, second = np.triu_indices(columns, 1)
            measures[:, first, second] = measures[:, second, first] = stored["measures"].T
            return Summary(measures, stored["profile"], float(stored["effective_rows"]), recipe)

    def fit(self, states: Array, recipe: str, path: Path) -> None:
        rows, columns = states.shape
        words = [word.encode() for word in ["threads", "1", *RECIPES[recipe]]]
        measures = np.zeros((columns * (columns - 1) // 2, MEASURES), "f")
        profile = np.zeros((columns, len(ALPHABET)), "f")
        effective_rows = self.summarise(
            (ctypes.c_char_p * (len(words) + 1))(*words), states.ctypes, ctypes.c_int64(rows),
            ctypes.c_int64(columns), measures.ctypes, profile.ctypes)
        if effective_rows < 0:
            raise SystemExit("a fit failed")
        unfinished = path.with_suffix(".part.npz")
        np.savez(unfinished, measures=measures, profile=profile, effective_rows=effective_rows)
        unfinished.rename(path)
