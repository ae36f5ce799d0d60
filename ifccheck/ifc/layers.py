"""The concrete in a wall or slab that also has finishes or insulation, which must not count as cover."""

from dataclasses import dataclass
from itertools import groupby

import numpy as np
from manifold3d import CrossSection, Manifold

from ifccheck.geometry.arrays import Floats, dot, norm, unit
from ifccheck.geometry.tidy import NoPath, as_centreline, chained
from ifccheck.ifc.curves import read_curves
from ifccheck.ifc.file import File
from ifccheck.ifc.profiles import SAGITTA, position_of
from ifccheck.ifc.step import Entity
from ifccheck.ifc.volumes import BOOLEANS, to_mesh, united

_NOT_CONCRETE = ("other", "steel", "lean")
_FITS = 1.0
"""mm: how well an element's thickness must agree with that of its layers."""
_THINNEST_FINISH = 2.0
"""mm. Paint and membranes add no cover to speak of."""


@dataclass(frozen=True)
class _Layers:
    thickness: float
    spans: Floats
    """(k, 2): where the concrete starts and ends, from the first layer's outer face."""

    @property
    def symmetric(self) -> bool:
        return bool(np.abs(self.spans + self.spans[::-1, ::-1] - self.thickness).max() < _FITS)

    def overshooting(self) -> Floats:
        """The spans, run on past the element's faces, so that a cut leaves those as they are."""
        spans: Floats = self.spans + 10.0 * (self.spans > self.thickness - 1e-6) - 10.0 * (self.spans < 1e-6)
        return spans


def concrete_layers(file: File, row: int, volume: Manifold, solid: int, matrix: Floats) -> Manifold | None:
    """A product's volume, in its own coordinates, less its other layers. None if it cannot be told where they lie.

    `solid` is the first of those that make the volume, and `matrix` takes it to the product's coordinates.
    """
    usage = file.step.entity(file.elements.material_id(file.products[row]))
    if usage.kind == "IFCMATERIALCONSTITUENTSET":
        return None if _partly_finishes(file, usage) else volume
    placed = usage.kind == "IFCMATERIALLAYERSETUSAGE"
    layers = _layers(file, file.step.entity(usage.ref(0)) if placed else usage)
    if layers is None or volume.is_empty():
        return volume
    axis = {"AXIS1": 0, "AXIS2": 1, "AXIS3": 2}.get(usage.enum(1))
    sense = -1.0 if usage.enum(2) == "NEGATIVE" else 1.0
    nominal = np.zeros(3) if axis is None else sense * np.eye(3)[axis]
    if axis == 2 and (position := _extrusion_position(file, solid)) is not None:
        # A slab's layers follow its extrusion's own z axis, which often points down.
        nominal = sense * unit((matrix @ position)[:3, 2])
    flat = _of_flat(volume, layers, nominal)
    if flat is None and axis == 1:
        return _of_curved(volume, layers, _wall_line(file, row), usage.number(3) * file.space.length, sense)
    return flat


def _partly_finishes(file: File, listed: Entity) -> bool:
    """A Reference View file gives layers as fractions, with nothing to say where they lie."""
    parts = map(file.step.entity, listed.refs(2))
    made_of = {file.elements.materials.main(part.id).substance for part in parts if part.number(3) > 0.01}
    return made_of >= {"concrete", "other"}


def _extrusion_position(file: File, id: int) -> Floats | None:
    """Of a solid that is an extrusion, cut or not. It has been built, so it holds no cycle."""
    while (solid := file.step.entity(id)).kind in BOOLEANS:
        id = solid.ref(1)
    return position_of(file.space, solid, 1) if solid.kind == "IFCEXTRUDEDAREASOLID" else None


def _layers(file: File, listed: Entity) -> _Layers | None:
    """None unless it is a layer set with both concrete and something else."""
    layers = [file.step.entity(id) for id in listed.refs(0)] if listed.kind == "IFCMATERIALLAYERSET" else []
    sizes = [max(0.0, layer.number(1) * file.space.length) for layer in layers]
    made_of = [file.elements.materials.main(layer.id).substance if layer.ref(0) else "other" for layer in layers]
    core = max((size for size, one in zip(sizes, made_of, strict=True) if one == "concrete"), default=0.0)
    # A thinner layer of no known material, beside one of concrete, is a finish.
    keep = [one == "concrete" or (one == "unknown" and size >= core) for size, one in zip(sizes, made_of, strict=True)]
    depths = np.cumsum([0.0, *sizes])
    runs = [list(run) for kept, run in groupby(range(len(keep)), keep.__getitem__) if kept]
    spans = np.array([(depths[run[0]], depths[run[-1] + 1]) for run in runs])
    return _Layers(depths[-1], spans) if runs and depths[-1] - np.diff(spans).sum() > _THINNEST_FINISH else None


def _of_flat(volume: Manifold, layers: _Layers, nominal: Floats) -> Manifold | None:
    """`nominal` is the direction in which the layers are said to follow one another, or zero. It may be sloping."""
    mesh = to_mesh(volume)
    areas = mesh.area_vectors()
    for normal in (nominal, *unit(areas[np.argsort(-norm(areas), kind="stable")[:12]])):
        extent, cosine = np.ptp(mesh.vertices @ normal), float(normal @ nominal)
        if len(layers.spans) == 1 and abs(extent - np.ptp(layers.spans)) < _FITS:
            return volume
        # A sloping slab's layers may be measured square to it or plumb.
        fits = extent > _FITS and min(abs(extent - layers.thickness * part) for part in (1, abs(normal[2]))) < _FITS
        if fits and (abs(cosine) > 0.1 or layers.symmetric):
            along = -normal if cosine < 0 else normal
            spans = (mesh.vertices @ along).min() + layers.overshooting() * extent / layers.thickness
            return united([volume.trim_by_plane(along, start).trim_by_plane(-along, -end) for start, end in spans])
    return None


def _wall_line(file: File, row: int) -> Floats | None:
    """(n, 2): the line that a wall's layers are set out from."""
    step = file.step
    shapes = map(step.entity, step.entity(int(file.products.shapes[row])).refs(2))
    curves = [id for shape in shapes if shape.text(1).lower() == "axis" for id in shape.refs(3)]
    if len(curves) != 1 or not (paths := read_curves(file.space, np.array(curves))).sound()[0]:
        return None
    try:
        return as_centreline(chained(paths[0], widest_gap=1)).polyline(SAGITTA)[:, :2]
    except NoPath:
        return None


def _of_curved(volume: Manifold, layers: _Layers, line: Floats | None, offset: float, sense: float) -> Manifold | None:
    if line is None or np.isnan(offset):
        return None
    along = np.diff(line, axis=0)
    along /= np.linalg.norm(along, axis=1, keepdims=True)
    # A wall runs on past the ends of its line, to meet its neighbours.
    reach = 2 * layers.thickness
    line = np.vstack([line[0] - reach * along[0], line[1:-1], line[-1] + reach * along[-1]])
    left = np.column_stack([-along[:, 1], along[:, 0], 0 * along[:, 0]])
    before, after = np.vstack([left[:1], left]), np.vstack([left, left[-1:]])
    mitres = ((before + after) / np.maximum(1 + dot(before, after), 0.01)[:, None])[:, :2]
    bottom, top = volume.bounding_box()[2::3]

    def band(start: float, end: float) -> Manifold:
        sides = [line + mitres * (offset + sense * depth) for depth in (start, end)]
        outline = np.vstack([sides[0], sides[1][::-1]])
        section = CrossSection([outline if sense > 0 else outline[::-1].copy()])
        return Manifold.extrude(section, top - bottom + 20).translate((0, 0, bottom - 10))

    if (volume - band(-_FITS, layers.thickness + _FITS)).volume() > 0.002 * volume.volume():
        return None
    return volume ^ united([band(start, end) for start, end in layers.overshooting()])


def other_constituents(file: File) -> set[int]:
    """The solids that shape aspects tie, by name, to materials other than concrete."""
    step, materials = file.step, file.elements.materials
    named: dict[str, bool] = {}
    for constituent in step.entities("IFCMATERIALCONSTITUENT"):
        other = materials.main(constituent.id).substance in _NOT_CONCRETE
        named[constituent.text(0)] = other and named.get(constituent.text(0), True)
    if not any(named.values()):
        return set()
    aspects = [aspect for aspect in step.entities("IFCSHAPEASPECT") if aspect.text(1) and named.get(aspect.text(1))]
    return {item for aspect in aspects for shape in aspect.refs(0) for item in step.entity(shape).refs(3)}
