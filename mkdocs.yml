# `mkdocs build` writes out/manual/index.html, which needs no server and no network.
site_name: libcoevo
site_description: Which proteins bind, and where, from alignments alone
site_dir: out/manual
use_directory_urls: false
strict: true
hooks: [tools/mkdocs_hooks.py]
theme:
  name: readthedocs
  highlightjs: false

nav:
  - index.md
  - tutorial.md
  - results.md
  - Guides:
      - workflow.md
      - matching.md
      - coevolution-matching.md
      - screens.md
      - scale.md
      - report.md
      - folding.md
      - evaluation.md
      - simulation.md
      - models.md
  - Reference:
      - command-line.md
      - formats.md
      - exports.md
      - python.md
      - embedding.md
  - Method:
      - method.md
      - accuracy.md
      - performance.md
      - gaussian.md
  - contributing.md
