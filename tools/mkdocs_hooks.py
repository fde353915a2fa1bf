"""Hooks for MkDocs: the checks that its strict mode lacks, and GitHub's way with tables."""

import logging
import re
from pathlib import Path
from typing import Any

log = logging.getLogger("mkdocs.hooks")

CODE = re.compile(r"`[^`]*`")
TABLE_ROW = re.compile(r"^ *\|.*", re.MULTILINE)
LINK = re.compile(r"\]\(([^):#]*)(?:#([^)]+))?\)")
ANCHOR = re.compile(r'\bid="([^"]+)"')


def on_page_markdown(markdown: str, **_: Any) -> str:
    """In a table's code GitHub needs a backslash before a bar, and MkDocs would show it."""

    def unescape(row: re.Match[str]) -> str:
        return CODE.sub(lambda code: code[0].replace("\\|", "|"), row[0])

    return TABLE_ROW.sub(unescape, markdown)


def on_env(env: Any, config: Any, files: Any) -> Any:
    """Warns of a page that the menu lacks, and of a link that leads nowhere, in the README too."""
    anchors: dict[Path, set[str]] = {}
    for file in files.documentation_pages():
        anchors[Path(file.abs_src_path).resolve()] = set(ANCHOR.findall(file.page.content))
        if not (file.page.previous_page or file.page.next_page):
            log.warning("%s is not in the nav of mkdocs.yml", file.src_path)

    readme = Path(config["config_file_path"]).with_name("README.md").resolve()
    for page in [readme, *anchors]:
        for path, heading in LINK.findall(page.read_text(encoding="utf-8")):
            target = (page.parent / path).resolve() if path else page
            if not target.exists():
                log.warning("%s links to %s, which does not exist", page.name, path)
            elif page != readme and readme.with_name("docs") not in target.parents:
                log.warning("%s links to %s, which is outside the site", page.name, path)
            elif heading and heading not in anchors.get(target, ()):
                log.warning("%s links to %s#%s, which is no heading", page.name, path, heading)
    return env
