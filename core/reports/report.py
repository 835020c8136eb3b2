"""Self-contained HTML reports. Everything is escaped unless it is Html already."""

from __future__ import annotations

import datetime
import html
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..messages import Note, tr

_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2530; background: #fff; max-width: 65em; margin: 2em auto;
  padding: 0 1em }
h1 { font-size: 1.5em } h2 { font-size: 1.15em; margin-top: 1.8em }
table { border-collapse: collapse; margin: .6em 0 }
th, td { padding: .25em .8em; border-bottom: 1px solid #d5dae0; text-align: left; vertical-align: top }
th { background: #eef2f6 }
.number { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap }
ul { margin: .2em 0; padding-left: 1.2em; overflow-wrap: anywhere }
.warning { color: #a33b00; font-weight: 600 } td li.warning { font-weight: 400 }
figure { display: inline-block; margin: .6em 1.2em .6em 0; vertical-align: top; max-width: 460px }
figcaption, footer { color: #566270; font-size: .9em } footer { margin-top: 2.5em }
svg { max-width: 100%; height: auto; font: 12px system-ui, sans-serif }
"""


class Html(str):
    """Markup that is safe as it stands."""


class Figure(str):
    """A formatted number, which a table aligns to the right."""


def figure(value: float, decimals: int = 3) -> Figure:
    return Figure(f"{round(value, decimals) + 0.0:.{decimals}f}" if value == value else "–")


def element(name: str, *children: object, **attributes: object) -> Html:
    """Attribute names lose a trailing underscore, and other underscores become hyphens."""
    pairs = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{html.escape(str(value))}"' for key, value in attributes.items()
    )
    content = "".join(child if isinstance(child, Html) else html.escape(str(child)) for child in children)
    return Html(f"<{name}{pairs}>{content}</{name}>")


def note_list(notes: Iterable[Note]) -> Html:
    return element("ul", *(element("li", note.text, class_="warning" if note.warning else "") for note in notes))


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> Html:
    body = list(rows)
    kinds = [{"class_": "number"} if isinstance(cell, (Figure, int)) else {} for cell in (body or [headings])[0]]

    def row(name: str, cells: Sequence[object]) -> Html:
        return Html(element("tr", *(element(name, cell, **kind) for cell, kind in zip(cells, kinds))) + "\n")

    return element("table", row("th", headings), *(row("td", cells) for cells in body))


def section(heading: str, *content: Html) -> Html:
    return element("section", element("h2", heading), *content)


def write_report(path: Path, title: str, *content: Html) -> None:
    footer = tr("HTRS96 Tools, {date}. These results are not certified by the DGU.", date=datetime.date.today())
    head = element("head", Html('<meta charset="utf-8">'), element("title", title), element("style", Html(_STYLE)))
    body = element("body", element("h1", title), *content, element("footer", footer))
    path.write_text("<!DOCTYPE html>\n" + element("html", head, body) + "\n", "utf-8", "replace")
