"""A finding's viewpoint, in the forms that Bonsai and the Revit add-ins act on."""

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ifccheck.geometry.arrays import Floats
from ifccheck.ifc.model import Element, Model
from ifccheck.report.bcf.memory import digest
from ifccheck.report.bcf.options import BcfOptions
from ifccheck.rules.finding import Finding
from ifccheck_bcf import Camera, ClippingPlane, Component, Viewpoint
from ifccheck_bcf.viewpoint import MOST_COMPONENTS, Vector

if TYPE_CHECKING:
    from ifccheck.report.picture import Shot

_RED = "FFE03020"
_CLIPPING_MARGIN = 300


class Views:
    def __init__(self, model: Model, options: BcfOptions, version: str) -> None:
        self.model, self.options = model, options
        self._coloured = options.colouring and version != "3.0"
        self._to_output = model.to_shared if options.coordinates == "shared" else np.eye(4)

    def signature(self, findings: Sequence[Finding]) -> str:
        """Changes when a viewpoint would select other elements, show other figures or lie in other coordinates."""
        selected = sorted({guid for finding in findings for guid in (*finding.bars, finding.member or "")})
        frame = (self._to_output.round(4) + 0.0).tolist()
        return digest(f"{selected} {findings[0].title} {frame} {self.options.clipping} {self._coloured}")

    def knows(self, guids: set[str]) -> bool:
        return all(guid in self._elements for guid in guids)

    def viewpoint(self, findings: Sequence[Finding], shot: "Shot") -> Viewpoint:
        """It frames the first finding and selects them all."""
        selection = self._selection(findings)
        camera = Camera(
            self._point(shot.position),
            self._direction(shot.direction),
            self._direction(shot.up),
            shot.field_of_view,
            shot.aspect,
        )
        return Viewpoint(
            camera,
            selection,
            self._hidden(shot, {component.ifc_guid for component in selection}),
            ((_RED, selection),) if self._coloured else (),
            self._section_box(shot.box) if self.options.clipping else (),
        )

    def _selection(self, findings: Sequence[Finding]) -> tuple[Component, ...]:
        """Revit knows a bar of a set only by the set's GUID, and Bonsai only by the bar's, so both are listed."""
        bars: dict[str, Component] = {}
        sets: dict[str, Component] = {}
        for finding in findings:
            for guid in finding.bars or filter(None, [finding.member]):
                element = self._elements.get(guid) or Element(guid, "")
                bars.setdefault(guid, self._component(element, guid))
                for set_guid in element.set_guids if finding.bars else ():
                    sets.setdefault(set_guid, self._component(element, set_guid))
        # One set stands for many bars, so the sets keep their share when the list must be cut.
        kept_sets = [guid for guid in sets if guid not in bars][
            : max(MOST_COMPONENTS // 2, MOST_COMPONENTS - len(bars))
        ]
        return (*list(bars.values())[: MOST_COMPONENTS - len(kept_sets)], *(sets[guid] for guid in kept_sets))

    def _hidden(self, shot: "Shot", selected: set[str]) -> tuple[Component, ...]:
        solids = self.model.solids
        hidden = [solids[index].element for index in shot.hidden if solids[index].element.guid not in selected]
        if not hidden and solids:
            # Readers need one exception, so it is the member least likely to be missed: the farthest behind the camera.
            behind = solids[int(np.argmin(self._centres @ shot.direction))]
            if behind.element.guid not in selected and ((behind.vertices - shot.position) @ shot.direction < 0).all():
                hidden = [behind.element]
        return tuple(dict.fromkeys(self._component(element, element.guid) for element in hidden))

    def _section_box(self, box: Floats) -> tuple[ClippingPlane, ...]:
        """Six planes square to the axes, which is what the Revit add-ins make a section box from."""
        corners = np.array([self._point(box[corner, (0, 1, 2)]) for corner in np.ndindex(2, 2, 2)])
        low, high = corners.min(axis=0) - _CLIPPING_MARGIN / 1000, corners.max(axis=0) + _CLIPPING_MARGIN / 1000
        centre, half = (low + high) / 2, (high - low) / 2
        return tuple(ClippingPlane(_vector(centre + out * half), _vector(out)) for out in (*np.eye(3), *-np.eye(3)))

    def _component(self, element: Element, guid: str) -> Component:
        files = self.model.files
        return Component(guid, files[element.file].application if element.file < len(files) else "", element.tag)

    def _point(self, local: Floats) -> Vector:
        return _vector(
            ((self._to_output[:3, :3] @ (local + self.model.origin) + self._to_output[:3, 3]) / 1000).round(4)
        )

    def _direction(self, local: Floats) -> Vector:
        return _vector(self._to_output[:3, :3] @ local)

    @cached_property
    def _elements(self) -> dict[str, Element]:
        model = self.model
        others = (item.element for group in (model.solids, model.fittings, model.problems) for item in group)
        return {element.guid: element for element in (*others, *model.bars.elements) if element}

    @cached_property
    def _centres(self) -> Floats:
        return np.array([solid.vertices.mean(axis=0) for solid in self.model.solids])


def _vector(values: Floats) -> Vector:
    x, y, z = values.tolist()
    return x, y, z
