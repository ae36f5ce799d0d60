"""Hooks and development keep the draft's figures, wherever the gazette could be read."""

from ifccheck.provisions import provision
from ifccheck.provisions.bnbc_draft import bar_hooks as draft

RENUMBERED = {
    "8.1.1": "8.1.2.1",
    "8.1.2.1": "8.1.2.2(a)",
    "8.1.2.2": "8.1.2.2(b)",
    "8.1.2.3": "8.1.2.2(c)",
    "8.3.2": "8.1.1",
}

_BENDS = "The gazette's page was not seen: 6db up to 25 mm is second hand, the rest and the clause number are assumed."
_GARBLED = "The gazette's formula is illegible in the copy seen; the draft's is used."
CAVEATS = {
    "8.1.2.1": "The gazette's page was not seen. The main and seismic hooks are second hand; the rest is the draft's.",
    "8.1.2.2": _BENDS,
    "8.1.1": "The gazette's definitions were not seen, and their clause number is from recall.",
    "8.1.9.4(c)": "The gazette's page was not seen. The 150 mm is second hand.",
    "8.2.3.2": "The divisor 1.4 is missing from the copy seen; the draft's is used.",
    "8.2.3.3": _GARBLED,
    "8.2.10.2(b)": _GARBLED,
    "8.2.18.2": _GARBLED,
    "8.2.19": _GARBLED,
}


@provision("8.3.4.3(c)", "8.3.5.4(a)iii", "8.3.7.2", "8.3.9.2(a)")
def seismic_ties(member: str, framed: bool, loaded: bool, frame: str, gravity_only: bool) -> str | None:
    """As in the draft, but 8.3.12 gives a gravity column in category D the hoops of a special one."""
    if member == "column" and loaded and frame == "special":
        return "8.3.5.4(a)iii"
    return draft.seismic_ties(member, framed, loaded, frame, gravity_only)
