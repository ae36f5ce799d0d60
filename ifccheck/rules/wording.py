"""Figures and working in words, in a code's own units."""

from collections.abc import Mapping
from functools import lru_cache
from string import Formatter

from ifccheck.provisions.limit import Limit
from ifccheck.provisions.units import FOOT, INCH, POUND, PSI, US_BARS

_SCALES: dict[str, dict[str, tuple[float, str, int]]] = {
    # unit: its size, its suffix, and the significant figures shown
    "si": {
        "mm": (1, " mm", 2),
        "mm2": (1, " mm²", 3),
        "mm2/m": (1, " mm²/m", 3),
        "MPa": (1, " MPa", 3),
        "N": (1e3, " kN", 3),
        "Nmm": (1e6, " kN·m", 3),
    },
    "inch-pound": {
        "mm": (INCH, " in", 3),
        "mm2": (INCH**2, " in²", 3),
        "mm2/m": (INCH**2 * 1000 / FOOT, " in²/ft", 3),
        "MPa": (PSI, " psi", 3),
        "N": (1e3 * POUND, " kip", 3),
        "Nmm": (1e3 * POUND * FOOT, " kip·ft", 3),
    },
}
_UNSCALED = {"deg": (1, "°", 2), "ratio": (1, "", 3), "count": (1, "", 3), "": (1, "", 3)}


@lru_cache(maxsize=1024)
def _parsed(template: str) -> list[tuple[str, str | None, str | None, str | None]]:
    return list(Formatter().parse(template))


class Wording:
    def __init__(self, units: str = "si") -> None:
        self._inches = units == "inch-pound"
        self._scales = {**_UNSCALED, **_SCALES[units]}
        # A building repeats itself, and so do the words for its thousands of passes.
        self.figure = lru_cache(maxsize=4096)(self._figure)
        self.working = lru_cache(maxsize=4096)(self._working)

    def _figure(self, value: float, unit: str, *, bare: bool = False, finer: int = 0) -> str:
        if unit == "bar":
            return self._bar(value)
        size, suffix, figures = self._scales[unit]
        # The noise of arithmetic must not decide which way a half is rounded, or like members would read differently.
        scaled = float(f"{value / size:.9g}")
        exponent = int(f"{scaled:e}".partition("e")[2] or 0)
        decimals = min(max(figures - 1 - exponent, 0), 1 if suffix == " mm" else 5) + finer
        digits = f"{round(scaled, decimals) + 0.0:.{decimals}f}"
        return (digits.rstrip("0").rstrip(".") if decimals else digits) + ("" if bare else suffix)

    def _bar(self, db: float) -> str:
        if not self._inches:
            return f"Ø{round(db, 1):g}"
        number = next((number for number, inches in US_BARS.items() if abs(inches * INCH - db) < 0.15), None)
        return f"No. {number}" if number else f"Ø{self.figure(db, 'mm')}"

    def pair(self, measured: float, limit: Limit, missed: bool) -> tuple[str, str]:
        """Both figures, with enough decimals to tell them apart if the limit is missed."""
        for finer in range(3):
            shown = self.figure(measured, limit.unit, finer=finer), self.figure(limit.value, limit.unit, finer=finer)
            if not missed or shown[0] != shown[1]:
                break
        return shown

    def _working(self, limit: Limit) -> str:
        """Such as " = min(d/4 = 184, 8db = 160, 300)", to follow the limit's value."""
        terms = [
            ("" if label in ("cap", "floor") else f"{label} = ") + self.figure(value, limit.unit, bare=True)
            for label, value in limit.terms
        ]
        note = f" ({limit.note})" if limit.note else ""
        if len(terms) == 1 and " = " in terms[0]:
            return f" = {limit.terms[0][0]}{note}"
        pick = "min" if limit.sense == "at most" else "max"
        return f" = {pick}({', '.join(terms)}){note}" if len(terms) > 1 else note

    def fill(self, template: str, values: Mapping[str, object]) -> str:
        parts = _parsed(template)
        return "".join(text + self._field(values[name], unit or "") if name else text for text, name, unit, _ in parts)

    def _field(self, value: object, format_spec: str) -> str:
        if (format_spec in self._scales or format_spec == "bar") and not isinstance(value, str):
            return self.figure(float(value), format_spec)  # type: ignore[arg-type]
        return format(value, format_spec)
