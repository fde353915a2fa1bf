"""Trains the model of contacts: a first round for every map, and a second for each kind of map."""

from __future__ import annotations

import copy
from dataclasses import dataclass
from typing import Callable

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
FIRST, WITHIN, BETWEEN = range(3)
STEPS = 5000, 4000, 8000
CROP = 40

# The part of the crops that each source of examples gives to each round.
MIXTURE = {
    "whole": (0.40, 0.70, 0),
    "cut": (0.10, 0.15, 0.20),
    "assembled": (0.29, 0, 0.52),
    "interface": (0.01, 0, 0.03),
    "apart": (0.02, 0, 0.02),
    "unrelated": (0.08, 0.03, 0.08),
    "membrane": (0.02, 0, 0.03),
    "genomes": (0.06, 0.06, 0.06),
    "simulated": (0.04, 0.03, 0.04),
    "planted": (0.03, 0.03, 0.03),
}
# The published recipes need the network only for their confidences.
PUBLISHED_FREQUENCY = 0.4

MakeInputs = Callable[[Summary, slice, slice], PairMap]


@dataclass
class Model:
    rounds: list[Round]

    def within_inputs(self, summary: Summary, down: slice, across: slice) -> PairMap:
        """Neighbours in space come from the first round. It serves the training for any map."""
        pair_map = inputs.make_map(summary, down, across)
        log_odds = self.rounds[FIRST].predict(pair_map)
        within = (log_odds if pair_map.within
                  else self.rounds[FIRST].predict(inputs.make_map(summary, side, side))
                  for side in (down, across))
        return inputs.add_paths(pair_map, log_odds, *within)

    def between_inputs(self, summary: Summary, down: slice, across: slice) -> PairMap:
        """Neighbours in space come from the finished maps within the two families."""
        pair_map = inputs.make_map(summary, down, across)
        return inputs.add_paths(pair_map, self.rounds[FIRST].predict(pair_map),
                                *(self.log_odds(summary, side, side) for side in (down, across)))

    def log_odds(self, summary: Summary, down: slice, across: slice) -> Array:
        if down == across:
            return self.rounds[WITHIN].predict(self.within_inputs(summary, down, across))
        return self.rounds[BETWEEN].predict(self.between_inputs(summary, down, across))


def make_lesson(example: Example, make_inputs: MakeInputs, number: int) -> Lesson:
    summary = example.summary()
    pair_map = make_inputs(summary, *example.sides())
    guess = pair_map.pairs[0 if number == FIRST else inputs.FIRST_LOG_ODDS]
    frequency = 1 if summary.recipe == "default" else PUBLISHED_FREQUENCY
    return network.make_lesson(example.source, pair_map, example.distances(), guess, frequency)


def add_round(model: Model, examples: list[Example], make_inputs: MakeInputs) -> None:
    """The round for maps between families starts from that for maps within one."""
    number = len(model.rounds)
    torch.manual_seed(number)
    lessons = [make_lesson(example, make_inputs, number) for example in examples
               if MIXTURE[example.source][number] and (example.boundary or number != BETWEEN)]
    totals = {source: sum(lesson.frequency for lesson in lessons if lesson.source == source)
              for source in MIXTURE}
    frequencies = np.array([lesson.frequency * MIXTURE[lesson.source][number]
                            / totals[lesson.source] for lesson in lessons])
    result = (copy.deepcopy(model.rounds[WITHIN]) if number == BETWEEN
              else Round(lessons[0].pairs.shape[2], len(lessons[0].down),
                         FIRST_DILATIONS if number == FIRST else SECOND_DILATIONS))
    network.train(result, lessons, frequencies, STEPS[number], CROP)
    model.rounds.append(result)


def train(examples: list[Example]) -> Model:
    model = Model([])
    for make_inputs in inputs.make_map, model.within_inputs, model.between_inputs:
        add_round(model, examples, make_inputs)
    return model
