// Runs first in each tab of a reader who is in a hurry. Typesetting is most of the time that a
// chapter takes to open, so MathJax's script is made inert as the parser meets it.
{
  const watcher = new MutationObserver(() => {
    document.querySelector("script[src*=mathjax]")?.setAttribute("type", "text/plain");
    if (document.body) watcher.disconnect();
  });
  watcher.observe(document, { childList: true, subtree: true });
}
