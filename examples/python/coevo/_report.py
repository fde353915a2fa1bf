"""A screen drawn as one page, and as figures."""

from __future__ import annotations

import html
from typing import Any

from ._context import call
from ._evaluation import Structure, Truth, as_truth
from ._handle import Path, Writable, make, write_bytes
from ._library import decode, invoke
from ._screen import Ranking, as_ranking


class Report(Writable):
    """A page from `report`. It is written as "html", and shows itself in a notebook."""

    _c_type = "coevo_report"
    _default_format = "html"

    @property
    def figures(self) -> list[str]:
        """The figures' names."""
        count = invoke("coevo_report_figure_count", self)
        return [invoke("coevo_report_figure_name", self, index) for index in range(count)]

    def figure(self, name: str) -> str:
        """One figure, as SVG."""
        if name not in self.figures:
            raise KeyError(f"there is no figure {name!r}; give one of {', '.join(self.figures)}")
        index = self.figures.index(name)
        return decode(write_bytes("coevo_report_write_figure", {}, self, index, "svg"))

    def save(self, folder: Path) -> None:
        """Writes report.html and figures/NAME.svg into a folder."""
        call("coevo_report_write_folder", {}, self, folder)

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles and script apart from the notebook's. Without a base, a
        # link to a section would lead to the notebook's own address.
        page = self.to_string().replace("<head>", '<head><base href="about:srcdoc">', 1)
        return (
            f'<iframe srcdoc="{html.escape(page)}" sandbox="allow-scripts allow-downloads" '
            'title="coevo report" style="width: 100%; height: 800px; border: 0"></iframe>'
        )


def report(
    ranking: Ranking | Path, truth: Truth | Structure | None = None, **options: Any
) -> Report:
    """Draws a screen, or the one in a folder. A truth marks predictions as right or wrong."""
    opened = as_ranking(ranking)
    known = None if truth is None else as_truth(truth, opened, options)
    return make(Report, "coevo_report_compute", options, opened, known)
