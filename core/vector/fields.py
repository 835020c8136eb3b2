"""Names for added fields."""

from __future__ import annotations

import itertools
from collections.abc import Iterable

_SHAPEFILE_LIMIT = 10


def unique_name(name: str, taken: Iterable[str]) -> str:
    """`name`, or name_2, name_3 … within ten characters, whichever no other field has in any letter case."""
    lower = {other.lower()[:_SHAPEFILE_LIMIT] for other in taken}
    numbered = (f"{name[: _SHAPEFILE_LIMIT - 1 - len(str(n))]}_{n}" for n in itertools.count(2))
    return next(candidate for candidate in itertools.chain([name], numbered) if candidate.lower() not in lower)
