"""From a finding to the subject of its pictures: what to show, and in what words."""

import math
import re
from dataclasses import replace
from functools import cached_property

import numpy as np

from ifccheck.geometry.arrays import Floats, norm
from ifccheck.ifc.model import Model
from ifccheck.report.picture.boxes import box_round, middle
from ifccheck.report.picture.framing import length_of
from ifccheck.report.picture.stage import Stage
from ifccheck.report.picture.strokes import Strokes
from ifccheck.report.picture.subject import Subject
from ifccheck.rules.finding import Finding, Sketch

_INCH_POUND = re.compile(r"\d (in|psi|kip)\b|\d in²|No\. \d")
_SENTENCE_END = re.compile(r"(?<!No)\.(?: |$)")
_FROM_THE_SOUTH: Floats = np.array([[1.0, 0, 0], [0, 0, 1], [0, -1, 0]])


class Briefing:
    def __init__(self, model: Model, stage: Stage) -> None:
        self._model, self._stage = model, stage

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
        return tuple(self._fittings.bar[gaps < self._stage.bars.drawn[self._fittings.bar] / 2 + 1].tolist())

    @cached_property
    def _solid_by_guid(self) -> dict[str | None, int]:
        return {solid.element.guid: index for index, solid in enumerate(self._model.solids)}

    def _overview(self, finding: Finding) -> Sketch:
        """The finding's member, or failing that the whole model."""
        index = self._solid_by_guid.get(finding.member)
        box = self._stage.extent if index is None else box_round(self._model.solids[index].vertices)
        return Sketch(middle(box), _FROM_THE_SOUTH, "elevation", members=() if index is None else (index,))


def _caption(finding: Finding, sketch: Sketch, measures: bool) -> tuple[str, str]:
    """A dimension shows what its figure is. Any other figure needs the words that say so."""
    measured, comma, limit = sketch.caption.partition(", at ")
    if sketch.caption and not measures:
        measured = finding.message.partition("; at ")[0] if comma else _SENTENCE_END.split(finding.message)[0]
    return measured, f"at {limit}" if comma else ""
