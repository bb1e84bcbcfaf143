# docs/publishing.md describes these jobs, and the one setting that Pages needs.
name: Test and publish

on:
  push:
    branches: [main]  # or a pull request would run twice, once for its branch
  pull_request:
  workflow_dispatch:
    inputs:
      without_browsers:
        description: Publish without the browser tests
        type: boolean
        default: false

permissions:
  contents: read

jobs:
  linux:
    if: ${{ !inputs.without_browsers }}
    runs-on: ubuntu-latest
    timeout-minutes: 60
    container:
      image: python:3.11-bookworm  # .ci/run installs Debian's browsers
      options: --init --shm-size=2g
    steps:
      - uses: actions/checkout@v7
      - uses: mamba-org/setup-micromamba@v3  # for geckodriver
        with:
          init-shell: none
      - run: make runtime
      - run: .ci/run
        env:
          HOME: /root  # Firefox will not start in a home folder that another user owns

  without-browsers:  # so that a new browser cannot hold back a correction
    if: ${{ inputs.without_browsers }}
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: make check quick

  other-systems:  # a failure here shows, but does not hold back the site
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    env:
      PYTHONUTF8: "1"
      PYTHONPATH: ${{ github.workspace }}/book
      OPENBLAS_NUM_THREADS: "1"
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - run: python -m pip install -r requirements.txt -e ".[dev]"
      - run: python -m machinery.notebooks.check
      - run: python -m pytest rumourlab tests --ignore=tests/book --ignore=tests/site

  site:
    needs: [linux, without-browsers]
    # One of the two is always skipped, and by default that would skip this job and the next.
    if: >-
      !cancelled() && github.ref == 'refs/heads/main' && contains(needs.*.result, 'success')
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: read
      pages: read
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - uses: actions/configure-pages@v6
        id: pages
      - run: make ${{ vars.EDITION == 'students' && 'runtime students' || 'pages' }}
        env:
          WITHOUT: ${{ vars.WITHOUT }}
          RUMOURLAB_BASEURL: ${{ steps.pages.outputs.base_url }}
          RUMOURLAB_REPOSITORY: ${{ github.server_url }}/${{ github.repository }}
          CHROMIUM: google-chrome
      - uses: actions/upload-pages-artifact@v5
        with:
          path: _build/${{ vars.EDITION == 'students' && 'students' || 'html' }}

  deploy:
    needs: site
    if: ${{ !cancelled() && needs.site.result == 'success' }}
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployed.outputs.page_url }}
    steps:
      - uses: actions/deploy-pages@v5
        id: deployed
