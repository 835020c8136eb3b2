"""Recognises a point list's header, in Croatian or English."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..text.cells import Cell, keyword, split

_AXIS = re.compile(
    r"(?:koordinata)?(?:[yxenzφλ]|east(?:ing)?|north(?:ing)?|istok|istocn[oa]|sjever(?:n[oa])?|lat(?:itude)?|"
    r"long?(?:itude)?|fi|phi|la|lambda|sirina|duzina|duljina)(?:m|hdks|gk\d?|htrs\d*|etrs\d*|tm|[ck]oord\w*)?"
)
_HEIGHT = re.compile(r"[hz]|visina|height|kota|elevation")
_NOT_A_HEIGHT = re.compile(
    r"id|name|point|code|remarks?|note|br(?:oj)?(?:tocke)?|naziv|tocka|oznaka|kod|sifra|opis|napomena"
)


class Header(NamedTuple):
    axes: list[Cell]
    following: Cell | None

    @property
    def height_follows(self) -> bool:
        return bool(self.following and _HEIGHT.fullmatch(keyword(self.following.text)))

    @property
    def denies_height(self) -> bool:
        """Whether the column after the coordinates is named as something else, though it may hold numbers."""
        return bool(self.following and _NOT_A_HEIGHT.fullmatch(keyword(self.following.text)))


def find_header(text: str, delimiter: str, axes: int, leading: int) -> Header | None:
    """It never decides which axis is which: x is north to a surveyor, and east to a GIS."""
    cells = [cell for cell in split(text, delimiter) if keyword(cell.text)]
    is_axis = [bool(_AXIS.fullmatch(keyword(cell.text))) for cell in cells]
    starts = [at for at in range(len(cells)) if is_axis[at : at + axes] == [True] * axes]
    if not starts:
        return None
    first = leading if leading in starts else starts[0]
    return Header(cells[first : first + axes], next(iter(cells[first + axes :]), None))
