"""Each finding's drawing and camera, in bundles that the page unpacks one at a time."""

from collections.abc import Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from ifccheck.report.html.packing import Table, packed
from ifccheck.report.html.scene import MOST_OFFENDERS, whole_mm
from ifccheck.report.picture import Studio
from ifccheck.report.picture.boxes import middle
from ifccheck.report.picture.cage import cutaway
from ifccheck.report.picture.camera import Shot, shoot
from ifccheck.report.picture.drawing import drawing
from ifccheck.report.picture.figure import Dot, Figure, Fill, Line, Text
from ifccheck.report.picture.framing import Framing, framing_of
from ifccheck.report.picture.lettering import width_of
from ifccheck.report.picture.page import HEADING
from ifccheck.report.picture.perspective import perspective
from ifccheck.report.picture.stage import Stage
from ifccheck.report.picture.studio import Progress
from ifccheck.report.picture.subject import Subject
from ifccheck.rules.finding import Finding

BUNDLE = 250
"""Like members give like marks, so a bundle holds findings of one rule and stores each distinct mark once."""

Row = tuple[int | str, ...]


class Plate(NamedTuple):
    marks: list[Row]
    view: dict[str, object]


def bundles(
    studio: Studio, findings: Sequence[Finding], jobs: int, progress: Progress | None
) -> tuple[list[str], list[int]]:
    """The packed bundles, and each finding's place among them all."""
    order = sorted(range(len(findings)), key=lambda number: (findings[number].rule, findings[number].message))
    subjects = [studio.subject(findings[number]) for number in order]
    # The cousin codes often find the same fault in the same words.
    keys = [subject.content() for subject in subjects]
    distinct = dict(zip(keys, subjects, strict=True))
    drawn = dict(zip(distinct, studio.each(_plates, list(distinct.values()), jobs, progress), strict=True))
    packs = [_bundle([drawn[key] for key in keys[first : first + BUNDLE]]) for first in range(0, len(keys), BUNDLE)]
    return packs, np.argsort(order).tolist()


def _bundle(plates: list[Plate]) -> str:
    """A drawing is a list of numbers into the table of marks, each given as a step from the one before."""
    marks: Table[Row] = Table()
    drawings = [np.diff([marks(row) for row in plate.marks], prepend=0).tolist() for plate in plates]
    return packed({"marks": marks.values, "drawings": drawings, "views": [plate.view for plate in plates]})


def _plates(stage: Stage, subjects: Sequence[Subject]) -> list[Plate]:
    framed = [(subject, framing_of(stage, subject)) for subject in subjects]
    shots = [(subject, framing, shoot(stage, subject, framing, hide=False)) for subject, framing in framed]
    figures = [
        perspective(stage, subject, framing, shot) if subject.whole else drawing(stage, subject, framing)
        for subject, framing, shot in shots
    ]
    return [Plate(rows_of(figure), _view(*taken)) for figure, taken in zip(figures, shots, strict=True)]


def _view(subject: Subject, framing: Framing, shot: Shot) -> dict[str, object]:
    sketch = subject.sketch
    return {
        "eye": whole_mm(shot.position),
        "target": whole_mm(framing.frame.world(middle(framing.focus))),
        "whole": subject.whole,
        "point": whole_mm(sketch.point),
        "axes": (sketch.axes.round(4) + 0.0).tolist(),
        "box": whole_mm(cutaway(subject, framing, shot)),
        "members": sketch.members,
        "offenders": sketch.bars[:MOST_OFFENDERS],
        "worst": framing.worst[:MOST_OFFENDERS].tolist(),
        "dimension": [whole_mm(end) for end in sketch.dimension or ()],
        "caption": sketch.caption,
    }


def rows_of(figure: Figure) -> list[Row]:
    """For each mark, a letter for its kind, its ink and then its figures, in half pixels: the PNG's own grid.

    A path is its first point, and then each as a step from the one before.
    """
    paths = [mark.points for mark in figure.marks if isinstance(mark, (Line, Fill))]
    starts = np.cumsum([0, *map(len, paths)])
    points = np.rint(2 * np.fromiter(chain.from_iterable(paths), float)).astype(np.int64).reshape(-1, 2)
    steps = np.diff(points, axis=0, prepend=0)
    steps[starts[:-1] // 2] = points[starts[:-1] // 2]
    flat = steps.ravel().tolist()
    path = (flat[first:last] for first, last in pairwise(starts.tolist()))
    rows: list[Row] = []
    for mark in figure.marks:
        if type(mark) is Line:
            rows.append(("L", int(mark.ink), round(2 * mark.width), *next(path)))
        elif type(mark) is Fill:
            rows.append(("F", int(mark.ink), *next(path)))
        elif type(mark) is Dot:
            rows.append(("D", int(mark.ink), round(2 * mark.radius), round(2 * mark.x), round(2 * mark.y)))
        # The page sets the heading itself, in the reader's own fonts and in any script.
        elif type(mark) is Text and mark.y >= HEADING:
            ink, _, size, bold, x, y, words = mark
            width = round(2 * width_of(words, size, bold))
            rows.append(("T", int(ink), 2 * size, int(bold), round(2 * x), round(2 * y), width, words))
    return rows
