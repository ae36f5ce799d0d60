"""Pipes and conduits cast into members."""

import math
from collections.abc import Iterator
from itertools import combinations

import numpy as np

from ifccheck.geometry.arrays import norm, unit
from ifccheck.measure.pipes import pipes_in, steel_across
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.general.cover import exposure_of
from ifccheck.rules.rule import Check, rule
from ifccheck.structure.locate import thickness
from ifccheck.structure.places import Place, Span
from ifccheck.structure.steel import PARALLEL


@rule(
    "embedded-pipes",
    title="Pipe too large",
    remedy="Use smaller pipes further apart, or take them out of the member.",
    protects="strength",
    on=("beam", "column", "slab", "wall"),
    provisions=("pipe_size", "pipe_spacing", "pipe_area"),
    view="section",
)
def embedded_pipes(place: Place, ask: Ask) -> Iterator[Check]:
    """Pipes that run within a member take little of its section."""
    pipes = pipes_in(place)
    if isinstance(place, Span) and place.kind == "column":
        for pipe in pipes:
            x = place.frame.x_of(pipe.nearest)
            heights = ((other, place.frame.local(other.points)[:, 0]) for other in pipes)
            area = sum(math.pi * other.diameter**2 / 4 for other, xs in heights if xs.min() - 1 <= x <= xs.max() + 1)
            yield Check(area, ask("pipe_area", ag=place.outline(x).area), "Pipes displace {measured}", at=pipe.nearest)
        return
    for pipe in pipes:
        half = place.frame.axes[2] * pipe.diameter / 2
        limit = ask("pipe_size", h=thickness(place))
        yield Check(pipe.diameter, limit, "A pipe of {measured}", dimension=(pipe.nearest - half, pipe.nearest + half))
    for one, other in combinations(pipes, 2):
        mine, theirs = one.points @ one.direction, other.points @ one.direction
        start, end = max(mine.min(), theirs.min()), min(mine.max(), theirs.max())
        if abs(one.direction @ other.direction) > PARALLEL and end > start:
            middle = (start + end) / 2
            a = one.points[0] + one.direction * (middle - mine[0])
            b = other.points[0] + one.direction * (middle - theirs[0])
            limit = ask("pipe_spacing", diameter=max(one.diameter, other.diameter))
            yield Check(
                float(norm(a - b)), limit, "Pipes at {measured} centres", dimension=(a, b), title="Pipes too close"
            )


@rule(
    "pipe-cover",
    title="Cover to a pipe too small",
    remedy="Move the pipe inward, and add steel across it.",
    protects="durability",
    on=("beam", "column", "slab", "wall"),
    provisions=("pipe_cover", "steel_across_pipe"),
    view="section",
)
def pipe_cover(place: Place, ask: Ask) -> Iterator[Check]:
    """A pipe that carries liquid, gas or vapour has cover, and steel across it."""
    if not pipes_in(place) or not ask.either("the pipe carrying a fluid", False, True):
        return
    for pipe in pipes_in(place):
        outward = unit(pipe.on_face - pipe.nearest)
        face = "side" if np.abs(outward[2]) < 0.6 else "top" if outward[2] > 0 else "bottom"
        limit = ask("pipe_cover", face=exposure_of(face, ask))
        dimension = pipe.nearest + outward * pipe.diameter / 2, pipe.on_face
        yield Check(pipe.cover, limit, "Cover of {measured} to a pipe", dimension=dimension)
        says, title = "The steel across a pipe has a ratio of {measured}", "Too little steel across a pipe"
        yield Check(steel_across(place, pipe), ask("steel_across_pipe"), says, at=pipe.nearest, title=title)
