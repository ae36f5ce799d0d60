"""Where the figures come from, the clauses that belong to no one subject, and the parts that are left out."""

NOT_VISIBLE = {"18.2.7.1": "The strength of a coupler is shown by test. The user gives its type."}

NOT_CHECKED = {
    "9.7.1.4": "Over laps and where bars stop within a span, but not within supports.",
    "9.9.1.1": "By span and depth only. A force table does not say where a point load acts.",
    "10.5.1.1": "About one axis at a time.",
    "11.5.1.1": "Not the bending of a wall with skew flanges, or with both flanges and openings.",
    "18.6.4.7": "Not the added hoops in cover that is over 100 mm thick.",
    "18.10.6.3": "Not above and below an opening, where the table gives no stress.",
}

RECALLED = "From recall."
INCH_POUND_RECALLED = "The inch-pound figures are from recall."
NUMBER_RECALLED = "The clause number is from recall."

SEEN = ("18.7.5.6", "18.7.5.7", "18.7.6", "18.8.4.3", "18.8.5.1", "18.8.5.2")
"""The clauses of which the printed SI edition was seen."""

_SECONDARY = (
    "2", "7", "8", "9", "10", "11", "13", "15", "16", "19", "20", "21", "22", "24", "25",
    "18.2", "18.3", "18.4", "18.6", "18.7.2", "18.7.3", "18.7.4", "18.7.5.1", "18.7.5.2", "18.7.5.3", "18.7.5.5",
    "18.8.2", "18.8.3", "18.8.4.1", "18.8.5.3", "18.8.5.4", "18.8.5.5", "18.10", "18.13", "18.14",
)  # fmt: skip
_INCH_POUND = (
    "7.3.1.1.1", "7.7.2.4", "7.7.3.8", "7.7.6.2", "8.3.1.1", "8.7.4.1.1", "10.7.5.2.1", "11.7.2.2", "11.7.3.2",
    "13.4.6.1", "18.14.5", "20.2.2.2", "24.4.3.3", "25.4.2.2", "25.5.1.5", "25.5.7.4", "25.7.1.3(a)",
)  # fmt: skip
_NUMBERS = ("9.5.1.1", "9.7.2.2", "9.7.6.3.1", "13.2.6.2", "25.4.1.1", "25.4.1.2")

CAVEATS = {
    **dict.fromkeys(_SECONDARY, "From secondary sources."),
    **dict.fromkeys(SEEN, "The inch-pound figures are from secondary sources."),
    **dict.fromkeys(_INCH_POUND, INCH_POUND_RECALLED),
    **dict.fromkeys(_NUMBERS, NUMBER_RECALLED),
    "18.7.5.2(d)": "The restraint of bars is from recall.",
    "18.7.5.4": "From secondary sources. Which bars count toward kn is from recall.",
    "18.8.3.3": "The layout of these hoops is from recall.",
    "18.14.3.3": "What 18.4.4.1 asks of the joints of gravity columns is from recall.",
    "18.8.5.3": "The inch-pound depth of 12 in. is from recall.",
}
