"""The manual. `make docs` builds it, and tests/project/test_docs.py runs its examples."""

import sys
from pathlib import Path

from pygments.lexers.python import PythonLexer

sys.path.insert(0, str(Path(__file__).parent.parent))
import ore_desing  # noqa: E402

project = "ore_desing"
release = version = ore_desing.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.mathjax", "sphinx-mathjax-offline"]
exclude_patterns = ["_build"]
html_theme = "furo"
html_show_copyright = False
nitpicky = True

# Docstrings follow Sage's conventions.
default_role = "math"
highlight_language = "sage"
mathjax3_config = {"tex": {"macros": {"ZZ": r"\mathbb{Z}", "QQ": r"\mathbb{Q}"}}}
autodoc_typehints = "none"
autodoc_member_order = "bysource"
add_module_names = False
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 2


def _without_tests(app, what, name, documented, options, lines):
    if "TESTS::" in lines:
        del lines[lines.index("TESTS::") :]


def setup(app):
    app.add_lexer("sage", PythonLexer)
    app.connect("autodoc-process-docstring", _without_tests)
