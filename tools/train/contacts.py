"""Trains the model of contacts: two rounds of the network, then their calibration."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Iterable, Iterator

import numpy as np
import torch

import inputs
import network
from data import Array
from examples import Example
from fits import Summary
from inputs import PairMap
from network import Lesson, Round

FIRST_DILATIONS, SECOND_DILATIONS = (1, 2, 1), (1, 2, 4, 1)
FIRST_STEPS, SECOND_STEPS = 4000, 9000
CROP = 40

# The part of the crops that each source of examples gives to the first and to the second round.
MIXTURE = {
    "whole": (0.40, 0.15),
    "cut": (0.10, 0.15),
    "assembled": (0.29, 0.47),
    "interface": (0.01, 0.03),
    "apart": (0.02, 0.02),
    "unrelated": (0.08, 0.08),
    "membrane": (0.03, 0.03),
    "genomes": (0.06, 0.06),
    "simulated": (0.04, 0.04),
    "planted": (0.03, 0.03),
}
# The published recipes need the network only for their confidences.
PUBLISHED_FREQUENCY = 0.4


def second_inputs(first: Round, summary: Summary, down: slice, across: slice) -> PairMap:
    pair_map = inputs.make_map(summary, down, across)
    log_odds = first.predict(pair_map)
    within = (log_odds if pair_map.within else first.predict(inputs.make_map(summary, side, side))
              for side in (down, across))
    return inputs.add_paths(pair_map, log_odds, *within)


@dataclass
class Model:
    first: Round
    second: Round

    def log_odds(self, summary: Summary, down: slice, across: slice) -> Array:
        return self.second.predict(second_inputs(self.first, summary, down, across))


def make_lessons(examples: Iterable[Example], first: Round | None) -> Iterator[Lesson]:
    """For the second round if the first is given."""
    for example in examples:
        summary = example.summary()
        pair_map = (second_inputs(first, summary, *example.sides()) if first
                    else inputs.make_map(summary, *example.sides()))
        guess = pair_map.pairs[inputs.FIRST_LOG_ODDS if first else 0]
        frequency = 1 if summary.recipe == "default" else PUBLISHED_FREQUENCY
        yield network.make_lesson(example.source, pair_map, example.distances(), guess, frequency)


def train_round(lessons: list[Lesson], second: bool) -> Round:
    torch.manual_seed(int(second))
    totals = {source: sum(lesson.frequency for lesson in lessons if lesson.source == source)
              for source in MIXTURE}
    frequencies = np.array([lesson.frequency * MIXTURE[lesson.source][second]
                            / totals[lesson.source] for lesson in lessons])
    result = Round(lessons[0].pairs.shape[2], len(lessons[0].down),
                   SECOND_DILATIONS if second else FIRST_DILATIONS)
    network.train(result, lessons, frequencies, SECOND_STEPS if second else FIRST_STEPS, CROP)
    return result


def train(examples: list[Example]) -> Model:
    first = train_round(list(make_lessons(examples, None)), second=False)
    return Model(first, train_round(list(make_lessons(examples, first)), second=True))
