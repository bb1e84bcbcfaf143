title: Who Never Hears?
author: the rumourlab contributors
logo: book/_static/logo.svg

only_build_toc_files: true
# only_build_toc_files alone still lets Sphinx walk through these folders, .venv among them.
exclude_patterns: [".*", _build, "**.ipynb_checkpoints"]

execute:
  execute_notebooks: force
  timeout: 600
  stderr_output: error

parse:
  myst_enable_extensions: [colon_fence, dollarmath]

bibtex_bibfiles: [book/references.bib]

# The site's address and the repository's come from the environment. docs/publishing.md says how,
# and what to set here for Binder and Colab.
launch_buttons:
  binderhub_url: ""
  colab_url: ""

html:
  favicon: book/_static/logo.svg

sphinx:
  # Otherwise html_theme_options would wipe out the repository and the launch buttons.
  recursive_update: true
  extra_extensions:
    - sphinx.ext.autodoc
    - sphinx.ext.napoleon
    - sphinx-mathjax-offline  # so that the site needs no network
  local_extensions:
    machinery.site: book
  config:
    language: en
    nb_execution_raise_on_error: true
    nb_merge_streams: true
    nb_render_markdown_format: myst  # a model displays as a Markdown table
    myst_heading_anchors: 3
    bibtex_default_style: plain
    bibtex_reference_style: author_year
    autodoc_member_order: bysource
    autodoc_typehints: none
    napoleon_use_ivar: true
    html_show_copyright: false
    html_static_path: [book/_static]
    html_css_files:
      [explorer.css, book.css, laboratory.css, cells.css, questions.css, work.css, class.css, way.css]
    html_js_files:
      - [site.js, {defer: defer}]  # `make scripts` bundles it from book/scripts/
      - [crowd.js, {defer: defer}]  # the package's own, which machinery/site/files.py copies
    html_theme_options:
      back_to_top_button: false  # it would cover captions and controls
      navbar_persistent: []  # otherwise each page has two search bars
      logo:
        text: Who Never Hears?
        alt_text: ""
