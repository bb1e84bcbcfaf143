"""What GitHub's workflow runs, and what decides whether the site is published."""

import yaml

from machinery.contents import ROOT

# The base loader keeps the key "on" as a word. The others read it as True.
TEXT = (ROOT / ".github" / "workflows" / "book.yml").read_text("utf-8")
WORKFLOW = yaml.load(TEXT, yaml.BaseLoader)


def test_linux_alone_decides_whether_the_site_is_published():
    jobs = WORKFLOW["jobs"]
    assert jobs["deploy"]["needs"] == "site"
    assert jobs["site"]["needs"] == ["linux", "without-browsers"]
    assert "needs" not in jobs["linux"]


def test_a_pull_request_does_not_run_again_for_its_branch():
    assert "pull_request" in WORKFLOW["on"]
    assert WORKFLOW["on"]["push"] == {"branches": ["main"]}
