"""Print the built site as one PDF, with its solutions unfolded.

The pages are joined into one document first, so that links between chapters work in the PDF.
"""

from pathlib import Path

from bs4 import BeautifulSoup, Tag
from playwright.sync_api import Browser

from machinery import chromium, contents

PDF = contents.SITE.parent / "rumourlab.pdf"
ON_SCREEN_ONLY = ["my-work", "class-at-a-glance"]
FOOTER = '<div style="margin: auto; font-size: 9px"><span class="pageNumber"></span></div>'


def _soup(name: str) -> BeautifulSoup:
    path = contents.SITE / "book" / f"{name}.html"
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


def _article(name: str) -> Tag:
    """One page's text, with ids and links that are still right among all the others."""
    (article,) = _soup(name).select("article.bd-article")
    for extra in article.select(
        "script, template, .rl-bar, .rl-tools, .headerlink, .toctree-wrapper, "
        ".tag_hide-input details"
    ):
        extra.decompose()
    for output in article.select(".tag_self-check .cell_output"):  # "Not yet attempted"
        output.decompose()
    for details in article.select("details"):
        details["open"] = ""
    for element in article.select("[id]"):
        element["id"] = f"{name}--{element['id']}"
    article["id"] = f"{name}--"
    for link in article.select("a[href]:not([href^=http])"):
        file, _, anchor = str(link["href"]).partition("#")
        if file.startswith("..") or Path(file).stem in ON_SCREEN_ONLY:  # only the site has it
            link.unwrap()
        else:
            link["href"] = f"#{Path(file).stem or name}--{anchor}"
    return article


def document() -> str:
    """The whole book as one page of HTML, to be opened from the site's book/ folder."""
    config = contents.config()
    articles = [_article(name) for name in contents.pages() if name not in ON_SCREEN_ONLY]
    assets = _soup(contents.pages()[0]).select("link[rel=stylesheet], script[src*=mathjax]")
    assets += _soup("laboratory").select("script[src*=laboratory]")
    entries = "".join(
        f'<li><a href="#{article["id"]}">{article.select("h1")[0].get_text()}</a></li>'
        for article in articles[1:]
    )
    return f"""<!DOCTYPE html>
<html lang="en" data-theme="light"><head><meta charset="utf-8"><title>{config["title"]}</title>
<script>window.MathJax = {{options: {{processHtmlClass: "math"}}}}</script>
{"".join(map(str, assets))}</head>
<body><div class="bd-content rl-book">
<header><img src="../_static/logo.svg" alt=""><p class="rl-title">{config["title"]}</p>
<p>By {config["author"]}</p><ul>{entries}</ul></header>
{"".join(map(str, articles))}</div></body></html>"""


def print_book(browser: Browser, target: Path) -> None:
    """Write the PDF. The joined page is served from memory, and leaves the site as it was."""
    address = (contents.SITE / "book" / "welcome.html").as_uri()
    with browser.new_page() as page:
        page.route(
            address, lambda route: route.fulfill(body=document(), content_type="text/html")
        )
        page.emulate_media(media="print")
        page.goto(address, timeout=300_000)
        chromium.wait_for_maths(page)
        page.pdf(
            path=target,
            format="A4",
            margin={"top": "16mm", "bottom": "18mm", "left": "20mm", "right": "20mm"},
            scale=0.82,  # a line of code, 96 characters long, then fits the page
            print_background=True,
            display_header_footer=True,
            header_template="<span></span>",
            footer_template=FOOTER,
            outline=True,
            tagged=True,
        )


if __name__ == "__main__":
    with chromium.launch() as launched:
        print_book(launched, PDF)
    print(f"wrote {PDF}")
