"""Potts models: fitting, energies, substitutions and sampling."""

from __future__ import annotations

from typing import Any, NamedTuple, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ._alignment import ALPHABET, Alignment, Families, as_states
from ._context import call
from ._handle import Family, Path, Reals, Writable, family_index, fill, make
from ._library import invoke
from ._matching import joined_for_fit
from ._scores import Scores
from ._table import Table, tabulate

_Q = len(ALPHABET)


class Effects(NamedTuple):
    """L x 21 each: the change in log probability, and its part from across the interface."""

    whole: Reals
    interface: Reals


def _check_shape(name: str, array: Any, shape: tuple[int, ...]) -> None:
    if array.shape != shape:
        raise ValueError(f"{name} must have the shape {shape}, not {array.shape}")


class Potts(Writable):
    """Fields h and couplings J, with E(x) = -sum_i h[i, x_i] - sum_{i<j} J[i, j, x_i, x_j].

    It comes from `fit`, `read`, `from_bytes` or `from_arrays`, and is written as "coevo" or "plmc".
    """

    _c_type = "coevo_potts"
    _default_format = "coevo"
    _formats_by_ending = {".model": "plmc"}

    @classmethod
    def read(cls, path: Path, **options: Any) -> Potts:
        """Reads a model that was written as "coevo"."""
        return make(cls, "coevo_potts_read", options, path)

    @classmethod
    def from_bytes(cls, data: bytes, **options: Any) -> Potts:
        """Reads what `to_bytes` gave."""
        return make(cls, "coevo_potts_read_memory", options, data, len(data))

    @classmethod
    def from_arrays(
        cls, fields: ArrayLike, couplings: ArrayLike, lengths: Sequence[int] | None = None
    ) -> Potts:
        """Takes arrays shaped as `fields` and `couplings` give them, and each family's width."""
        h = np.ascontiguousarray(fields, np.float64)
        blocks = np.asarray(couplings, np.float64)
        _check_shape("fields", h, (len(h), _Q))
        _check_shape("couplings", blocks, (len(h), len(h), _Q, _Q))
        i, j = np.triu_indices(len(h), 1)
        upper, lower = np.ascontiguousarray(blocks[i, j]), blocks[j, i].swapaxes(1, 2)
        if lower.any() and not np.allclose(upper, lower, equal_nan=True):
            raise ValueError("couplings[j, i] must be the transpose of couplings[i, j], or zero")
        widths = np.array([len(h)] if lengths is None else lengths, np.int64)
        if widths.sum() != len(h):
            raise ValueError(f"lengths must add up to the {len(h)} columns of fields")
        arguments = widths, widths.size, h, h.size, upper, upper.size
        return make(cls, "coevo_potts_new", {}, *arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        return Potts.from_bytes, (self.to_bytes(),)

    @property
    def column_count(self) -> int:
        return int(invoke("coevo_potts_column_count", self))

    @property
    def families(self) -> list[str]:
        count = invoke("coevo_potts_family_count", self)
        return [invoke("coevo_potts_family_name", self, index) for index in range(count)]

    @property
    def first_columns(self) -> list[int]:
        """Where each family starts, from 0."""
        indices = range(len(self.families))
        return [invoke("coevo_potts_family_first_column", self, index) for index in indices]

    def fields(self) -> Reals:
        """h, as L x 21."""
        return fill((self.column_count, _Q), "coevo_potts_fields", {}, self)

    def couplings(self) -> Reals:
        """J, as L x L x 21 x 21, which takes 3.5 kB times L squared."""
        i, j = np.triu_indices(self.column_count, 1)
        upper = fill((len(i), _Q, _Q), "coevo_potts_couplings", {}, self)
        blocks = np.zeros((self.column_count, self.column_count, _Q, _Q))
        blocks[i, j], blocks[j, i] = upper, upper.swapaxes(1, 2)
        return blocks

    def pair_couplings(self, column_a: int, column_b: int) -> Reals:
        """The 21 x 21 couplings of two columns, counted from 0."""
        return fill((_Q, _Q), "coevo_potts_pair_couplings", {}, self, column_a, column_b)

    def set_gauge(self, gauge: str) -> None:
        """Changes the gauge, in place, to "zero-sum", "lattice-gas" or "query"."""
        call("coevo_potts_set_gauge", {}, self, gauge)

    def scores(self, **options: Any) -> Scores:
        """The scores of its residue pairs, without another fit."""
        return make(Scores, "coevo_scores_from_potts", options, self)

    def energies(
        self, alignment: Alignment, between: tuple[Family, Family] | None = None, **options: Any
    ) -> Reals:
        """Each row's energy, or the part `between` two families. Lower is more probable."""
        if between is None:
            return fill((len(alignment),), "coevo_potts_energies", options, self, alignment)
        pair = [family_index(self.families, family) for family in between]
        function = "coevo_potts_energies_between"
        return fill((len(alignment),), function, options, self, alignment, *pair)

    def mutations(self, **options: Any) -> Table:
        """The `effect` and `interface_effect` of every substitution in the query."""
        return tabulate("coevo_potts_mutations", options, self)

    def substitution_effects(self, sequence: ArrayLike, **options: Any) -> Effects:
        """The effects of `mutations` in any sequence of letters or states."""
        states = as_states(sequence, 1)
        _check_shape("sequence", states, (self.column_count,))
        effects = Effects(np.empty((states.size, _Q)), np.empty((states.size, _Q)))
        arguments = states, states.size, effects.whole, effects.interface, effects.whole.size
        call("coevo_potts_substitution_effects", options, self, *arguments)
        return effects

    def sample(self, count: int, **options: Any) -> Alignment:
        """Draws rows by Gibbs sampling."""
        return make(Alignment, "coevo_potts_sample", options, self, count)

    def __repr__(self) -> str:
        return f"<coevo.Potts of {'+'.join(self.families)}: {self.column_count} columns>"


def fit(families: Families, allowed: ArrayLike | None = None, **options: Any) -> Potts:
    """Fits a model to one alignment, or to families that it matches and joins.

    `allowed` is a symmetric L x L mask of the pairs that may be coupled.
    """
    alignment = joined_for_fit(families, options)
    if allowed is None:
        return make(Potts, "coevo_potts_fit", options, alignment)
    mask = np.ascontiguousarray(np.asarray(allowed) != 0, np.uint8)
    _check_shape("allowed", mask, (alignment.shape[1],) * 2)
    return make(Potts, "coevo_potts_fit_masked", options, alignment, mask, mask.size)


def mutations(families: Families, **options: Any) -> Table:
    """Fits a model, and gives the effect of every substitution in the query."""
    return fit(families, **options).mutations(**options)
