"""What became of the findings of an earlier run: still there, fixed, or gone with nothing to show why."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats, norm
from ifccheck.report.naming import located
from ifccheck.report.trace import Trace, part_of
from ifccheck.rules.finding import Finding
from ifccheck.rules.result import Judgement

NOT_RUN = "its rule was not run"
OTHER_PROJECT = "it belongs to another project"
NO_MEMBER = "its member is missing from the export"
NO_STEEL = "no bars of its member were checked"
UNREADABLE = "something there could not be read"
NOT_CHECKED = "its member could not be checked"

# How far the worst point may move, in metres, for a finding with a new id to be the old one.
_IN_ITS_MEMBER = 0.6
_IN_ANOTHER_MEMBER = 0.25
_WITH_NO_MEMBER = 1.0
_MOST_CANDIDATES = 100
# A recreated member holds the old one's centre, and their boxes share this much of their joint volume.
_LEAST_OVERLAP = 0.25
_MARGIN = 0.1


@dataclass(frozen=True)
class Fate:
    finding: Finding | None = None
    """The same finding in this run, as a failure or a review."""
    doubt: str = ""
    """Where there is none, why it cannot be called fixed. Empty if it can."""


class _Located:
    """Findings, by where they are in plan."""

    def __init__(self, findings: list[Finding]) -> None:
        self._findings = [finding for finding in findings if located(finding)]
        self._points = np.array([finding.location for finding in self._findings]).reshape(-1, 3)
        self._tree = shapely.STRtree(shapely.points(self._points[:, :2]))

    def near(self, location: tuple[float, ...]) -> list[Finding]:
        """Those that may be a finding that was there, the nearest first."""
        if not location:
            return []
        (x, y, _), reach = location, _WITH_NO_MEMBER
        rows = np.sort(self._tree.query(shapely.box(x - reach, y - reach, x + reach, y + reach)))
        distances = norm(self._points[rows] - location)
        nearest = distances.argsort(kind="stable")[:_MOST_CANDIDATES]
        return [self._findings[row] for row in rows[nearest[distances[nearest] <= reach]].tolist()]


class Tracker:
    def __init__(self, judgement: Judgement) -> None:
        self.judgement, self.model = judgement, judgement.model
        self._index = {solid.element.guid: index for index, solid in enumerate(self.model.solids)}
        self._successors: dict[tuple[str, tuple[float, ...]], str] = {}

    def trace(self, finding: Finding) -> Trace:
        index = self._index.get(finding.member or "")
        return Trace(
            id=finding.id,
            code=finding.code,
            rule=finding.rule,
            status=finding.status,
            project=self.model.project_guid,
            model=self.model.name,
            member=finding.member or "",
            kind="" if index is None else self.judgement.kinds[index],
            part=_part(finding),
            box=() if index is None else tuple((self._boxes[index].round(3).ravel() + 0.0).tolist()),
            location=finding.location or (),
            measured=finding.measured,
            required=finding.required,
            miss=round(finding.miss, 4),
            count=max(len(finding.sketch.bars) if finding.sketch else 0, len(finding.bars)),
        )

    def follow(self, traces: Sequence[Trace]) -> list[Fate]:
        by_id = {finding.id: finding for finding in self.judgement.findings}
        found = {row: by_id[trace.id] for row, trace in enumerate(traces) if trace.id in by_id}
        taken = {finding.id for finding in found.values()}
        for _, row, candidate in sorted(self._likenesses(traces, taken)):
            if row not in found and candidate not in taken:
                found[row] = by_id[candidate]
                taken.add(candidate)
        # Some exporters give the project a new GlobalId each time, so one sign of the same building is enough.
        ours = {self.model.project_guid, ""} | {
            trace.project
            for row, trace in enumerate(traces)
            if row in found or trace.member in self._index or trace.model == self.model.name
        }
        return [
            Fate(found[row]) if row in found else Fate(doubt=self._doubt(trace, trace.project in ours))
            for row, trace in enumerate(traces)
        ]

    def _likenesses(self, traces: Sequence[Trace], taken: set[str]) -> Iterator[tuple[tuple[float, ...], int, str]]:
        """Pairs of an old and a new finding that may be one, each with a rank: the lowest are the likeliest."""
        free: dict[tuple[str, str], list[Finding]] = defaultdict(list)
        in_member: dict[tuple[str, str, str], list[Finding]] = defaultdict(list)
        for finding in self.judgement.findings:
            if finding.id not in taken:
                free[finding.code, finding.rule].append(finding)
                in_member[finding.code, finding.rule, finding.member or ""].append(finding)
        around = {key: _Located(group) for key, group in free.items()}
        for row, trace in enumerate(traces):
            key = trace.code, trace.rule
            if key not in free or trace.id in taken or trace.id in self._passed:
                continue
            member = self._member_now(trace)
            candidates = (*around[key].near(trace.location), *in_member[*key, member][:_MOST_CANDIDATES])
            for finding in {finding.id: finding for finding in candidates}.values():
                distance = _distance(trace.location, finding.location)
                if self._may_be(trace, member, finding, distance):
                    moved = (finding.member or "") != member, distance > _MARGIN, _part(finding) != trace.part
                    yield (trace.state == "fixed", *moved, distance), row, finding.id

    def _may_be(self, trace: Trace, member: str, finding: Finding, distance: float) -> bool:
        if not trace.member and not finding.member:
            return distance <= _WITH_NO_MEMBER or not (trace.location or finding.location)
        renamed = member != trace.member or trace.project != self.model.project_guid
        if member and renamed and finding.member == member and _part(finding) == trace.part:
            return True
        if self._passes(trace, member):
            return False
        return distance <= (_IN_ITS_MEMBER if finding.member == member else _IN_ANOTHER_MEMBER)

    def _doubt(self, trace: Trace, same_project: bool) -> str:
        member = self._member_now(trace)
        if not same_project:
            return OTHER_PROJECT
        if (trace.code, trace.rule) not in self.judgement.ran:
            return NOT_RUN
        if (trace.member and not member) or not (self.model.solids or trace.member):
            return NO_MEMBER
        if self._unreadable_at(trace):
            return UNREADABLE
        if self._passes(trace, member):
            return ""
        if {(member, trace.rule), ("", trace.rule), (member or None, "model")} & self._unchecked:
            return NOT_CHECKED
        return NO_STEEL if member and trace.count != 0 and not self._has_steel(member, trace.part) else ""

    def _passes(self, trace: Trace, member: str) -> bool:
        return trace.id in self._passed or (
            bool(member) and (trace.code, trace.rule, member, trace.part) in self._passed
        )

    def _has_steel(self, member: str, part: str) -> bool:
        return self._steel.get((member, part), self._steel.get((member, ""), False))

    def _unreadable_at(self, trace: Trace) -> bool:
        if not trace.location:
            return False
        low, high = self._unreadable[:, 0] - _MARGIN, self._unreadable[:, 1] + _MARGIN
        return bool(((low <= trace.location) & (high >= trace.location)).all(axis=1).any())

    def _member_now(self, trace: Trace) -> str:
        """The member's GlobalId, or that of the one drawn in its place. Empty if there is neither."""
        if trace.member in self._index:
            return trace.member
        key = trace.kind, trace.box
        if key not in self._successors:
            self._successors[key] = self._successor(trace.kind, np.reshape(trace.box, (2, 3))) if trace.box else ""
        return self._successors[key]

    def _successor(self, kind: str, box: Floats) -> str:
        low, high = self._boxes[:, 0], self._boxes[:, 1]
        shared = (np.minimum(high, box[1]) - np.maximum(low, box[0])).clip(0).prod(axis=1)
        overlap = shared / np.maximum((high - low).prod(axis=1) + (box[1] - box[0]).prod() - shared, 1e-9)
        centre = box.mean(axis=0) * 1000 - self.model.origin
        for index in sorted(np.flatnonzero(overlap >= _LEAST_OVERLAP).tolist(), key=lambda index: -overlap[index]):
            solid = self.model.solids[index]
            # In a turned building the boxes of neighbours overlap, so look along the member's own axes too.
            offsets = (solid.vertices - centre) @ solid.axes.T / 1000
            holds = (offsets.min(axis=0) <= _MARGIN).all() and (offsets.max(axis=0) >= -_MARGIN).all()
            if holds and self.judgement.kinds[index] == kind:
                return solid.element.guid
        return ""

    def _in_metres(self, boxes: list[Floats]) -> Floats:
        return (np.array(boxes).reshape(-1, 2, 3) + self.model.origin) / 1000

    @cached_property
    def _boxes(self) -> Floats:
        corners = (solid.vertices for solid in self.model.solids)
        return self._in_metres([np.array([points.min(axis=0), points.max(axis=0)]) for points in corners])

    @cached_property
    def _unreadable(self) -> Floats:
        problems = (problem for problem in self.model.problems if problem.kind in ("bar", "concrete"))
        return self._in_metres([problem.box for problem in problems if problem.box is not None])

    @cached_property
    def _passed(self) -> set[object]:
        """Each pass, by its id and by its place."""
        passes = self.judgement.passes
        return {item.id for item in passes} | {(item.code, item.rule, item.member, _part(item)) for item in passes}

    @cached_property
    def _unchecked(self) -> set[tuple[str | None, str]]:
        """A member, with a rule that could not be applied to it, or with "model" if it is beyond them all."""
        reviews = [finding for finding in self.judgement.findings if finding.not_checked]
        return {(review.member or "", name) for review in reviews for name in (review.rule, review.code)}

    @cached_property
    def _steel(self) -> dict[tuple[str, str], bool]:
        """Whether any rule looked at bars in a part of a member, and under "" in the whole of it."""
        seen: dict[tuple[str, str], bool] = {}
        for item in (*self.judgement.findings, *self.judgement.passes):
            for key in ((item.member or "", _part(item)), (item.member or "", "")):
                seen[key] = seen.get(key, False) or bool(item.bars)
        return seen


def _distance(before: tuple[float, ...], now: tuple[float, ...] | None) -> float:
    distance = math.dist(before, now) if before and now else math.inf
    return math.inf if math.isnan(distance) else distance


def _part(finding: Finding) -> str:
    return part_of(finding.place, finding.member_name)
