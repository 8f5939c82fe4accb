"""The manual as a site that needs no network: sphinx-build -W docs build/manual."""

import re

from docutils import nodes
from latex2mathml.converter import convert

project = "finiterank"
html_title = "finiterank"
html_theme = "furo"
html_show_copyright = False
html_math_renderer = "mathml"
extensions = ["myst_nb", "sphinx.ext.autodoc"]
exclude_patterns = ["**/.ipynb_checkpoints"]

myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 4
nb_execution_mode = "off"  # A test runs the notebook, and compares it with its stored output.
nb_mime_priority_overrides = [("html", "text/latex", 25)]
autodoc_default_options = {"members": True, "imported-members": True}
python_use_unqualified_type_names = True
python_maximum_signature_line_length = 90


def as_mathml(translator, node):
    """Browsers typeset MathML by themselves, so the pages load no script or font for it."""
    block = isinstance(node, nodes.math_block)
    formula = convert(node.astext(), display="block" if block else "inline")
    scrolling = f'<div style="overflow: auto hidden; padding: 0.5em 0">{formula}</div>'
    translator.body.append(scrolling if block else formula)
    raise nodes.SkipNode


def keep_signs(app, what, name, obj, options, lines):
    """In our docstrings, a bar or a star outside code is mathematics and not markup."""
    example = False
    for number, line in enumerate(lines):
        example = line.lstrip().startswith(">>>") or (example and bool(line))
        if not example:
            lines[number] = re.sub(r"(``.*?``)|[|*]|_(?!\w)", lambda m: m[1] or f"\\{m[0]}", line)


def setup(app):
    app.add_html_math_renderer("mathml", (as_mathml, None), (as_mathml, None))
    app.connect("autodoc-process-docstring", keep_signs)
