"""A member's section and span in a few words, read from the fields that the kinds name alike."""

from engine.model.components.shape import Shape
from engine.model.components.steel import SteelMember
from engine.model.frames.frame import Frame
from engine.model.linear.braced_bay import BracedBay
from engine.model.member import Member
from engine.text import Q, Sym, T, Words, joined

_MOST_SPANS = 6


def section_of(member: Member) -> Words:
    if layers := getattr(member, "layers", ()):
        thicknesses = [layer.t for layer in layers]
        return Sym(
            "{clt} {t} ({layers})",
            clt=T("CLT"),
            t=Q(sum(thicknesses), "mm"),
            layers=joined([*map(Q, thicknesses)], "-"),
        )
    if isinstance(member, SteelMember):
        return joined([member.section, member.material], " ")
    if isinstance(member, BracedBay) and member.of_rods:
        return Sym("M{d} {grade}", d=member.rod, grade=member.rod_grade)
    if isinstance(member, Frame) and (bars := [bar for bar in member.bars if not bar.steel]):
        widths, depths = [bar.breadth for bar in bars], [h for bar in bars for h in bar.depths]
        wide, deep = (
            "–".join(dict.fromkeys(f"{size:.0f}" for size in (min(own), max(own)))) for own in (widths, depths)
        )
        return joined([Sym("{b}\N{NO-BREAK SPACE}×\N{NO-BREAK SPACE}{h} mm", b=wide, h=deep), member.material], " ")
    if (b := getattr(member, "b", None)) and (h := getattr(member, "h", None)):
        words: Words = Sym("{b}\N{NO-BREAK SPACE}×\N{NO-BREAK SPACE}{h}", b=Q(b), h=Q(h, "mm"))
        if isinstance(shape := getattr(member, "shape", None), Shape):
            words = shape.size(b)
        words_and_material = joined([words, getattr(member, "material", "")], " ")
        if (plies := getattr(member, "plies", 1)) > 1:
            return T("{section}, {count} plies", section=words_and_material, count=plies)
        return words_and_material
    if product := getattr(member, "product", None):
        return str(getattr(product, "name", product))
    pieces = member.pieces()
    return pieces[0].size if pieces else ""


def span_of(member: Member) -> Words:
    """The spans with the overhangs in brackets, or the height, or a panel's sides. A connection has none."""
    if hasattr(member, "link"):
        return ""
    if spans := getattr(member, "spans", ()):
        if len(spans) > _MOST_SPANS:
            return T("{count} spans, up to {longest}", count=len(spans), longest=Q(max(spans), "m"))
        left, right = getattr(member, "overhangs", ()) or (0.0, 0.0)
        ends = [[Sym("({length})", length=Q(end, "m").digits)] if end else [] for end in (left, right)]
        return _in_metres([*ends[0], *(Q(span, "m").digits for span in spans), *ends[1]], " + ")
    if isinstance(member, Frame) and member.nodes:
        return Q(member.span, "m")
    if storeys := getattr(member, "storeys", ()):
        return Q(sum(storeys), "m")
    sides = [size for name in ("length", "height") if (size := getattr(member, name, None))]
    if hasattr(member, "openings") and not hasattr(member, "spans") and len(sides) == 1:
        sides.append(getattr(member, "width", 0.0))
    return _in_metres([Q(side, "m").digits for side in sides if side], " × ") if sides else ""


def span_title(member: Member) -> Words:
    if hasattr(member, "spans") or isinstance(member, Frame):
        return T("Span")
    sides = sum(bool(getattr(member, name, None)) for name in ("length", "height", "storeys"))
    return T("Height") if (sides == 1 and not hasattr(member, "openings")) or hasattr(member, "storeys") else T("Size")


def _in_metres(lengths: list[Words], separator: str) -> Words:
    return Sym("{lengths}\N{NO-BREAK SPACE}m", lengths=joined(lengths, separator))
