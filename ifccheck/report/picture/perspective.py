"""The fault as the camera sees it: ghosted concrete, the cage cut away round it, and the offending bars in colour."""

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats, Ints, norm
from ifccheck.report.picture.boxes import grown
from ifccheck.report.picture.cage import cutaway, draw_cage
from ifccheck.report.picture.camera import FOCAL, NEAR, Shot, before_camera, on_page
from ifccheck.report.picture.figure import HEIGHT, WIDTH, Figure, Fill, Ink, Line
from ifccheck.report.picture.framing import Framing
from ifccheck.report.picture.markup import Markup
from ifccheck.report.picture.mesh import Mesh
from ifccheck.report.picture.page import Page
from ifccheck.report.picture.stage import Stage
from ifccheck.report.picture.strokes import Strokes
from ifccheck.report.picture.subject import Subject

_SHEET = np.array([[0, 0, -1e9], [WIDTH, HEIGHT, 0]])
_MOST_MARKS = 3000
"""Of faces, and of edges. The largest are kept."""


def perspective(stage: Stage, subject: Subject, framing: Framing, shot: Shot) -> Figure:
    turn, shift = framing.frame.axes @ shot.frame.axes.T, shot.frame.local(framing.frame.origin)

    def pixels(points: Floats) -> Floats:
        seen = points @ turn + shift
        seen[..., 2] = np.minimum(seen[..., 2], -NEAR)
        return on_page(seen)

    page = Page()
    markup = Markup(page, subject, framing, pixels, FOCAL / float(norm(shot.position - framing.frame.origin)))
    faces, edges = _concrete(stage, subject, framing, shot)
    page.marks += faces
    markup.zones(framing.window)
    page.marks += edges
    if subject.sketch.members or not subject.whole or not stage.meshes:
        draw_cage(page, stage, framing, shot, cutaway(subject, framing, shot))
    markup.shape()
    markup.fault()
    return page.finished(subject)


def _concrete(stage: Stage, subject: Subject, framing: Framing, shot: Shot) -> tuple[list[Fill], list[Line]]:
    """The far faces, so that the bars show as through glass, and the edges. The members concerned come last."""
    members = subject.sketch.members[:12]
    nearby = stage.solids_in(framing.frame, grown(framing.window, 250), 400 if subject.whole and not members else 7)
    others = [index for index in nearby if index not in members]
    if not others and not members:
        return [], []
    mesh = stage.together((*others, *members))
    own = np.arange(len(mesh.vertices)) >= sum(len(stage.meshes[index].vertices) for index in others)
    seen = shot.frame.local(mesh.vertices)
    facing = mesh.facing(shot.position)

    edges = mesh.outline(facing)
    edges = edges[_largest(edges, seen)]
    lines = before_camera(Strokes.between(seen.take(edges, 0), edges[:, 0]))
    lines.start[:, :2], lines.end[:, :2] = on_page(lines.start), on_page(lines.end)
    lines = lines.clipped(_SHEET)
    pens = (Ink.FAR, 1.0), (Ink.FAULT, 2.0) if framing.of_the_member else (Ink.GREY, 1.2)
    ends = lines.tips[:, :2].reshape(4, -1).T.tolist()
    outline = [Line(*pens[mine], points) for mine, points in zip(own[lines.bar].tolist(), ends, strict=True)]
    return _faces(mesh, seen, facing, own), outline


def _largest(shapes: Ints, vertices: Floats) -> Ints | slice:
    if len(shapes) <= _MOST_MARKS:
        return slice(None)
    return np.sort(np.argsort(-np.ptp(vertices[shapes], axis=1).sum(axis=1), kind="stable")[:_MOST_MARKS])


def _faces(mesh: Mesh, seen: Floats, facing: Bools, own: Bools) -> list[Fill]:
    quads, faces = mesh.quads
    far = ~facing[faces]
    quads, level = quads.compress(far, 0), np.abs(mesh.normals[faces[far], 2]) > 0.7
    kept = _largest(quads, seen)
    quads = quads[kept]
    fills = []
    for mine, shaded, corners in zip(
        own[quads[:, 0]].tolist(), level[kept].tolist(), seen.take(quads, 0).tolist(), strict=True
    ):
        if points := _projected(corners):
            fills.append(Fill((Ink.SHADE if shaded else Ink.CONCRETE) if mine else Ink.GHOST, points))
    return fills


def _projected(corners: list[list[float]]) -> list[float]:
    """The pixels of the part of a polygon that lies before the camera; none if it is off the page."""
    xs, ys = [], []
    for (x0, y0, z0), (x, y, z) in zip(corners[-1:] + corners, corners, strict=False):
        if (z0 < -NEAR) != (z < -NEAR):
            share = (-NEAR - z0) / (z - z0)
            xs.append(WIDTH / 2 + FOCAL * (x0 + share * (x - x0)) / NEAR)
            ys.append(HEIGHT / 2 - FOCAL * (y0 + share * (y - y0)) / NEAR)
        if z < -NEAR:
            xs.append(WIDTH / 2 - FOCAL * x / z)
            ys.append(HEIGHT / 2 + FOCAL * y / z)
    if not xs or max(xs) < 0 or min(xs) > WIDTH or max(ys) < 0 or min(ys) > HEIGHT:
        return []
    return [value for point in zip(xs, ys, strict=True) for value in point]
