"""Whether a run fails, and where each finding stands against the baseline and the waivers."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import date
from typing import Any, Literal

from ifccheck.report.trace import Trace

Standing = Literal["new", "worse", "returned", "known", "waived"]

# The report's own list of findings holds the rest.
_BESIDE_A_FINDING = ("id", "state", "project", "model", "kind", "box", "count", "waivers")


@dataclass
class Gate:
    fail_on: str
    has_baseline: bool
    standings: dict[str, Standing] = field(default_factory=dict)
    """By finding id. With no baseline, whatever is not waived is new."""
    failing: list[str] = field(default_factory=list)
    """The ids of the findings that fail the run."""
    waived: dict[str, str] = field(default_factory=dict)
    """By finding id: who waived it and why."""
    fixed: list[Trace] = field(default_factory=list)
    unconfirmed: list[tuple[Trace, str]] = field(default_factory=list)
    """Findings of the baseline that are gone, each with why it cannot be called fixed."""
    drops: list[str] = field(default_factory=list)
    stale_waivers: list[str] = field(default_factory=list)
    expired_waivers: list[str] = field(default_factory=list)
    holds_until: date | None = None
    """The last day on which all the waivers in use hold."""
    memory: list[Trace] = field(default_factory=list)
    """For the run that takes this one as its baseline: today's findings, and those that may yet return."""

    @property
    def failed(self) -> bool:
        return bool(self.failing or self.drops) and self.fail_on != "never"

    @property
    def excused(self) -> dict[str, str]:
        """By finding id: why it does not count."""
        return {key: why for key in (*self.standings, *self.waived) if (why := self.excuse(key))}

    def excuse(self, finding_id: str) -> str:
        """Why a finding does not count, or nothing if it does."""
        return self.waived.get(finding_id) or ("In the baseline" if self.standings.get(finding_id) == "known" else "")

    def ids(self, standing: Standing) -> list[str]:
        return [key for key, value in self.standings.items() if value == standing]

    def since_baseline(self) -> str:
        """Such as "2 new, 1 fixed, 40 known". It counts failures, and reviews too if they fail the run."""
        counted = {trace.id for trace in self.memory if self._counts(trace)}
        tally = Counter(standing for key, standing in self.standings.items() if key in counted)
        counts = {name: tally[name] for name in ("new", "worse", "returned", "known")} | {
            "fixed": sum(map(self._counts, self.fixed))
        }
        return ", ".join(f"{count:,} {name}" for name, count in counts.items() if count or name == "new")

    def notes(self) -> list[str]:
        lines = [f"Since the baseline: {self.since_baseline()}."] if self.has_baseline else []
        doubts = Counter(why for trace, why in self.unconfirmed if self._counts(trace))
        lines += [f"Gone but not shown to be fixed: {count:,} ({why})." for why, count in doubts.items()]
        lines += [f"Waived: {len(self.waived):,}."] if self.waived else []
        return [*lines, *self.drops, *self.expired_waivers, *self.stale_waivers]

    def to_json(self) -> dict[str, Any]:
        return {
            "failed": self.failed,
            "fail_on": self.fail_on,
            "baseline": self.has_baseline,
            "failing": self.failing,
            **{standing: self.ids(standing) for standing in ("new", "worse", "returned")},
            "waived": self.waived,
            "fixed": [trace.id for trace in self.fixed],
            "unconfirmed": {trace.id: why for trace, why in self.unconfirmed},
            "drops": self.drops,
            "stale_waivers": self.stale_waivers,
            "expired_waivers": self.expired_waivers,
            "holds_until": self.holds_until.isoformat() if self.holds_until else None,
            "memory": [self._record(trace) for trace in self.memory],
        }

    def _counts(self, trace: Trace) -> bool:
        return trace.status == "fail" or self.fail_on == "review"

    def _record(self, trace: Trace) -> dict[str, Any]:
        record = {name: list(value) if isinstance(value, tuple) else value for name, value in trace.to_record().items()}
        if trace.id in self.standings:
            return {name: record[name] for name in _BESIDE_A_FINDING if name in record}
        return record
