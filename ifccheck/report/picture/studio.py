"""From findings to their cameras and pictures."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import TypeVar

from ifccheck.ifc.model import Model
from ifccheck.report.picture.briefing import Briefing
from ifccheck.report.picture.camera import Shot, shoot
from ifccheck.report.picture.drawing import drawing
from ifccheck.report.picture.framing import framing_of
from ifccheck.report.picture.perspective import perspective
from ifccheck.report.picture.raster import png
from ifccheck.report.picture.stage import Stage
from ifccheck.report.picture.subject import Subject
from ifccheck.rules.finding import Finding
from ifccheck.workers import share_out

T = TypeVar("T")
Progress = Callable[[int, int], None]

WORTH_A_PROCESS = 40
"""Findings. Starting a process costs about as much as drawing half as many."""
ROLL = 16
"""Findings that go through each step together. The step's code then stays in the processor's cache, which saves a
sixth of the time."""


@dataclass(frozen=True, eq=False)
class Pictures:
    shot: Shot
    snapshot: bytes
    drawing: bytes | None


class Studio:
    """Takes the pictures of one model's findings."""

    def __init__(self, model: Model) -> None:
        self.stage = Stage.of(model)
        self.subject = Briefing(model, self.stage).subject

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


def _pictures(stage: Stage, subjects: Sequence[Subject]) -> list[Pictures]:
    framed = [(subject, framing_of(stage, subject)) for subject in subjects]
    shots = [shoot(stage, subject, framing) for subject, framing in framed]
    views = [perspective(stage, *pair, shot) for pair, shot in zip(framed, shots, strict=True)]
    drawings = [None if subject.whole else drawing(stage, subject, framing) for subject, framing in framed]
    return [
        Pictures(shot, png(view), png(drawn) if drawn else None)
        for shot, view, drawn in zip(shots, views, drawings, strict=True)
    ]
