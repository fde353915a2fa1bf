"""Writes a trained model of contacts as C, and its output on a made-up fit for a test."""

from __future__ import annotations

import textwrap
from dataclasses import astuple
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

from calibration import Law
from contacts import Model
from data import ALPHABET, Array
from fits import MEASURES, Summary
from network import Round

# The distinct taps of a symmetric filter, in the order of lib/scores/contacts/kernels.h.
TAPS = [(1, 1), (0, 1), (2, 1), (0, 0), (2, 2), (0, 2)]


def numbers(values: Tensor) -> str:
    words = ", ".join(f"{value:#.5g}F" for value in values.flatten().tolist())
    return textwrap.fill(words, 100, initial_indent="    ", subsequent_indent="    ")


def round_source(name: str, network: Round) -> str:
    arrays = []

    def array(part: str, values: Tensor) -> str:
        arrays.append(f"static const float {name}_{part}[] = {{\n{numbers(values)}\n}};\n")
        return f"{name}_{part}"

    def layer(part: str, weights: Tensor, biases: Tensor | None) -> str:
        """`weights` is outputs x inputs, or outputs x inputs x taps."""
        assert biases is not None
        rows = torch.atleast_3d(weights).permute(2, 1, 0).flatten(0, 1)
        return (f"{{{len(rows)}, {len(biases)}, {array(part, rows)}, "
                f"{array(part + '_biases', biases)}}}")

    columns = "".join(
        f"        {layer(f'column_{at}', each.weight, each.bias)},\n"
        for at, each in enumerate([network.column_first, network.column_second,
                                   network.column_last]))
    entry = layer("entry", network.entry.weight, network.entry.bias)
    filters = ""
    for at, square in enumerate(network.filters()):
        taps = torch.stack([square[:, :, down, across] for down, across in TAPS], 2)
        filters += (f"    {{{network.dilations[at]}, "
                    f"{layer(f'filter_{at}', taps, network.body[at].bias)}}},\n")
    exit_weights = array("exit", network.exit.weight[:2].mean(0))
    return "".join(arrays) + f"""
static const struct cv_filter {name}_filters[] = {{
{filters}}};

const struct cv_round_weights cv_{name}_round = {{
    .columns = {{
{columns}    }},
    .entry = {entry},
    .depth = {len(network.dilations)},
    .filters = {name}_filters,
    .exit_weights = {exit_weights},
    .exit_bias = {network.exit.bias[:2].mean().item():#.5g}F,
}};

"""


def write_source(path: Path, model: Model, within: Law, between: Law, record: list[str]) -> None:
    """`record` has paragraphs on how the model was made."""
    comment = "\n *\n".join(textwrap.fill(text, 100, initial_indent=" * ", subsequent_indent=" * ",
                                          break_on_hyphens=False) for text in record)
    laws = "".join(f"const struct cv_calibration cv_calibration_{name} = {{\n"
                   f"{numbers(torch.tensor(astuple(law)))}\n}};\n"
                   for name, law in {"within": within, "between": between}.items())
    path.write_text(f"""/* weights.c: the fitted numbers of the model of contacts. Do not edit.
 *
{comment}
 */
#include "scores/contacts/weights.h"

/* clang-format off */
{"".join(map(round_source, ["first", "within", "between"], model.rounds))}{laws}""")


def made_up_summary(columns: int) -> Summary:
    """As tests/scores/contacts/test_network.c makes it: noise, and strips of strong couplings."""
    state = 1

    def uniform(*shape: int) -> Array:
        nonlocal state
        states = []
        for _ in range(np.prod(shape)):
            state = state * 48271 % 2147483647
            states.append(state)
        return np.reshape(states, shape) / 2147483647

    profile = uniform(columns, len(ALPHABET)) ** 8
    i, j = np.triu_indices(columns, 1)
    pairs = uniform(len(i), MEASURES) - 0.5
    pairs[:, :3] += 2 + 3.0 * (((i + j) % 61 == 0) & (i % 3 > 0))[:, None]
    pairs *= np.where((i % 29 == 7) | (j % 29 == 7), 0.005, 0.1)[:, None]
    measures = np.zeros((MEASURES, columns, columns), "f")
    measures[:, i, j] = measures[:, j, i] = pairs.T
    return Summary(measures, (profile / profile.sum(1, keepdims=True)).astype("f"), 900, "default")


def write_expected(path: Path, model: Model, within: Law, between: Law) -> None:
    """The best pairs of each map, and a spread of the others. The first family fills two tiles."""
    summary, a, b = made_up_summary(190), slice(0, 150), slice(150, 190)
    lines = ["i\tj\tlog_odds\tconfidence"]
    for down, across in (a, a), (a, b), (b, b):
        law = within if down == across else between
        log_odds = model.log_odds(summary, down, across)
        confidences = law.confidences(log_odds, down == across)
        best = np.sort(log_odds, axis=None)[-20]
        for i, j in np.ndindex(*log_odds.shape):
            first, second = down.start + i, across.start + j
            if first < second and (log_odds[i, j] >= best or (first + 8 * second) % 67 == 0):
                lines.append(f"{first}\t{second}\t{log_odds[i, j]:.4f}\t{confidences[i, j]:.4f}")
    path.write_text("\n".join(lines) + "\n")
