"""Everything that turns the notebooks into something else, with a folder for each thing.

==========  ==============================================================
site        the web site. Its __init__.py lists the steps of a build
browser     Python for the reader's browser, and JupyterLite
pack        the notebooks that leave the repository
students    the students' edition of the site
slides      the first class's slides and worksheet
homework    the sheets, the key, the mark scheme and the Moodle file
pdf         the printed book
notebooks   the outputs that are stored for nbval, and the last lines of make check
algebra     the exact check of the paper's formulas
way         reading times, each chapter's needs, and the evening's route
scripts     the bundles of JavaScript
==========  ==============================================================

Put the folder book/ on Python's path to import it, as the Makefile does.
"""
