"""Notebooks that are run one after another in one kernel, which saves its start and imports."""

from contextlib import contextmanager

import nbformat
from jupyter_client import AsyncKernelManager
from jupyter_core.utils import run_sync
from nbclient import NotebookClient


@contextmanager
def one_kernel(**options):
    """A function that runs a notebook in a folder, with none of the last one's names."""
    manager = AsyncKernelManager()
    run_sync(manager.start_kernel)(**options)

    def run(notebook, folder):
        afresh = f"__import__('os').chdir({str(folder)!r})\n%reset -f"
        whole = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(afresh)])
        whole.cells += notebook.cells
        client = NotebookClient(whole, manager, timeout=600)
        try:
            client.execute()
        finally:
            client.kc.stop_channels()

    try:
        yield run
    finally:
        run_sync(manager.shutdown_kernel)(now=True)
