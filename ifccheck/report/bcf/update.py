"""Brings an archive's topics up to date with a run, and leaves alone whatever people did to them."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import TYPE_CHECKING

from ifccheck.report.bcf import wording
from ifccheck.report.bcf.memory import Memory, digest, remember, with_signatures
from ifccheck.report.bcf.news import news_of
from ifccheck.report.bcf.options import BcfOptions, TopicChanges
from ifccheck.report.bcf.plan import Entry, Plan, Planner
from ifccheck.report.bcf.status import Statuses
from ifccheck.report.bcf.view import Views
from ifccheck.report.tracking import Tracker
from ifccheck.rules.finding import Finding
from ifccheck.rules.result import Judgement
from ifccheck.text import for_terminal
from ifccheck_bcf import Archive, ModelFile, Topic
from ifccheck_bcf.tree import clean

if TYPE_CHECKING:
    from ifccheck.report.picture import Pictures

Draw = Callable[[Sequence[Finding], Callable[[Finding, "Pictures"], None]], None]
"""Hands over each finding's pictures as they are drawn, so that its topic is written while others are being drawn."""

# Metres that the worst point may move before the old camera no longer serves.
_STILL_IN_VIEW = 0.1


@dataclass
class _Pending:
    """A topic that waits for its pictures."""

    topic: Topic
    memory: Memory
    live: list[Entry]
    comment: str
    blank: bool = False
    """It is new, and its texts wait too, so that they are written while other processes draw."""

    @property
    def findings(self) -> list[Finding]:
        return _findings(self.live)


class Update:
    def __init__(self, archive: Archive, judgement: Judgement, options: BcfOptions, now: datetime) -> None:
        self.archive, self.judgement, self.options, self.now = archive, judgement, options, now
        self.statuses = Statuses(archive.allowed("TopicStatus"), options.closed_statuses)
        self.views = Views(judgement.model, options, archive.version)
        self._rank = {finding.id: rank for rank, finding in enumerate(judgement.findings)}
        self._spelling = {word.casefold(): word for kind in ("Priority", "TopicType") for word in archive.allowed(kind)}
        self._pending: list[_Pending] = []

    def apply(self, waived: Mapping[str, str], draw: Draw) -> TopicChanges:
        plans = Planner(Tracker(self.judgement), self.options, waived, self.statuses).plans(self.archive)
        ours = {plan.guid for plan in plans}
        changes = TopicChanges(foreign=[topic.guid for topic in self.archive.topics if topic.guid not in ours])
        for plan in plans:
            change = self._revise(plan, plan.topic) if plan.topic else self._create(plan)
            if change:
                changes.by_change()[change].append(plan.guid)
            changes.topic_of.update({entry.finding.id: plan.guid for entry in plan.entries if entry.finding})
        # Two topics show one finding where somebody has copied a topic.
        waiting: dict[str, list[_Pending]] = {}
        for pending in self._pending:
            waiting.setdefault(pending.findings[0].id, []).append(pending)

        def ready(finding: Finding, pictures: "Pictures") -> None:
            for pending in waiting[finding.id]:
                if pending.blank:
                    self._fill_in(pending.topic, pending.memory, pending.live)
                self._illustrate(pending, pictures)

        if waiting:
            draw([alike[0].findings[0] for alike in waiting.values()], ready)
        return changes

    def _create(self, plan: Plan) -> str:
        live = self._live(plan)
        topic = self.archive.add_topic(plan.guid, "", self.options.author, self.now)
        memory = Memory([entry.now for entry in plan.entries])
        self._pending.append(_Pending(topic, memory, live, for_terminal(_findings(live)[0].message), blank=True))
        return "new"

    def _fill_in(self, topic: Topic, memory: Memory, live: list[Entry]) -> None:
        topic.status = self.statuses.open
        topic.modified_date, topic.modified_author = topic.creation_date, topic.creation_author
        for file in self.judgement.model.files:
            topic.add_model(ModelFile(file.name, file.date, file.project_guid))
        for label in wording.labels(_findings(live)[0]):
            topic.add_label(label)
        for name, text in self._fields(live).items():
            setattr(topic, name, text)
            memory.written[name] = digest(text)

    def _revise(self, plan: Plan, topic: Topic) -> str:
        live = self._live(plan)
        closed = self.statuses.is_closed(topic.status)
        if not live:
            return self._settle(plan, topic, closed)
        returned, worse = any(entry.returned for entry in live), any(entry.worse for entry in live)
        # Whoever closed it while the fault could not be seen did not accept the fault.
        if closed and not worse and not any(entry.became("open") for entry in live):
            self._note_fixes_only(plan, topic)
            return "accepted"
        memory = Memory([entry.now for entry in plan.entries], dict(plan.written))
        news = news_of(plan.entries)
        reworded = self._reword(topic, memory, live)
        new_view = self._needs_viewpoint(topic, memory, live)
        if not (news or reworded or new_view):
            return "unchanged"
        if closed:
            topic.status = self.statuses.open
        topic.touch(self.options.author, self.now)
        if new_view:
            comment = news or f"Still there, and redrawn: {for_terminal(_findings(live)[0].message)}"
            self._pending.append(_Pending(topic, memory, live, comment))
        else:
            self._record(topic, memory, news, memory.written.get("viewpoint", ""))
        return "reopened" if closed or returned else "worse" if worse else "updated"

    def _settle(self, plan: Plan, topic: Topic, closed: bool) -> str:
        """For a topic none of whose findings is open in this run."""
        states = {entry.now.state for entry in plan.entries}
        doubtful = bool(states & {"open", "unconfirmed"})
        if doubtful and closed:
            return "unconfirmed"
        news = news_of(plan.entries)
        if news:
            if not doubtful and not closed:
                topic.status = self.statuses.closed
            topic.touch(self.options.author, self.now)
            self._record(topic, Memory([entry.now for entry in plan.entries], plan.written), news)
        return "unconfirmed" if doubtful else "waived" if "waived" in states else "fixed" if news else ""

    def _note_fixes_only(self, plan: Plan, topic: Topic) -> None:
        """An accepted topic keeps the figures that were accepted, so that a slow drift adds up to worse."""
        fixed = [entry for entry in plan.entries if entry.became("fixed")]
        if fixed:
            traces = [entry.now if entry.became("fixed") else entry.before or entry.now for entry in plan.entries]
            topic.touch(self.options.author, self.now)
            self._record(topic, Memory(traces, plan.written), news_of(plan.entries))

    def _reword(self, topic: Topic, memory: Memory, live: list[Entry]) -> bool:
        """Whether the texts are out of date. One that a person has edited is theirs, and stays."""
        texts = self._fields(live)
        outdated = not memory.written and self._reword_blind(topic, live, texts["title"])
        for name, text in texts.items():
            written = memory.written.setdefault(name, digest(text))
            if written != digest(text):
                if digest(getattr(topic, name)) == written:
                    setattr(topic, name, text)
                memory.written[name], outdated = digest(text), True
        return outdated

    def _reword_blind(self, topic: Topic, live: list[Entry], title: str) -> bool:
        """Where a tool has dropped the digests, only the title's figures and the last lines are surely ours."""
        if not any(entry.redrawn for entry in live):
            return False
        if topic.title.endswith(")") and topic.title.rpartition(" (")[0] == title.rpartition(" (")[0]:
            topic.title = title
        topic.description = with_signatures(topic.description, [entry.now for entry in live])
        return True

    def _needs_viewpoint(self, topic: Topic, memory: Memory, live: list[Entry]) -> bool:
        before, now = live[0].before, live[0].now
        signature = self.views.signature(_findings(live))
        if "view" not in memory.written:
            return any(entry.returned or entry.redrawn for entry in live)
        if memory.written["view"] != signature:
            return True
        if before and before.location and now.location and math.dist(before.location, now.location) > _STILL_IN_VIEW:
            return True
        # Concrete that was drawn again would no longer be hidden.
        return not self.views.knows(topic.hidden_in(memory.written.get("viewpoint", "")))

    def _illustrate(self, pending: _Pending, pictures: "Pictures") -> None:
        topic, memory = pending.topic, pending.memory
        viewpoint = self.views.viewpoint(pending.findings, pictures.shot)
        guid = topic.add_viewpoint(viewpoint, pictures.snapshot)
        memory.written.update(view=self.views.signature(pending.findings), viewpoint=guid)
        topic.add_comment(pending.comment, self.options.author, self.now, guid)
        # Readers show a picture only as a viewpoint's snapshot. New GlobalIds alone need no new drawing.
        drawn = digest(f"{pending.findings[0].message} {pending.findings[0].location}")
        if pictures.drawing and memory.written.get("drawing") != drawn:
            sketch = pending.findings[0].sketch
            memory.written["drawing"] = drawn
            caption = f"Drawing: {sketch.view if sketch else 'the fault'}."
            topic.add_comment(caption, self.options.author, self.now, topic.add_viewpoint(viewpoint, pictures.drawing))
        remember(topic, memory)

    def _record(self, topic: Topic, memory: Memory, comment: str, viewpoint: str = "") -> None:
        remember(topic, memory)
        if comment:
            topic.add_comment(
                comment, self.options.author, self.now, viewpoint if viewpoint in topic.viewpoints else ""
            )

    def _fields(self, live: list[Entry]) -> dict[str, str]:
        texts = wording.fields(_findings(live), [entry.now for entry in live])
        for name in ("priority", "type"):
            texts[name] = self._spelling.get(texts[name].casefold(), texts[name])
        return {name: clean(text) for name, text in texts.items()}

    def _live(self, plan: Plan) -> list[Entry]:
        """The findings that this run shows, the worst first."""
        live = [entry for entry in plan.entries if entry.finding and entry.now.state == "open" and not entry.note]
        return sorted(live, key=lambda entry: self._rank[entry.now.id])


def _findings(entries: list[Entry]) -> list[Finding]:
    return [entry.finding for entry in entries if entry.finding]
