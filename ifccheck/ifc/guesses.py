"""Units that a file leaves out or gets wrong, worked out from its own numbers."""

import math

import numpy as np

from ifccheck.geometry.arrays import Floats, norm
from ifccheck.ifc import values
from ifccheck.ifc.curves import read_curves
from ifccheck.ifc.diameters import REAL_SIZES
from ifccheck.ifc.space import Space
from ifccheck.ifc.step import Step

_SAMPLE = 200
_UNITS = ((1.0, "millimetres"), (1000.0, "metres"), (304.8, "feet"), (25.4, "inches"))
_DEGREE = math.pi / 180


def length_unit(step: Step) -> tuple[float, str]:
    """In mm and by name: the unit in which the bars, or else the members, are of ordinary, round sizes."""
    radii = values.numbers(step.columns(step.all("IFCSWEPTDISKSOLID", "IFCSWEPTDISKSOLIDPOLYGONAL"), 2)[1])
    depths = values.numbers(step.columns(step.all("IFCEXTRUDEDAREASOLID"), 4)[3])
    stated = values.numbers(step.columns(step.all("IFCREINFORCINGBAR"), 10)[9])
    for sizes, (low, high) in ((2 * radii, REAL_SIZES), (stated, REAL_SIZES), (depths, (100, 20_000))):
        sizes = sizes[sizes > 0]
        possible = [unit for unit in _UNITS if len(sizes) and low <= np.median(sizes) * unit[0] <= high]
        if possible:
            return max(possible, key=lambda unit: _roundness(sizes * unit[0]))
    return _UNITS[0]


def _roundness(sizes: Floats) -> float:
    """The part of them that are whole millimetres or eighths of an inch."""
    return float(np.mean([np.abs(sizes / step - np.round(sizes / step)) < 0.004 for step in (1, 3.175)]))


def angle_unit(space: Space) -> float:
    """The declared unit, unless the file's arcs meet their neighbours only in the other of degrees and radians."""
    step, declared = space.step, space.angle
    composites = step.all("IFCCOMPOSITECURVE")
    if not len(composites) or not len(step.all("IFCCIRCLE")):
        return declared
    sample = composites[:: len(composites) // _SAMPLE + 1]
    gaps = []
    for space.angle in (declared, _DEGREE if declared == 1 else 1.0):
        paths = read_curves(space, sample)
        apart = norm(paths.pieces[1:, 0] - paths.pieces[:-1, 2]) > 1
        gaps.append(int((apart & (paths.owner[1:] == paths.owner[:-1])).sum()))
        if not gaps[0]:
            return declared
    return space.angle if gaps[1] < gaps[0] / 4 else declared
