"""Which proteins bind each other, and at which residues, from alignments alone.

    ranking = coevo.screen("families/", threads=2)
    pandas.DataFrame(ranking.table())

Options are keywords, named as the program's flags with _ for -; `options()` lists them. Calls that
take options also take `context=`, a Context of shared ones, and `progress=`: True for a tqdm bar,
a bar of your own, or a function of stage and fraction. Notes go to the logger "coevo".
"""

from ._alignment import ALPHABET, Alignment, info, parse_families, read_families
from ._context import Context, options
from ._errors import (
    ArgumentError,
    Cancelled,
    DataError,
    Error,
    FileError,
    FormatError,
    LimitError,
    OutOfMemoryError,
)
from ._evaluation import Evaluation, Structure, Truth, evaluate
from ._library import invoke as _invoke
from ._matching import Matching, match
from ._potts import Effects, Potts, fit, mutations
from ._report import Report, report
from ._scores import Scores, Verdict, couplings, plan_couplings, q_values
from ._screen import Ranking, merge, plan, screen
from ._sieve import Sieve, sieve
from ._simulation import Simulation, simulate
from ._table import Table

__version__: str = _invoke("coevo_version")

__all__ = [
    "ALPHABET", "Alignment", "ArgumentError", "Cancelled", "Context", "DataError", "Effects",
    "Error", "Evaluation", "FileError", "FormatError", "LimitError", "Matching", "OutOfMemoryError",
    "Potts", "Ranking", "Report", "Scores", "Sieve", "Simulation", "Structure", "Table", "Truth",
    "Verdict", "couplings", "evaluate", "fit", "info", "match", "merge", "mutations", "options",
    "parse_families", "plan", "plan_couplings", "q_values", "read_families", "report", "screen",
    "sieve", "simulate",
]  # fmt: skip
