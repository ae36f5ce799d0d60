"""The least clear distance between bars, and bundles."""

from ifccheck.provisions import Limit, Mm, at_least, at_most, provision, required
from ifccheck.provisions.aci_318_19.edition import Edition

NOT_VISIBLE = {"25.2.7": "A model does not say that concrete is sprayed."}


@provision("25.2.1", "25.2.2", "25.2.3", "25.5.1.2", "25.6.1.6")
def clear_spacing(ed: Edition, db: Mm, in_column: bool, layered: bool, aggregate: Mm) -> Limit:
    """Between bars, contact laps or bundles. For a bundle, db is its equivalent diameter."""
    if in_column:
        return at_least("25.2.3", {"1.5db": 1.5 * db, "4/3 dagg": 4 / 3 * aggregate, "floor": ed.length(40, 1.5)})
    if layered:
        return at_least("25.2.2", ed.length(25, 1))
    return at_least("25.2.1", {"db": db, "4/3 dagg": 4 / 3 * aggregate, "floor": ed.length(25, 1)})


@provision("25.2.3")
def boundary_spaced_as_column() -> bool:
    """The upright bars within the hoops at a wall's end are as far apart as a column's."""
    return True


@provision("25.2.2")
def layers_aligned() -> Limit:
    """Each bar of an inner layer is in line with one of the outer layer."""
    return required("25.2.2")


@provision("25.6.1.1")
def bundle_count() -> Limit:
    """Bars in one bundle."""
    return at_most("25.6.1.1", 4, "count")


@provision("25.6.1.2")
def bundle_enclosed() -> Limit:
    """A bundle lies within transverse steel."""
    return required("25.6.1.2")


@provision("25.6.1.3")
def bundled_bar_size(ed: Edition) -> Limit:
    """The largest bar that may be bundled in a beam."""
    return at_most("25.6.1.3", ed.length(36, 1.41), "bar")


@provision("25.6.1.4")
def bundle_stagger(db: Mm) -> Limit:
    """Between the ends of a bundle's bars within a span."""
    return at_least("25.6.1.4", {"40db": 40 * db})
