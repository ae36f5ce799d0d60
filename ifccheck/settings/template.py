"""A first `ifccheck.toml`, written from what a model holds and lacks.

Only the code is set. Everything else is a comment, so that no value is assumed until the user says so.
"""

import json
import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence

from ifccheck.ifc.model import Element
from ifccheck.provisions.inputs import INPUTS, Value
from ifccheck.provisions.registry import code_ids
from ifccheck.structure.places import Structure
from ifccheck.text import counted, for_terminal, some

_EXAMPLES: dict[str, Value] = {"fc": 30, "fy": 420, "aggregate": 20, "exposure": "interior", "frame": "special"}
"""The inputs that decide most checks."""
_ALSO = {"fc": "fcu", "frame": "sdc"}
_LESSER_EXAMPLES: dict[str, Value] = {"fcu": 37, "fyt": 420, "sdc": "D"}

_TAIL = """
# Factored forces by member, from the analysis. Without them the clauses that need them are tried at both extremes.
[forces]
#file = "forces.csv"

[bcf]
#version = "2.1"
#reviews = true
#fold = true

# A finding that should not fail the run. Its id is in the summary, in brackets.
#[[waivers]]
#finding = "0123456789abcdef"
#reason = "Agreed with the checking engineer"
#by = "A. Rahman"
"""


def template(structure: Structure, codes: Sequence[str]) -> str:
    lines = [*_contents(structure), "", *_prose(f"One or several of {', '.join(code_ids())}.")]
    lines.append(f"code = {_toml(list(codes) if len(codes) > 1 else codes[0])}" if codes else '#code = "bnbc-draft"')
    lines += ["", *_prose("For members of which the model says nothing. Bare figures are in mm and MPa; others take")]
    lines += ['# their unit in quotes, as in "4000 psi" or "1.5 in".', "[defaults]"]
    for name, example in _EXAMPLES.items():
        lines += ["", *_prose(f"{_meaning(name)} {_stated(name, structure)}"), f"#{name} = {_toml(example)}"]
    lines += ["", "# Less often needed."]
    lines += [line for name in INPUTS if name not in _EXAMPLES for line in _lesser(name, structure)]
    return "\n".join([*lines, "", *_entries(structure), _TAIL])


def lacking(structure: Structure) -> list[str]:
    """Those of the chief inputs that the model does not give for everything."""
    return [name for name in _EXAMPLES if not all(_states(name, element) for element in _elements(name, structure))]


def _contents(structure: Structure) -> Iterator[str]:
    model = structure.model
    kinds = Counter(member.kind for member in structure.members)
    members = ", ".join(counted(n, "other member" if kind == "other" else kind) for kind, n in kinds.most_common())
    sizes = sorted({round(size, 1) for size in set(model.bars.nominal.tolist())})
    yield from _prose(f"ifccheck settings for {model.name or 'this model'}. To use a line, remove its #.")
    yield "#"
    yield from _prose(f"Concrete: {members or 'none'}.")
    yield from _prose(f"Steel: {counted(len(model.bars), 'bar')} of {some([f'{s:g}' for s in sizes], 15, ', ')} mm.")
    for label, attribute in (("Storeys", "storey"), ("Materials", "material")):
        names = Counter(getattr(member.element, attribute) for member in structure.members)
        if listed := [_toml(name) for name, _ in names.most_common() if name]:
            yield from _prose(f"{label}: {some(listed, 12, ', ')}.")


def _elements(name: str, structure: Structure) -> list[Element]:
    concrete = INPUTS[name].of == "concrete"
    return [member.element for member in structure.members] if concrete else structure.model.bars.elements


def _states(name: str, element: Element) -> str:
    """What the model says of an input for one element, in words."""
    for key in (name, _ALSO.get(name, name)):
        if (value := element.stated.get(key)) is not None:
            words = " or ".join(map(str, value)) if isinstance(value, tuple) else _toml(value).strip('"')
            return f"{key} = {words} {INPUTS[key].unit}".rstrip()
    return ""


def _stated(name: str, structure: Structure) -> str:
    counts = Counter(_states(name, element) for element in _elements(name, structure))
    silent = counts.pop("", 0)
    if not counts:
        return "NOT IN THE MODEL."
    noun = "member" if INPUTS[name].of == "concrete" else "bar element"
    said = some([f"{words} for {counted(n, noun)}" for words, n in counts.most_common()], 4, ", ")
    return f"The model gives {said}" + (f", and NOTHING for {silent:,}." if silent else ", and that holds over this.")


def _meaning(name: str) -> str:
    entry = INPUTS[name]
    unit = f", in {entry.unit}" if entry.unit else ""
    return f"{entry.meaning}{unit}." + (f" One of {', '.join(entry.choices)}." if entry.choices else "")


def _lesser(name: str, structure: Structure) -> Iterator[str]:
    entry = INPUTS[name]
    example = _LESSER_EXAMPLES.get(name, next(iter((*entry.plausible, *entry.choices)), None))
    if example is None:
        example = min(max(40, entry.valid[0]), entry.valid[1]) if entry.valid else False
    yield f"{f'#{name} = {_toml(example)}':<32}# {entry.meaning}"
    if any(name in element.stated for element in _elements(name, structure)):
        yield from _prose(f"  {_stated(name, structure)}")


def _entries(structure: Structure) -> Iterator[str]:
    """Examples that match this model's members."""
    yield from _prose(
        "Members that differ. These entries hold over the model and the flags, and a later one over an earlier one."
        " Choose by class, kind, storey, name, mark, guid or property; * and ? are wildcards."
    )
    kinds = {member.kind for member in structure.members}
    chief = next((member for member in structure.members if member.kind == "column"), None)
    if chief := chief or next(iter(structure.members), None):
        storey = [f"#storey = {_toml(chief.element.storey)}"] if chief.element.storey else []
        yield from ("#[[members]]", f'#kind = "{chief.kind}"', *storey, "#fc = 40")
    if grounded := sorted(kinds & {"footing", "pile"}):
        yield from ("", "#[[members]]", f"#kind = {_toml(grounded)}", '#exposure = "earth"')


def _prose(text: str) -> list[str]:
    return [f"# {line}" for line in textwrap.wrap(for_terminal(text), 116, break_on_hyphens=False)]


def _toml(value: object) -> str:
    if isinstance(value, float):
        return f"{round(value, 1):g}"
    # JSON's strings, lists and booleans are TOML's too, but for a few characters that TOML wants escaped.
    text = json.dumps(value, ensure_ascii=False)
    return "".join(letter if letter == for_terminal(letter) else _escaped(letter) for letter in text)


def _escaped(letter: str) -> str:
    return "?" if "\ud800" <= letter <= "\udfff" else f"\\u{ord(letter):04x}"
