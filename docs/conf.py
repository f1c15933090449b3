"""The manual as a site: `sphinx-build docs build/site`. Doxygen adds the C++ reference under api/."""

import pathlib
import subprocess
from typing import Any

ROOT = pathlib.Path(__file__).resolve().parents[1]

project = "invar"
extensions = ["myst_parser"]
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
highlight_language = "none"
html_show_copyright = False
html_theme_options = {"description": "Computational invariant theory", "page_width": "1200px"}


def add_reference(app: Any, error: Exception | None) -> None:
    if error is None:
        settings = (ROOT / "docs" / "Doxyfile").read_text() + f'OUTPUT_DIRECTORY = "{app.outdir}"\n'
        subprocess.run(["doxygen", "-"], input=settings, text=True, cwd=ROOT, check=True)


def setup(app: Any) -> None:
    app.connect("build-finished", add_reference)
