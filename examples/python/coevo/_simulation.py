"""Simulated complexes with known partners and contacts."""

from __future__ import annotations

from typing import Any

from ._alignment import Alignment
from ._context import call
from ._evaluation import Structure, Truth, as_structure
from ._handle import Path, borrow, make
from ._library import Handle, invoke
from ._table import Table, tabulate


class Simulation(Handle):
    """Sampled families and the truth about them, from `simulate`."""

    _c_type = "coevo_simulation"

    def families(self) -> list[Alignment]:
        """The alignments, named P1, P2 and so on."""
        indices = range(invoke("coevo_simulation_family_count", self))
        return [make(Alignment, "coevo_simulation_family", {}, self, index) for index in indices]

    @property
    def truth(self) -> Truth:
        return borrow(Truth, invoke("coevo_simulation_truth", self), self)

    def partners(self) -> Table:
        """The rows that evolved together, for each interacting pair of families."""
        return tabulate("coevo_simulation_partners", {}, self)

    def save(self, folder: Path) -> None:
        """Writes families/NAME.fasta, interactions.tsv and contacts.tsv into a folder."""
        call("coevo_simulation_save", {}, self, folder)


def simulate(
    folder: Path | None = None,
    template: Alignment | Path | None = None,
    structure: Structure | Path | None = None,
    **options: Any,
) -> Simulation:
    """Samples a complex of `proteins` families of `sequences` rows, and saves it in any `folder`.

    With a `template` and its `structure`, each protein is modelled on that real family.
    """
    if (template is None) != (structure is None):
        raise ValueError("a template and its structure go together")
    if folder is not None:
        call("coevo_simulation_check_folder", options, folder)
    if template is None or structure is None:
        made = make(Simulation, "coevo_simulation_compute", options)
    else:
        family = template if isinstance(template, Alignment) else Alignment.read(template)
        chains = as_structure(structure)
        made = make(Simulation, "coevo_simulation_compute_template", options, family, chains)
    if folder is not None:
        made.save(folder)
    return made
