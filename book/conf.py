"""Sphinx's settings. Run build.py, which gathers the pages first."""

project = "windlab"
author = "The windlab developers"
copyright = "2026, the windlab developers. MIT licence"
extensions = ["myst_nb", "sphinx-mathjax-offline"]

myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
nb_execution_mode = "off"  # the stored outputs are the ones that nbval has checked
nb_ipywidgets_js = {}  # else it loads scripts from the internet
nb_code_prompt_show = "Show the code that draws this"
nb_code_prompt_hide = "Hide the code"

html_theme = "sphinx_book_theme"
html_title = "windlab"
html_static_path = ["_static"]
html_css_files = ["book.css"]
html_show_sourcelink = html_copy_source = False
html_context = {"default_mode": "light"}
html_theme_options = {
    "navbar_persistent": [],  # else there are two search bars
    "use_download_button": False,  # each lesson links to its own notebook
}
