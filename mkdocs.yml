site_name: propcli
site_dir: build/site
strict: true
use_directory_urls: false
hooks: [tools/site_hooks.py]
theme:
  name: material
  font: false
  features: [navigation.sections, content.code.copy]
plugins: [search]
markdown_extensions: [tables, pymdownx.superfences, {toc: {permalink: true}}]
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn
nav:
  - Start: [index.md, tutorial.md, ship.md]
  - Commands:
      - size: size.md
      - powering: powering.md
      - open-water: open-water.md
      - in-wake: in-wake.md
      - cavitation: cavitation.md
      - blade-rate: blade-rate.md
      - optimise-blade: optimise-blade.md
      - stern: stern.md
      - fin-angle: fin-angle.md
      - load-variation: load-variation.md
      - export: export.md
      - batch and check: batch-and-check.md
  - Reference: [command-line.md, python.md, files.md, case-reference.md, results-reference.md, conventions.md, glossary.md]
  - Theory:
      - theory/README.md
      - theory/geometry.md
      - theory/panel.md
      - theory/disc.md
      - theory/series.md
      - theory/cavitation.md
      - theory/unsteady.md
      - theory/stern.md
      - theory/tank.md
      - theory/fins.md
      - theory/design.md
      - theory/sources.md
  - Project: [validation.md, benchmarks.md, development.md, changelog.md]
