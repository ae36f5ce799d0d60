"""Where the gazette's materials differ from the draft's. No difference was found in cover or clear spacing."""

from ifccheck.provisions import Limit, at_most, provision
from ifccheck.provisions.bnbc_2020.clauses import NOT_COMPARED
from ifccheck.provisions.inputs import FrameType

RENUMBERED = {"8.3.3.1": "8.3.1", **{f"8.3.3.{n}": f"8.3.3.{n - 1}" for n in range(2, 7)}}

_SECOND_HAND = "The gazette's page was not seen. The figures are second hand, and agree with the draft's."
CAVEATS = {
    **dict.fromkeys(("8.1.6.1", "8.1.6.2", "8.1.6.3", "8.1.7.1", "8.1.7.2"), _SECOND_HAND),
    **dict.fromkeys(("8.1.5.2", "8.1.6.4", "8.1.6.8", "8.1.7.3", "8.1.7.4", "8.1.7.5", "8.1.7.8"), NOT_COMPARED),
}


@provision("8.3.3.4(a)", "8.3.3.4(b)", caveat="The mill tests that the clause also asks for are not in a model.")
def greatest_fy(resists: FrameType) -> Limit | None:
    """Of the main bars of special frames and special walls."""
    return at_most("8.3.3.4(b)", 420, "MPa") if resists == "special" else None


@provision("8.3.12.3(a)")
def gravity_member_materials(yields: bool) -> bool:
    """Whether a gravity beam or column in category D has the materials of a special frame."""
    return yields
