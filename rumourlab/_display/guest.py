"""Borrowing the reader's matplotlib for the length of a block, and giving it back as it was."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
from matplotlib._pylab_helpers import Gcf  # pyplot's list of open figures, as backends use it
from matplotlib.backend_bases import FigureManagerBase
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure


@contextmanager
def styled(style: dict[Any, Any]) -> Iterator[None]:
    """Use ``style``, and then put the reader's settings back.

    Interactive mode is no part of a style. A backend that starts within the block turns it on
    once and for all, and without it a notebook would show no more plots.
    """
    is_interactive = matplotlib.is_interactive()
    try:
        with matplotlib.rc_context(style):
            try:
                yield
            finally:
                is_interactive = matplotlib.is_interactive()
    finally:
        matplotlib.interactive(is_interactive)


@contextmanager
def as_current(figure: Figure) -> Iterator[None]:
    """Let ``plt.title`` and the like reach ``figure``.

    This neither imports pyplot nor starts a backend, so no window or hook learns of the figure.
    """
    number = max(Gcf.figs, default=0) + 1
    manager = FigureManagerBase(FigureCanvasAgg(figure), number)
    Gcf._set_new_active_manager(manager)
    # A notebook's plt.show() displays every open figure, and this one is to be shown only once.
    vars(figure)["_ipython_display_"] = _show_nothing
    try:
        yield
    finally:
        del vars(figure)["_ipython_display_"]
        Gcf.destroy(manager)


def _show_nothing() -> None:
    pass


@contextmanager
def closing_new_figures() -> Iterator[None]:
    """Close whatever figures the block opens in pyplot."""
    already_open = Gcf.get_all_fig_managers()
    try:
        yield
    finally:
        for manager in Gcf.get_all_fig_managers():
            if manager not in already_open:
                Gcf.destroy(manager)
