#!/usr/bin/env python3
"""Checks the shape of the library, and prints each fault.

- A stage includes, and calls the public functions of, only itself and earlier stages. Their order
  is the list `stages` in lib/meson.build.
- No modules include each other in a circle. A module is a header with the C file of its name.
- Each stage has a folder of tests with a suite in it, and each folder of tests has its stage.
"""

import argparse
import graphlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

INCLUDE = re.compile(r'^\s*#\s*include\s*["<]([^">]+)[">]', re.MULTILINE)
PUBLIC_DEFINITION = re.compile(r"^(?:\w[\w *]*[ *])?(coevo_\w+)\([^;{]*\{", re.MULTILINE)
PUBLIC_NAME = re.compile(r"\bcoevo_\w+")
COMMENT_OR_STRING = re.compile(r'/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\\n])*"', re.DOTALL)
TESTS_OF_NO_STAGE = {"cli", "embedding", "fuzz", "manual", "support", "workflow"}


def line_of(match: re.Match[str]) -> int:
    return match.string.count("\n", 0, match.end()) + 1


def code_only(text: str) -> str:
    """The text without its comments and strings, on the same lines."""
    return COMMENT_OR_STRING.sub(lambda found: "\n" * found[0].count("\n"), text)


class Library:
    def __init__(self, root: Path) -> None:
        self.lib = (root / "lib").resolve()
        self.tests = root / "tests"
        listed = re.search(r"^stages = \[(.*?)\]", (self.lib / "meson.build").read_text(),
                           re.MULTILINE | re.DOTALL)
        if not listed:
            sys.exit("lib/meson.build has no list `stages`")
        self.stages: list[str] = re.findall(r"'(\w+)'", listed[1])
        self.sources = {
            path.relative_to(self.lib): path.read_text(encoding="utf-8")
            for path in sorted(self.lib.glob("*/**/*"))
            if path.suffix in (".c", ".h", ".def", ".inc")
        }

    def includes(self, source: Path) -> Iterator[tuple[int, Path]]:
        """The library's own files that `source` includes, found as the compiler finds them."""
        for match in INCLUDE.finditer(self.sources[source]):
            for folder in (source.parent, Path()):
                found = (self.lib / folder / match[1]).resolve()
                if found.is_file() and found.is_relative_to(self.lib):
                    yield line_of(match), found.relative_to(self.lib)
                    break

    def is_later(self, used: Path, user: Path) -> bool:
        return self.stages.index(used.parts[0]) > self.stages.index(user.parts[0])

    def unlisted_stages(self) -> Iterator[str]:
        for name in sorted({source.parts[0] for source in self.sources} - set(self.stages)):
            yield f"lib/{name}: not among the stages of lib/meson.build"

    def uses_of_later_stages(self) -> Iterator[str]:
        code = {source: code_only(text) for source, text in self.sources.items()}
        home = {name: source for source in code for name in PUBLIC_DEFINITION.findall(code[source])}
        for source in self.sources:
            for line, header in self.includes(source):
                if self.is_later(header, source):
                    yield f"lib/{source}:{line}: includes {header}, of a later stage"
            for name in PUBLIC_NAME.finditer(code[source]):
                if name[0] in home and self.is_later(home[name[0]], source):
                    yield (f"lib/{source}:{line_of(name)}: calls {name[0]}, "
                           f"of the later stage {home[name[0]].parts[0]}")

    def circles(self) -> Iterator[str]:
        needs: dict[Path, list[Path]] = {}
        for source in self.sources:
            module = source.with_suffix("")
            headers = {header.with_suffix("") for _, header in self.includes(source)}
            needs[module] = sorted(headers.union(needs.get(module, [])) - {module})
        while True:
            try:
                graphlib.TopologicalSorter(needs).prepare()
                return
            except graphlib.CycleError as error:
                circle = error.args[1][::-1]
                yield "lib: a circle of includes: " + " -> ".join(map(str, circle))
                needs[circle[0]].remove(circle[1])

    def unmirrored_tests(self) -> Iterator[str]:
        for stage in self.stages:
            if not any((self.tests / stage).rglob("test_*.c")):
                yield f"tests/{stage}: no suite for lib/{stage}"
        folders = {suite.parent.relative_to(self.tests) for suite in self.tests.rglob("test_*.c")}
        for folder in sorted(folders):
            if not TESTS_OF_NO_STAGE & set(folder.parts[:1]) and not (self.lib / folder).is_dir():
                yield f"tests/{folder}: there is no lib/{folder}"

    def faults(self) -> list[str]:
        return list(self.unlisted_stages()) or [
            *self.uses_of_later_stages(), *self.circles(), *self.unmirrored_tests()]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("root", nargs="?", type=Path, default=Path(__file__).parent.parent,
                        help="the checkout (this one)")
    library = Library(parser.parse_args().root)
    faults = library.faults()
    print("\n".join(faults) or f"{len(library.stages)} stages keep their order, with no circle.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
