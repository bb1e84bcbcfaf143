"""The animated crowd as HTML. The scripts in this folder bring it to life, with no Python."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from html import escape
from typing import Any

from .. import page, web
from ..frames import Frame


def script() -> str:
    """The modules and their style as one plain script, which ``make scripts`` writes."""
    return page.source("crowd/bundle.js")


@dataclass(frozen=True, repr=False)
class Crowd:
    """``stills`` are for where no script runs. A page of the site has the script already.

    Where nobody would see the stills there are none, and ``save`` calls ``draw_stills``.
    """

    data: dict[str, Any]
    about: str
    stills: list[Frame]
    on_site: bool
    draw_stills: Callable[[], list[Frame]]

    def save(self, path: page.FileName) -> None:
        """Write one HTML file, which needs no Python and no network."""
        file = page.destination(path)
        stills = self.stills or self.draw_stills()
        page.write(file, self.about, self._element(stills), script())

    def __repr__(self) -> str:
        return f"<{self.about}: run this cell in Jupyter to watch>"

    def _repr_html_(self) -> str:
        element = self._element(self.stills)
        if self.on_site:
            return element
        return f"{element}<script>{script()}</script>"

    def _repr_mimebundle_(self, **_options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """The stills as one plain picture, for where a notebook's HTML is not shown."""
        if self.on_site or not self.stills:
            return {}, {}
        from .. import pictures  # here, so that a running page does not wait for matplotlib

        png = pictures.joined([still.pngs for still in self.stills])
        alt = " ".join(still.alt for still in self.stills)
        return web.plain_picture(png, alt)

    def _element(self, stills: list[Frame]) -> str:
        still = "".join(web.panels(each.pngs, each.alt) for each in stills)
        return (
            f'<rumour-crowd role="group" aria-label="{escape(self.about)}" '
            f'data="{escape(json.dumps(self.data))}" class="tex2jax_ignore" '
            f'data-lm-suppress-shortcuts="true">{still}</rumour-crowd>'
        )
