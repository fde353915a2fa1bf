#!/usr/bin/env python3
"""embed.py OUTPUT FILE...: writes C that has report.css as the string cv_report_css, and so on."""

import sys
from pathlib import Path


def definition(path: Path) -> str:
    # Numbers, since C compilers need not take a string literal of over 4,095 characters.
    lines = (path.read_bytes() + b"\0").splitlines(keepends=True)
    body = "".join(",".join(map(str, line)) + ",\n" for line in lines)
    return f"const unsigned char cv_{path.name.replace('.', '_')}[] = {{\n{body}}};\n"


if __name__ == "__main__":
    Path(sys.argv[1]).write_text("".join(definition(Path(name)) for name in sys.argv[2:]))
