"""What the user is told: translated text, notes for the log, and progress."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable, NamedTuple

Progress = Callable[[float], None]
"""Receives the fraction done, and may raise CancelledError."""

_translate: Callable[[str], str] = str


class Note(NamedTuple):
    """One line of a run's record."""

    text: str
    warning: bool = False


def set_translator(translate: Callable[[str], str] | None) -> None:
    global _translate
    _translate = translate or str


def tr(text: str, /, **values: object) -> str:
    """Translate a literal and fill in its {placeholders}. scripts/translations.py collects the calls."""
    return _translate(text).format(**values)


def translated(text: str) -> str:
    """For a text that comes from an example model's file, where the same script collects it."""
    return _translate(text)


def no_progress(fraction: float) -> None:
    """The Progress of a caller who does not watch."""


def stage(progress: Progress, start: float, end: float) -> Progress:
    """The Progress of one part of a longer job."""
    return lambda fraction: progress(start + fraction * (end - start))


def listed(items: Sequence[object], most: int = 10) -> str:
    return ", ".join(map(str, items[:most])) + (", …" if len(items) > most else "")
