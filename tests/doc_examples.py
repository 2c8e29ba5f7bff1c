"""Finds the examples in the README and the docs.

A comment on the line before a fenced block says how to treat it: `<!-- not run: REASON -->` leaves it out, and
`<!-- file: NAME -->` makes it a file that later examples use.
"""

import re
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PAGES = [page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))] if page.exists()]
BLOCK = re.compile(r"^(?:<!-- (not run|file): ([^\n]+?) -->\n+)?```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


@dataclass(frozen=True)
class Example:
    language: str
    text: str
    file: str | None


def examples(page):
    """A page's blocks in order, without those marked as not run."""
    return [
        Example(language, text, detail if mark == "file" else None)
        for mark, detail, language, text in BLOCK.findall(page.read_text(encoding="utf-8"))
        if mark != "not run"
    ]
