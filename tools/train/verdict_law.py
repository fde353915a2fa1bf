"""The law of the peak between proteins that do not bind, as lib/verdict/null.c has it."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import torch
from torch import Tensor

from data import Array

TERMS = 4

# A few hundred pairs say little of the far tail, so it is never taken for lighter than this.
LEAST_SHAPE = 0.05

# How far a coefficient is expected to lie from its prior, where there is one.
PRIOR_SPREAD = 0.03


@dataclass
class Law:
    centre: Tensor
    log_scale: Tensor
    shape: Tensor

    def evidence(self, log_heights: Tensor, terms: Tensor) -> Tensor:
        return (log_heights - terms @ self.centre) / torch.exp(terms @ self.log_scale)

    def log_expected(self, evidence: Tensor) -> Tensor:
        """Of the number of peaks above this one."""
        above = torch.log1p(self.shape * evidence.clamp(min=0)) / self.shape
        return math.log(math.log(2)) - above - evidence.clamp(max=0)

    def p_values(self, observations: Array) -> Array:
        seen = torch.from_numpy(observations)
        expected = self.log_expected(self.evidence(seen[:, 0], seen[:, 1:])).exp()
        return np.asarray(-torch.expm1(-expected).numpy())


def fit_law(observations: Array, prior: Law | None) -> Law:
    """By maximum likelihood. Each row has a log height, then the terms.

    Only the upper tail matters, so a height below the least squares fit counts only as being below
    it. The effects of size and depth, and the shape, lean on those of `prior`.
    """
    seen = torch.from_numpy(observations)
    log_heights, terms = seen[:, 0], seen[:, 1:]
    start = torch.from_numpy(np.linalg.lstsq(observations[:, 1:], observations[:, 0], None)[0])
    limits = terms @ start
    centre = start.clone().requires_grad_()
    log_scale = torch.tensor([-2.0] + [0.0] * (TERMS - 1), dtype=torch.double, requires_grad=True)
    excess_shape = torch.tensor(0.2, dtype=torch.double, requires_grad=True)

    def law() -> Law:
        return Law(centre, log_scale, prior.shape if prior else LEAST_SHAPE + excess_shape ** 2)

    def loss() -> Tensor:
        optimiser.zero_grad()
        now = law()
        evidence = now.evidence(torch.maximum(log_heights, limits), terms)
        log_expected = now.log_expected(evidence)
        log_slope = (log_expected - terms @ log_scale
                     - torch.log1p(now.shape * evidence.clamp(min=0)))
        total = (log_expected.exp() - (log_heights > limits) * log_slope).sum()
        if prior:
            changes = torch.cat([(centre - prior.centre)[2:], (log_scale - prior.log_scale)[1:]])
            total = total + (changes ** 2).sum() / (2 * PRIOR_SPREAD ** 2)
        total.backward()
        return total

    optimiser = torch.optim.LBFGS([centre, log_scale, excess_shape], max_iter=500,
                                  line_search_fn="strong_wolfe")
    optimiser.step(loss)
    return Law(centre.detach(), log_scale.detach(), law().shape.detach())
