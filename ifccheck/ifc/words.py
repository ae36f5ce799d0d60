"""What the free text in a model says a thing is, in the languages that exporters commonly write."""

import re
from functools import lru_cache
from typing import Literal

Substance = Literal["concrete", "lean", "steel", "other", "unknown"]
FittingKind = Literal["coupler", "weld", "head", "anchor bolt", "pipe"]

LONGEST = 500
"""Characters. Nothing past this in a name is looked at."""


def _any(*patterns: str) -> re.Pattern[str]:
    """For lower-case text. `<` and `>` are the start and end of a word, which a digit or underscore also ends."""
    return re.compile("|".join(patterns).replace("<", r"(?<![^\W\d_])").replace(">", r"(?![^\W\d_])"))


def _lowered(text: str) -> str:
    """Patterns that ignore case are several times slower. Turkish has two letters i, which count as one here."""
    return text[:LONGEST].replace("İ", "i").replace("ı", "i").lower()


_LIKE_CONCRETE = _any(
    r"masonry|<cmu>|<aac>|concrete[ ,_-]*block|block ?work|<blocks?>|aerated|screed|paver|asphalt",
    r"mauerwerk|porenbeton|gasbeton|betonstein|estrich|<chape>|parpaing|ma[cç]onnerie|alvenaria|<blocos?>|<bloques?>",
    r"mamposter|muratura|metselwerk|cellenbeton|газобетон|пенобетон|кладк|砌",
)
_LEAN = _any(
    r"<lean>|blinding|mud ?(?:slab|mat)|magerbeton|sauberkeit|propret[eé]|limpieza|<magro>|magrone|werkvloer|垫层"
)
_REBAR_STEEL = _any(
    r"betonstahl|betonstaal|betonacél|betonářsk|acier|concrete reinforc(?!ed)|(?:steel|bars?) for concrete"
)
_CONCRETE = _any(
    r"concret|b[eé]ton|hormig[oó]n|bet[aã]o|calcestruzzo|<cls>|<conc>|<rcc?>|shotcrete|żelbet|бетон|σκυρόδεμα",
    r"混凝土|砼|コンクリート|콘크리트|خرسان|بتن|কংক্রিট|बेटन|कंक्रीट|בטון|คอนกรีต",
    r"bê tông|in[ -]?situ|cast[ -]in[ -]place|precast",
    r"<l?c ?\d{1,3} ?/ ?\d{2,3}",
)
_STEEL = _any(
    r"steel|stahl|staal|st[aå]l>|acero|<a[cç]o>|acciaio|<ocel|teräs|çelik|сталь|钢(?!筋混)|鋼|鉄骨|강재|فولاذ|metal|<iron>",
    r"<s ?(?:235|275|355|420|460)|<q ?(?:235|345|355)|<a ?(?:36|992|572|500)(?!\d)",
    r"<(?:he[abm]|ipe|up[ne]|[srcr]hs|hss)>",
    r"<w\d{1,3} ?x ?\d|<u[bc] ?\d{3}|rebar|reinforc(?!ed)|<b ?500",
)
_OTHER = _any(
    r"timber|wood|lumber|glulam|<clt>|<lvl>|<osb>|<oak>|<pine>|holz|<bois>|madera|madeira|legno|<hout>|дерев|木",
    r"<gl ?\d\d",
    r"brick|ziegel|brique|ladrillo|tijolo|matton|кирпич|砖|<stone>|granite|marble|<rock>|kalksand",
    r"<soil>|<earth>|<sand>|gravel|hardcore|(?:back)?<fill>|<clay>|erdreich|<kies>|<terra|грунт|<grass>",
    r"insulat|d[aä]mm|isola|aislam|<[ex]ps>|wool|styrene|foam|plaster|gyps|gips|putz|<render|stucco|mortar|m[oö]rtel",
    r"<tiles?>|ceramic|cer[aâá]mic|carpet|vinyl|paint|finish|membrane|bitum|waterproof|abdichtung|epox|harz|resin|<air>",
    r"glass|<glas>|glaz|vidr|alumin|copper|<zinc>|plastic|<pvc>|<(?:hd)?pe>|rubber|neopren|elastomer",
    r"<stud>|roofing|ceiling",
)
_REBAR = _any(
    r"rebar|re-bar|reinforc(?:ing|ement)|stirrup|bewehrung|armierung|betonstahl|bügel|armature|armadura|armatura",
    r"vergalh|estribo|wapening|armering|raudoit|zbrojeni|výztuž|donati|арматур",
    r"钢筋(?!混)|鋼筋(?!混)|鉄筋(?!コ)|철근(?! ?콘)|تسليح",
)
_MESH = _any(r"fabric>|<mesh>|<ww[fmr]>|matte>|treillis|malla|<tela>|钢筋网")
_ACCESSORY = _any(r"spacer|chair|abstandhalter|<cap>|symbol|<tag>|<text>|formwork")
_FITTINGS: dict[FittingKind, re.Pattern[str]] = {
    "anchor bolt": _any(r"anchor[ _-]?(?:bolt|rod)|(?:holding[ -]down|foundation|<hd)[ _-]bolt|ankerbolzen|chumbador"),
    "head": _any(r"<head(?:ed)?>|terminator|end[ _-]?anchor|anchor[ _-]?head|endanker|ankerkopf"),
    "weld": _any(r"<weld(?:ed|s)?>|schwei(?:ß|ss)naht|soudure|soldadura"),
    "coupler": _any(r"coupler|coupling|mechanical[ _-]splice|splice[ _-]sleeve|muffe|manchon|acoplador|<luva>|套筒"),
    "pipe": _any(r"<pipes?>|conduit|<sleeves?>|<ducts?>|rohr>|tuber[ií]a|tuyau|eletroduto"),
}


@lru_cache(maxsize=4096)
def substance(material: str) -> Substance:
    """What a material's name, or an element's, says it is made of."""
    text = _lowered(material)
    tests: tuple[tuple[re.Pattern[str], Substance], ...] = (
        (_LIKE_CONCRETE, "other"),
        (_LEAN, "lean"),
        (_REBAR_STEEL, "steel"),
        (_CONCRETE, "concrete"),
        (_STEEL, "steel"),
        (_OTHER, "other"),
    )
    return next((found for pattern, found in tests if pattern.search(text)), "unknown")


def names_rebar(text: str) -> bool:
    return bool(_REBAR.search(_lowered(text))) and substance(text) != "concrete"


def names_mesh(text: str) -> bool:
    return bool(_MESH.search(_lowered(text)))


def names_accessory(text: str) -> bool:
    return bool(_ACCESSORY.search(_lowered(text)))


def fitting_kind(text: str) -> FittingKind | None:
    return next((kind for kind, pattern in _FITTINGS.items() if pattern.search(_lowered(text))), None)
