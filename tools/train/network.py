"""One round of the model of contacts, and its training."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Sequence

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

import inputs
from data import Array
from inputs import PairMap

CHANNELS = 16

# The targets: (which distance, angstroms). The score is the mean of the first two's log odds; the
# third only helps the training.
TARGETS = [(0, 8.0), (1, 8.0), (0, 13.0)]


class Round(nn.Module):  # type: ignore[misc]
    """Residual 3 x 3 convolutions whose filters equal their transposes, so that the two families'
    order does not matter."""

    def __init__(self, pair_inputs: int, column_inputs: int, dilations: Sequence[int]) -> None:
        super().__init__()
        self.dilations = dilations
        self.column_first = nn.Conv1d(column_inputs, CHANNELS, 1)
        self.column_second = nn.Conv1d(CHANNELS, 2 * CHANNELS, 9, padding=4)
        self.column_last = nn.Conv1d(2 * CHANNELS, 2 * CHANNELS, 1)
        self.entry = nn.Linear(pair_inputs, CHANNELS)
        self.body = nn.ModuleList(nn.Conv2d(CHANNELS, CHANNELS, 3) for _ in dilations)
        self.exit = nn.Linear(CHANNELS, len(TARGETS))
        self.exit.bias.data[:] = torch.tensor([-4.0, -3.0, -2.0])

    def filters(self) -> list[Tensor]:
        return [(layer.weight + layer.weight.transpose(2, 3)) / 2 for layer in self.body]

    def describe_columns(self, columns: Tensor) -> Tensor:
        hidden = functional.relu(self.column_second(functional.relu(self.column_first(columns))))
        return self.column_last(functional.dropout(hidden, 0.1, self.training)).transpose(1, 2)

    def forward(self, pairs: Tensor, down: Tensor, across: Tensor) -> Tensor:
        """`pairs` and the result have their channels last."""
        u_down, v_down = (part.contiguous() for part in self.describe_columns(down).chunk(2, 2))
        u_across, v_across = (
            part.contiguous() for part in self.describe_columns(across).chunk(2, 2))
        state = torch.addcmul(self.entry(pairs) + u_down[:, :, None] + u_across[:, None],
                              v_down[:, :, None], v_across[:, None]).permute(0, 3, 1, 2)
        for layer, filters, dilation in zip(self.body, self.filters(), self.dilations):
            state = state + functional.conv2d(functional.relu(state), filters, layer.bias,
                                              padding=dilation, dilation=dilation)
        return self.exit(functional.relu(state).permute(0, 2, 3, 1))

    def predict(self, pair_map: PairMap) -> Array:
        self.eval()
        parts = pair_map.pairs.transpose(1, 2, 0), pair_map.down, pair_map.across
        with torch.no_grad():
            log_odds = self(*(torch.from_numpy(np.array(part, "f", order="C"))[None]
                              for part in parts))
        return np.asarray(log_odds[0, :, :, :2].numpy() @ np.array([0.5, 0.5], "f"))


@dataclass
class Lesson:
    """A map as the training holds it."""

    source: str
    pairs: Tensor  # height x width x channels, in half precision
    down: Tensor
    across: Tensor
    targets: Tensor  # height x width x (each target, then whether they are known)
    frequency: float  # how often it is drawn, among those of its source
    peaks: Array  # likely contacts, around which most crops are drawn


def make_lesson(source: str, pair_map: PairMap, distances: Array, guess: Array,
                frequency: float) -> Lesson:
    """Local pairs are not taught, so that a score never comes from the order of the chain alone."""
    known = ~np.isnan(distances[0])
    if pair_map.within:
        known &= inputs.separations(len(known)) > inputs.LOCAL
    targets = np.stack([*(distances[kind] < limit for kind, limit in TARGETS), known], 2)
    count = sum(known.shape) // 8
    best = np.argpartition(np.where(known, -guess, np.inf).ravel(), count)[:count]
    return Lesson(source, torch.from_numpy(pair_map.pairs).half().permute(1, 2, 0).contiguous(),
                  torch.from_numpy(pair_map.down).float(),
                  torch.from_numpy(pair_map.across).float(), torch.from_numpy(targets), frequency,
                  np.stack(np.unravel_index(best, known.shape), 1))


def crop(lesson: Lesson, size: Array, dice: np.random.Generator) -> list[Tensor]:
    """Where a crop lies depends on the inputs alone, which leaves the learned odds unbiased."""
    shape = np.array(lesson.targets.shape[:2])
    centre = dice.integers(shape)
    if dice.random() < 0.8:
        centre = lesson.peaks[dice.integers(len(lesson.peaks))]
        centre = centre + dice.integers(-size // 4, size // 4)
    top, left = np.clip(centre - size // 2, 0, shape - size)
    rows, columns = slice(top, top + size[0]), slice(left, left + size[1])
    return [lesson.pairs[rows, columns], lesson.down[:, rows], lesson.across[:, columns],
            lesson.targets[rows, columns]]


def train(network: Round, lessons: list[Lesson], frequencies: Array, steps: int, side: int) -> None:
    """Each step takes crops of at most `side` columns each way."""
    pairs_a_step = 12800
    dice = np.random.default_rng(0)
    shapes = np.array([lesson.targets.shape[:2] for lesson in lessons])
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.08, foreach=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 8e-3, steps, pct_start=0.1)
    target_weights = torch.tensor([1.0, 0.6, 0.3])
    network.train()
    for _ in range(steps):
        leader = dice.choice(len(lessons), p=frequencies / frequencies.sum())
        size = np.minimum(shapes[leader] // 8 * 8, side)
        fitting = frequencies * (shapes >= size).all(1)
        others = dice.choice(len(lessons), pairs_a_step // size.prod() - 1,
                             p=fitting / fitting.sum())
        crops = [crop(lessons[index], size, dice) for index in (leader, *others)]
        pairs, down, across, targets = (torch.stack(part).float() for part in zip(*crops))
        loss = functional.binary_cross_entropy_with_logits(
            network(pairs, down, across), targets[..., :-1], targets[..., -1:] * target_weights)
        optimiser.zero_grad(set_to_none=True)
        loss.backward()
        nn.utils.clip_grad_norm_(network.parameters(), 0.2)
        optimiser.step()
        schedule.step()
