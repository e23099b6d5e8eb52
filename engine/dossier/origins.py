"""Where a placed member's values come from: the plan, or the user in its stead."""

from collections.abc import Collection, Sequence

from engine.building.open_points.overrides import planned_words
from engine.model.member import Member
from engine.model.records.fields import fields_of
from engine.model.records.labels import label_at
from engine.plan.overrides import Overridden
from engine.text import Sym, T, Words, joined


def marked(words: Words, member: Member, names: Collection[str], overrides: Sequence[Overridden]) -> Words:
    """`words` tell the values of the fields `names`."""
    if own := [each for each in overrides if each.path[0] in names]:
        named = len(names) > 1 or len(own[0].path) > 1
        planned = [
            Sym("{field} {value}", field=label_at(member, each.path), value=planned_words(each))
            if named
            else planned_words(each)
            for each in own
        ]
        return T("{value} (overridden; the plan gives {planned})", value=words, planned=joined(planned, "; "))
    derived = getattr(member, "derived", None) or ()
    return T("{value} (from the plan)", value=words) if any(name in derived for name in names) else words


def support_caption(caption: Words | None, member: Member, overrides: Sequence[Overridden]) -> Words | None:
    """The caption of a placed member's supports says where their links come from. Any other stays as it is."""
    field = fields_of(type(member)).get("supports")
    if not (field and getattr(member, "derived", None)) or str(caption) != str(field.spec.label):
        return caption
    if any(each.path[0] == "supports" for each in overrides):
        return marked(field.spec.label, member, ["supports"], overrides)
    return T("Supports (links from the plan)")
