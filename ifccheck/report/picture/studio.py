"""From findings to their cameras and pictures."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import TypeVar

import numpy as np

from ifccheck.geometry.arrays import Floats, norm
from ifccheck.ifc.model import Model
from ifccheck.report.picture.boxes import box_round, middle
from ifccheck.report.picture.camera import Shot, shoot
from ifccheck.report.picture.drawing import drawing
from ifccheck.report.picture.framing import framing_of, length_of
from ifccheck.report.picture.perspective import perspective
from ifccheck.report.picture.raster import png
from ifccheck.report.picture.stage import Stage
from ifccheck.report.picture.strokes import Strokes
from ifccheck.report.picture.subject import Subject
from ifccheck.rules.finding import Finding, Sketch
from ifccheck.workers import share_out

T = TypeVar("T")
Progress = Callable[[int, int], None]

WORTH_A_PROCESS = 40
"""Findings. Starting a process costs about as much as drawing half as many."""
ROLL = 16
"""Findings that go through each step together. The step's code then stays in the processor's cache, which saves a
quarter of the time."""

_INCH_POUND = re.compile(r"\d (in|psi|kip)\b|\d in²|No\. \d")
_SENTENCE_END = re.compile(r"(?<!No)\.(?: |$)")
_FROM_THE_SOUTH: Floats = np.array([[1.0, 0, 0], [0, 0, 1], [0, -1, 0]])


@dataclass(frozen=True, eq=False)
class Pictures:
    shot: Shot
    snapshot: bytes
    drawing: bytes | None


class Studio:
    """Takes the pictures of one model's findings."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self.stage = Stage.of(model)

    def shot(self, finding: Finding) -> Shot:
        subject = self.subject(finding)
        return shoot(self.stage, subject, framing_of(self.stage, subject))

    def snapshot(self, finding: Finding) -> bytes:
        """A PNG from the camera of `shot`."""
        subject = self.subject(finding)
        framing = framing_of(self.stage, subject)
        return png(perspective(self.stage, subject, framing, shoot(self.stage, subject, framing)))

    def drawing(self, finding: Finding) -> bytes | None:
        """A PNG of the section, elevation or plan. None for a finding that has no place to draw."""
        subject = self.subject(finding)
        return None if subject.whole else png(drawing(self.stage, subject, framing_of(self.stage, subject)))

    def pictures(
        self,
        findings: Sequence[Finding],
        jobs: int = 1,
        progress: Progress | None = None,
        ready: Callable[[int, Pictures], None] | None = None,
    ) -> list[Pictures]:
        """In the order given, and the same bytes for any `jobs`. `ready` gets each one as soon as it is drawn."""
        return self.each(_pictures, [self.subject(finding) for finding in findings], jobs, progress, ready)

    def each(
        self,
        work: Callable[[Stage, Sequence[Subject]], list[T]],
        subjects: Sequence[Subject],
        jobs: int,
        progress: Progress | None = None,
        ready: Callable[[int, T], None] | None = None,
    ) -> list[T]:
        """Runs a module-level function on each roll of the subjects, on `jobs` cores."""
        rolls = [subjects[first : first + ROLL] for first in range(0, len(subjects), ROLL)]

        def count(rolls_done: int, _: int) -> None:
            if progress:
                progress(min(rolls_done * ROLL, len(subjects)), len(subjects))

        def hand_over(roll: int, results: list[T]) -> None:
            if ready:
                for number, result in enumerate(results, roll * ROLL):
                    ready(number, result)

        helpers = min(jobs - 1, len(subjects) // WORTH_A_PROCESS)
        return list(chain.from_iterable(share_out(work, self.stage, rolls, helpers, 1, count, hand_over)))

    def subject(self, finding: Finding) -> Subject:
        sketch = finding.sketch or self._overview(finding)
        length = length_of(np.array(sketch.dimension)) if sketch.dimension else 0.0
        measures = (
            bool(sketch.dimension)
            and finding.unit == "mm"
            and abs(length - abs(finding.measured or 0)) < 1 + 0.02 * length
        )
        if measures and finding.required:
            # The required length has an arrow of its own.
            zones = [z for z in sketch.zones if z.forbidden or abs(norm(z.end - z.start) - finding.required) > 1]
            sketch = replace(sketch, zones=tuple(zones))
        if self._model.fittings and finding.sketch:
            sketch = replace(sketch, bars=sketch.bars + self._fittings_at(sketch))
        clause = f"{finding.code} {finding.clause}" if finding.clause else ""
        return Subject(
            sketch,
            finding.title.removesuffix(f" ({sketch.caption})"),
            " · ".join(filter(None, (finding.storey, finding.place, clause))),
            finding.status != "fail",
            *_caption(finding, sketch, measures),
            measures=measures,
            required=math.copysign(finding.required or 0, finding.measured or 0) if measures and length > 0.5 else 0.0,
            inches=finding.code == "aci-318-19" or _INCH_POUND.search(sketch.caption) is not None,
            whole=finding.sketch is None,
        )

    @cached_property
    def _fittings(self) -> Strokes:
        fittings = self._model.fittings
        rows = len(self._model.bars) + np.arange(len(fittings))
        return Strokes.between(np.array([(f.start, f.end) for f in fittings]), rows)

    def _fittings_at(self, sketch: Sketch) -> tuple[int, ...]:
        """The stage's rows for those that the worst point or an end of the dimension lies on."""
        gaps = np.min([self._fittings.distances(point) for point in (sketch.point, *(sketch.dimension or ()))], axis=0)
        return tuple(self._fittings.bar[gaps < self.stage.bars.drawn[self._fittings.bar] / 2 + 1].tolist())

    @cached_property
    def _solid_by_guid(self) -> dict[str | None, int]:
        return {solid.element.guid: index for index, solid in enumerate(self._model.solids)}

    def _overview(self, finding: Finding) -> Sketch:
        """The finding's member, or failing that the whole model."""
        index = self._solid_by_guid.get(finding.member)
        box = self.stage.extent if index is None else box_round(self._model.solids[index].vertices)
        return Sketch(middle(box), _FROM_THE_SOUTH, "elevation", members=() if index is None else (index,))


def _caption(finding: Finding, sketch: Sketch, measures: bool) -> tuple[str, str]:
    """A dimension shows what its figure is. Any other figure needs the words that say so."""
    measured, comma, limit = sketch.caption.partition(", at ")
    if sketch.caption and not measures:
        measured = finding.message.partition("; at ")[0] if comma else _SENTENCE_END.split(finding.message)[0]
    return measured, f"at {limit}" if comma else ""


def _pictures(stage: Stage, subjects: Sequence[Subject]) -> list[Pictures]:
    framed = [(subject, framing_of(stage, subject)) for subject in subjects]
    shots = [shoot(stage, subject, framing) for subject, framing in framed]
    views = [perspective(stage, *pair, shot) for pair, shot in zip(framed, shots, strict=True)]
    drawings = [None if subject.whole else drawing(stage, subject, framing) for subject, framing in framed]
    return [
        Pictures(shot, png(view), png(drawn) if drawn else None)
        for shot, view, drawn in zip(shots, views, drawings, strict=True)
    ]
